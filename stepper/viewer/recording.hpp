#pragma once

#include "traces/print_trace.hpp"

namespace kmachine {

/// Runs the program and writes what `viewer.js` draws: a JSON array of the records that it describes, in
/// ASCII and safe inside a `<script>` element.
Outcome write_recording(const State& start, const TraceOptions& options, const Sink& sink);

}  // namespace kmachine
