#pragma once

#include <memory>

#include "syntax/k/reader.hpp"
#include "traces/stepper/dialogue.hpp"
#include "traces/trace.hpp"

namespace kmachine {

/// Expressions and definitions, one after another, over one store. The host must outlive it.
std::unique_ptr<Dialogue> make_repl(const TraceOptions& options, const ReadOptions& reading,
                                    const Host& host);

}  // namespace kmachine
