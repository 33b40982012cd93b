#include "syntax/literals.hpp"

#include "syntax/messages.hpp"
#include "text/unicode.hpp"

namespace kmachine {

std::string with_plain_dashes(std::string_view text) {
  std::string plain;
  for (const char32_t code : code_points(text))
    append_utf8(plain, std::u32string_view(U"−–—‐‑‒").find(code) == std::u32string_view::npos ? code : U'-');
  return plain;
}

bool is_integer_literal(std::string_view word) {
  const std::string plain = with_plain_dashes(word);
  const std::size_t digits = plain.starts_with('-') || plain.starts_with('+') ? 1 : 0;
  return plain.size() > digits && plain.find_first_not_of("0123456789", digits) == std::string::npos;
}

Integer integer_literal(std::string_view word, std::optional<Span> place, std::size_t max_bits) {
  const std::optional<Integer> magnitude =
      Integer::from_digits(word.substr(word.find_first_of("0123456789")), max_bits);
  if (!magnitude) throw integer_limit(max_bits, place);
  return is_digit(word[0]) || word[0] == '+' ? *magnitude : Integer(0) - *magnitude;
}

Failure integer_limit(std::size_t max_bits, std::optional<Span> place) {
  return Failure::limit(with_remedy(Remedy::raise_integer_limit, say::integer_too_big(max_bits), place));
}

TypedIntegers integers_in(std::string_view text, std::size_t max_bits) {
  constexpr std::string_view separators = " \t\n,";
  TypedIntegers typed;
  for (std::size_t at = text.find_first_not_of(separators); at != std::string_view::npos;) {
    const std::string_view word = text.substr(at, text.find_first_of(separators, at) - at);
    if (!is_integer_literal(word)) {
      typed.warning = warning_at(Span::of(at, word.size()), say::input_is_not_an_integer(quote(word)));
      break;
    }
    typed.integers.push_back(integer_literal(word, std::nullopt, max_bits));
    at = text.find_first_not_of(separators, at + word.size());
  }
  return typed;
}

}  // namespace kmachine
