#pragma once

#include <memory>

#include "stepper/dialogue.hpp"
#include "syntax/program.hpp"
#include "traces/print_trace.hpp"

namespace kmachine {

/// Expressions and definitions, one after another, over one store. With no `language`, each entry tells
/// its own. The host must outlive it.
std::unique_ptr<Dialogue> make_repl(const TraceOptions& options, std::optional<Language> language,
                                    const ReadOptions& reading, const Host& host);

}  // namespace kmachine
