#pragma once

#include "extras/stack_code/machine.hpp"
#include "traces/print_trace.hpp"

namespace kmachine::pcode {

/// A row for each instruction that is carried out, with the stack and the memory that it leaves.
Outcome write_trace(const Code& code, const TraceOptions& options, const MoreInput& more, const Sink& sink);

}  // namespace kmachine::pcode
