#pragma once

#include "checker/outline/outline.hpp"
#include "checker/reading/repair.hpp"
#include "machine/step.hpp"
#include "syntax/k/reader.hpp"

namespace kmachine::check {

/// What `e[x := v]` means when `e` itself binds `x`: nothing, or, as people also write it, the body's.
enum class Substitutions : std::uint8_t { as_written, into_the_binder };

/// One way to take a line. Its names are still names.
struct Reading {
  WrittenState state;  ///< with no stack if the line has none
  Substitutions substitutions = Substitutions::as_written;
  Message repair = {};
};

/// The ways to take a line as it stands, the likeliest first; if there are none, why.
struct Readings {
  std::vector<Reading> all;
  Message error;
};

Readings readings_of(const Clause& clause, const ReadOptions& options);

/// Offers `accept` the readings of ever larger repairs, until it takes one.
bool search_repaired_readings(const Clause& clause, const ReadOptions& options, ParseBudget& budget,
                              const std::function<bool(const Reading&)>& accept);

/// `step`, for a state that a student wrote and that may have no meaning.
std::optional<Step> step_if_possible(const State& state, const Semantics& semantics);

/// What a name can stand for.
enum class Part : std::uint8_t { expression, stack, store };

/// Throws a `Failure` if the tokens are not such a part.
Term parse_part(const Tokens& tokens, Part part, const ReadOptions& options);

/// Which end of its stack a line shows to be the top, if it shows that.
std::optional<StackTop> top_shown_by(const Clause& clause);

/// Whether the next rule would need the top frame, and that is no frame of the machine. `step` must not be
/// given such a state.
bool meets_a_false_frame(const State& state);

}  // namespace kmachine::check
