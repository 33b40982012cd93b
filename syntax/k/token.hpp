#pragma once

#include <cstdint>
#include <string_view>

#include "syntax/operators.hpp"
#include "text/source.hpp"

namespace kmachine::k {

enum class TokenKind : std::uint8_t {
  name,
  number,
  operator_symbol,

  // Reserved words. Others that look built in (`fix`, `error`, `suma`) are names, which a binding shadows.
  kw_let,
  kw_letrec,
  kw_in,
  kw_end,
  kw_if,
  kw_then,
  kw_else,
  kw_fun,
  kw_letcc,
  kw_try,
  kw_catch,
  kw_handle,
  kw_match,
  kw_with,
  kw_true,
  kw_false,

  open_paren,
  close_paren,
  open_bracket,
  close_bracket,
  open_angle,
  close_angle,
  open_brace,
  close_brace,
  lambda,
  dot,
  comma,
  colon,
  arrow,
  double_arrow,
  bar,
  and_also,
  or_else,

  // Only in states.
  evaluates,
  returns,
  unwinds,
  empty_stack,
  location,
  maps_to,

  // The lexer never fails: the parser reports one of these when it gets there.
  unknown_character,
  malformed_number,
  unclosed_comment,

  end_of_text,
  unknown_command,  ///< of LaTeX; the parser reports it too
};

struct Token {
  TokenKind kind = TokenKind::end_of_text;
  std::string_view text;
  Span span = {};
  Op op = Op::add;  ///< of an `operator_symbol`
  bool after_space = false;

  [[nodiscard]] bool is(TokenKind other) const { return kind == other; }
  [[nodiscard]] bool is(Op other) const { return kind == TokenKind::operator_symbol && op == other; }
  [[nodiscard]] bool is_word(std::string_view word) const { return kind == TokenKind::name && text == word; }
  [[nodiscard]] bool is_keyword() const { return kind >= TokenKind::kw_let && kind <= TokenKind::kw_false; }
  [[nodiscard]] bool opens() const {
    return is(TokenKind::open_paren) || is(TokenKind::open_bracket) || is(TokenKind::open_angle) ||
           is(TokenKind::open_brace);
  }
  [[nodiscard]] bool closes() const {
    return is(TokenKind::close_paren) || is(TokenKind::close_bracket) || is(TokenKind::close_angle) ||
           is(TokenKind::close_brace);
  }
  [[nodiscard]] bool is_direction() const {
    return is(TokenKind::evaluates) || is(TokenKind::returns) || is(TokenKind::unwinds);
  }
};

}  // namespace kmachine::k
