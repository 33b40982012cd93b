#pragma once

#include <span>
#include <vector>

#include "syntax/lisp/tokens.hpp"

namespace kmachine::lisp {

/// An s-expression: a token, or a bracket with what it holds. The nesting limit bounds its depth.
struct Datum {
  Token token;
  Span span;
  std::vector<Datum> items = {};
  std::size_t commas = 0;
  bool is_quoted = false;

  [[nodiscard]] bool is_list() const { return token.is(Token::Kind::open); }
  [[nodiscard]] bool is_symbol() const { return token.is(Token::Kind::symbol); }
  [[nodiscard]] bool is_square() const { return token.text == "["; }
};

/// Throws a `Failure` if the brackets do not match.
std::vector<Datum> read_data(std::span<const Token> tokens);

}  // namespace kmachine::lisp
