#pragma once

#include <optional>

#include "checker/outline/words.hpp"

// Where code starts and stops among the step numbers, labels and remarks of a line.

namespace kmachine::check {

/// How much of some words is an expression, before any remark.
struct CodeLength {
  std::size_t most;
  std::size_t least;  ///< less than `most` if the end could be either: `f (3)` or `f` and an equation number
};

CodeLength length_of_code(Words words);

/// Whether a stack could start at `words[at]`.
bool starts_stack(Words words, std::size_t at);

/// Where the stack that ends with the words starts; their size if there is none.
std::size_t start_of_stack(Words words);

/// The length of the stack that the words start with, if it has a frame with a hole, or a `□`.
std::optional<std::size_t> length_of_evident_stack(Words words);

/// The longest stretch of the words that could be an expression.
Words longest_code(Words words);

/// `(4 < 7) = true`
bool is_side_calculation(Words words);

bool has_hole(Words group);
bool has_prose(Words words);

}  // namespace kmachine::check
