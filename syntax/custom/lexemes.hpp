#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "text/source.hpp"

namespace kmachine::custom {

/// A word, a number, or one sign. `::` is two lexemes, so the lexer needs to know nothing of the grammar.
struct Lexeme {
  enum class Type : std::uint8_t { word, number, sign, ellipsis };

  Type type = Type::sign;
  std::string text;  ///< the same for all that look alike: `–` is `-`, and `e_1` and `e₁` are `e1`
  Span span = {};
  bool after_space = false;

  [[nodiscard]] bool opens() const;
  [[nodiscard]] bool closes() const;
};
using Lexemes = std::span<const Lexeme>;

/// Those of one part of a text. Throws a `Failure` if there are more than any parse could afford.
std::vector<Lexeme> lexemes_of(std::string_view text, Span part);
std::vector<Lexeme> lexemes_of(std::string_view text);

/// From the first to the last. There is at least one.
inline Span span_of(Lexemes lexemes) { return {lexemes.front().span.begin, lexemes.back().span.end}; }
/// A word without its number, primes or subscript: `e` for `e1'` and for `e_a`.
std::string_view stem_of(std::string_view word);

}  // namespace kmachine::custom
