#pragma once

#include "machine/run.hpp"
#include "syntax/print/value.hpp"
#include "traces/page.hpp"

namespace kmachine {

enum class View : std::uint8_t {
  states,
  reductions,  ///< the whole program after each contraction
};

struct TraceOptions {
  Page page = {};
  RunOptions run = {};
  View view = View::states;
  /// The first step to show. A run that ends earlier shows its last.
  std::uint64_t from = 0;
};

/// Runs the program and writes its derivation as it goes. Whatever ends the run, the output is well formed.
Outcome write_trace(const Term& program, const TraceOptions& options, const Sink& sink);

}  // namespace kmachine
