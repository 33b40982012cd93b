#pragma once

#include <deque>

#include "checker/outline/outline.hpp"

// Finds the words of the frames and the rules that a file states.

namespace kmachine::check::sheet {

enum class Standing : std::uint8_t {
  mentioned,  ///< in a sentence or a derivation: it counts if it is right, and is never blamed
  displayed,
  asserted,  ///< under a bar, or with an arrow, or with the word "marco"
};

struct StatedRule {
  std::uint32_t line = 0;
  Standing standing = Standing::displayed;
  Clause from;
  std::optional<Clause> to = {};  ///< it has no state if what follows the arrow is not one
  Words above = {};               ///< the line before, if it may be a premise
  std::vector<Words> below = {};  ///< the lines after, if they may be conditions
};

struct StatedFrame {
  std::uint32_t line = 0;
  Standing standing = Standing::displayed;
  Words words;
  std::vector<Words> context = {};  ///< its line, and a premise over it
};

/// Everything in it points into its `lines`.
struct Statements {
  Statements() = default;
  Statements(Statements&&) = default;
  Statements(const Statements&) = delete;

  std::deque<std::vector<Word>> lines;
  std::vector<StatedRule> rules;
  std::vector<StatedFrame> frames;
  /// The text says that some rules are like others, and does not write them.
  bool argues_by_analogy = false;
};

/// Whether the words say that some rules are like others.
bool speaks_of_analogy(Words words);

Statements statements_in(const Outline& outline);

}  // namespace kmachine::check::sheet
