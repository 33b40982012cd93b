#pragma once

#include <memory>

#include "stepper/dialogue.hpp"
#include "traces/print_trace.hpp"

namespace kmachine {

// The host and `options.source` must outlive the dialogue.

/// `step`, `back`, `break` and the rest.
std::unique_ptr<Dialogue> make_stepper(const State& start, const TraceOptions& options, const Host& host);

/// The student types each next state.
std::unique_ptr<Dialogue> make_quiz(const State& start, const TraceOptions& options, const Host& host);

}  // namespace kmachine
