#pragma once

#include "traces/print_trace.hpp"

namespace kmachine {

/// A trace in any format: the stepper's viewer for HTML, and `print_trace` for the others.
Outcome write_trace(const Term& program, const TraceOptions& options, const Sink& sink);
Outcome write_trace(const State& start, const TraceOptions& options, const Sink& sink);

}  // namespace kmachine
