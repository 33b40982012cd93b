#pragma once

#include "traces/print_trace.hpp"

namespace kmachine {

/// One page that needs nothing else: the viewer, and a recording of the run.
Outcome write_html_trace(const State& start, const TraceOptions& options, const Sink& sink);

}  // namespace kmachine
