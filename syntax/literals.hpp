#pragma once

#include <functional>

#include "syntax/integer.hpp"
#include "text/diagnostic.hpp"

// Integers as they are written, in a program of any language or in its input.

namespace kmachine {

/// `-`, and the dashes that are pasted in its place.
std::string with_plain_dashes(std::string_view text);

/// Digits, perhaps after a sign.
bool is_integer_literal(std::string_view word);

/// Of such a word. Throws a `Failure` if it has more than `max_bits`.
Integer integer_literal(std::string_view word, std::optional<Span> place, std::size_t max_bits);

Failure integer_limit(std::size_t max_bits, std::optional<Span> place);

struct TypedIntegers {
  std::vector<Integer> integers;
  std::optional<Diagnostic> warning = std::nullopt;  ///< at the word where they stop, unless that is the end
};

/// Apart by spaces, commas or lines.
TypedIntegers integers_in(std::string_view text, std::size_t max_bits);

/// Asked when a program has read all that it was given, with the place of the variable that wants more.
/// It gives nothing at the end of the input.
using MoreInput = std::function<std::vector<Integer>(Span variable)>;

}  // namespace kmachine
