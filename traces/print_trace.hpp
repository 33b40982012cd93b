#pragma once

#include "machine/run.hpp"
#include "syntax/print/value.hpp"
#include "traces/page.hpp"

namespace kmachine {

/// What a trace stops at unless it is told otherwise.
inline constexpr std::uint64_t default_trace_steps = 10'000;

enum class View : std::uint8_t {
  states,
  reductions,    ///< the whole program after each contraction
  environments,  ///< the stack of bindings, as the course draws it
};

struct TraceOptions {
  Page page = {};
  RunOptions run = {};
  View view = View::states;
  /// The first step to show. A run that ends earlier shows its last.
  std::uint64_t from = 0;
  /// The text of the program, which HTML shows.
  const Source* source = nullptr;
};

/// Runs the machine and writes its derivation as it goes, in any format but HTML. Whatever ends the run, the
/// output is well formed.
Outcome print_trace(const State& start, const TraceOptions& options, const Sink& sink);

/// Whether the step that a run has just taken gets a line in a chain of reductions.
bool shows_as_a_reduction(const Run& run, Rule rule);

/// The state with its variables respelt, where the page lacks their letters.
State with_printable_names(State start, const Page& page);

}  // namespace kmachine
