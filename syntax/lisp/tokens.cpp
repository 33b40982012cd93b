#include "syntax/lisp/tokens.hpp"

#include <algorithm>

#include "syntax/literals.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::lisp {
namespace {

using TokenKind = Token::Kind;

std::size_t length_of_comment(std::string_view text) {
  if (text.starts_with(';') || text.starts_with("--") || text.starts_with("#lang"))
    return std::min(text.find('\n'), text.size());
  const std::size_t end = text.starts_with("#|") ? text.find("|#", 2) : std::string_view::npos;
  return end == std::string_view::npos ? 0 : end + 2;
}

/// `<:0>`, `<0>`, `<:0 1>`, `<:0,1>`
std::size_t length_of_index(std::string_view text) {
  const std::size_t end =
      text.starts_with('<') ? text.find_first_not_of(":0123456789, ", 1) : std::string_view::npos;
  const bool is_index =
      end != std::string_view::npos && text[end] == '>' && is_digit(text[end - 1]) && text[1] != ' ';
  return is_index ? end + 1 : 0;
}

/// In `(-n 1)` and `(<1 x)` the operator is a token of its own.
std::size_t length_of_leading_operator(std::string_view word) {
  for (const std::string_view sign : split("<= >= != ++ + - − – * / < > =")) {
    if (!word.starts_with(sign) || word.size() == sign.size() || (sign == "*" && word.ends_with('*')))
      continue;
    const char32_t next = first_character(word.substr(sign.size())).code;
    if (is_letter(next) || (is_digit(next) && with_plain_dashes(sign) != "-")) return sign.size();
  }
  return 0;
}

std::pair<TokenKind, std::size_t> token_at(std::string_view text, bool is_head) {
  if (std::string_view("([{").find(text[0]) != std::string_view::npos) return {TokenKind::open, 1};
  if (std::string_view(")]}").find(text[0]) != std::string_view::npos) return {TokenKind::close, 1};
  if (text[0] == ',' || text[0] == '\'') return {text[0] == ',' ? TokenKind::comma : TokenKind::quote, 1};
  if (const std::size_t length = length_of_index(text)) return {TokenKind::index, length};

  const std::string_view word = text.substr(0, text.find_first_of(" \t\n()[]{},;"));
  if (const std::size_t length = is_head ? length_of_leading_operator(word) : 0)
    return {TokenKind::symbol, length};
  return {is_integer_literal(word) ? TokenKind::number : TokenKind::symbol, word.size()};
}

}  // namespace

std::vector<Token> tokenise(std::string_view text, std::size_t from) {
  std::vector<Token> tokens;
  for (std::size_t at = from; at < text.size();) {
    const std::string_view rest = text.substr(at);
    if (const std::size_t skipped =
            rest[0] == ' ' || rest[0] == '\t' || rest[0] == '\n' ? 1 : length_of_comment(rest)) {
      at += skipped;
      continue;
    }
    const auto [kind, length] =
        token_at(rest, !tokens.empty() && tokens.back().is(TokenKind::open) && tokens.back().text != "[");
    tokens.push_back({kind, rest.substr(0, length), Span::of(at, length)});
    at += length;
  }
  return tokens;
}

}  // namespace kmachine::lisp
