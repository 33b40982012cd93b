#pragma once

#include <optional>
#include <vector>

#include "checker/reading/names.hpp"
#include "machine/state.hpp"

namespace kmachine::check {

/// A largest part of a written state that is not as it should be.
struct Difference {
  Part part;
  Term written;
  Term expected;
  /// The innermost stacks around it, if it is in a continuation.
  Term written_capture = {};
  Term expected_capture = {};
  /// The frames of the state's own stack that it is in, and how many lie above them.
  Term written_frame = {};
  Term expected_frame = {};
  std::size_t frames_above = 0;
  bool is_whole_part = true;
  /// The outermost environments around it. A difference inside them is reported as one of the whole.
  Term written_environment = {};
  Term expected_environment = {};
  bool is_left_out = false;  ///< it is an environment that the line lacks and needs
};

struct Comparison {
  /// It stops at this many, which are enough to tell that a line is far off.
  static constexpr std::size_t most_differences = 6;

  bool direction_differs = false;
  std::vector<Difference> differences;
  std::vector<std::pair<Symbol, Term>> bindings;    ///< of pattern variables
  std::vector<std::pair<Term, Term>> named_frames;  ///< each nameless frame, and the frame in its place
  Term left_out = {};  ///< an environment that the line lacks and has no need of; `∅` only if they all are

  [[nodiscard]] bool matches() const { return !direction_differs && differences.empty(); }
  /// About how many slips of the pen it would take to write one for the other.
  [[nodiscard]] double distance() const;
};

/// Up to bound names and annotations. A pattern with no stack or no store matches any.
Comparison compare(const Pattern& pattern, const State& state, const MachineModel& model = KModel());

/// The same if they match, and nothing if they do not; much quicker then.
std::optional<Comparison> match(const Pattern& pattern, const State& state,
                                const MachineModel& model = KModel());

/// The state that a line says, right or wrong, if the comparison has filled all its blanks.
std::optional<State> state_written(const Pattern& pattern, const Comparison& comparison,
                                   const State& compared_with);

/// The store that a line shows, or `otherwise` if its cells are not numbered from 0.
Store store_of(const Term& cells, const Store& otherwise);

/// In any order.
bool has_the_same_frames(const Term& a, const Term& b);

/// The first frame that one stack has and the other lacks, if they are otherwise alike.
Term only_surplus_frame(const Term& taller, const Term& shorter);

}  // namespace kmachine::check
