#pragma once

#include "machine/lambda/reduction.hpp"
#include "traces/print_trace.hpp"

namespace kmachine::lambda {

/// Writes the abbreviations that a term uses, and then its reduction, in any format but HTML.
Outcome print_trace(const Program& program, Order order, const TraceOptions& options, const Sink& sink);

}  // namespace kmachine::lambda
