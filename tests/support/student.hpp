#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tests/support/generator.hpp"

// A student who derives generated programs, in one of several styles, and may slip once.

namespace kmachine::test {

enum class Mistake : std::uint8_t { direction, frame, value, substitution, captured_stack };
inline constexpr std::size_t kinds_of_mistake = 5;

enum class Style : std::uint8_t {
  latex_align,
  latex_macros,
  markdown_display,
  markdown_table,
  chat,
  harper,
  named
};
inline constexpr std::size_t styles = 7;

struct Attempt {
  std::vector<State> states;
  std::optional<std::size_t> slip = {};  ///< which of them is the first that is wrong
};

/// A right derivation of 6 to 45 states, by either convention for results.
Attempt right_attempt(Dice& dice);

/// The same with one slip, carried forward or not; nothing if it has no place for one of this kind. A change
/// that gives another state of the true run is by the rules no slip, and is never made.
std::optional<Attempt> spoiled(const Attempt& right, Mistake mistake, Dice& dice);

struct CarelessAttempt {
  Attempt attempt;
  std::vector<std::size_t> slips;  ///< which states are wrong by the run that the student was on
};

/// A derivation with from `fewest` to `most` slips of any kind, often on neighbouring lines. Each is carried
/// forward or not, and none gives a state of a run that the student has been on.
CarelessAttempt careless_attempt(Dice& dice, std::size_t fewest, std::size_t most);

struct Submission {
  std::string file_name;
  std::string text;
  std::vector<std::size_t> lines;  ///< of each state
};

Submission written_out(const Attempt& attempt, Style style);

}  // namespace kmachine::test
