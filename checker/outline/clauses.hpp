#pragma once

#include <optional>
#include <vector>

#include "checker/outline/extent.hpp"
#include "machine/step.hpp"

namespace kmachine::check {

/// What ties a state to the one before it.
enum class Link : std::uint8_t { none, step, many_steps, restates };

/// A part of a line between arrows, with at most one state in it.
struct Clause {
  Link link = Link::none;
  Words lead;        ///< everything before the stack; the whole clause if it has no state
  Words stack = {};  ///< empty for a bare `≺ 2`
  std::optional<Word> direction = {};
  Words focus = {};
  std::size_t least_focus = 0;
  Words remark = {};
  std::string_view label = {};  ///< of the arrow before it
  Words environment = {};       ///< the ρ of `P | ρ ≻ e`

  [[nodiscard]] bool has_state() const { return direction || !stack.empty(); }
};

/// The state, as it was written.
std::string text_of(const Clause& clause);
inline bool same_words(const Clause& a, const Clause& b) { return text_of(a) == text_of(b); }

/// Puts each line after the one before it, if it `is_the_rest` of that one.
std::vector<TextLine> join_lines(std::vector<TextLine> lines,
                                 bool (*is_the_rest)(const TextLine& line, const TextLine& next));

/// Puts together the lines that a page or a listing broke in the middle of a state or an expression.
std::vector<TextLine> join_broken_lines(std::vector<TextLine> lines);

/// An arrow at the end of the line gives a last, empty clause.
std::vector<Clause> clauses_of(Words line, Machine machine = Machine::k);

}  // namespace kmachine::check
