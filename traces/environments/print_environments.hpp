#pragma once

#include "traces/print_trace.hpp"

namespace kmachine {

/// Runs the program on CEK, and writes its stacks of bindings and how it ended, in any format but HTML.
Outcome print_environments(const State& start, const TraceOptions& options, const Sink& sink);

}  // namespace kmachine
