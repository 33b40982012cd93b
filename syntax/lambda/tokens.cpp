#include "syntax/lambda/tokens.hpp"

#include <algorithm>
#include <optional>

#include <fmt/format.h>

#include "syntax/lambda/messages.hpp"
#include "syntax/messages.hpp"
#include "syntax/work.hpp"
#include "text/diagnostic.hpp"
#include "text/unicode.hpp"

namespace kmachine::lambda {
namespace {

using Sign = std::pair<std::string_view, Token::Kind>;

// A sign comes before any other that it starts with.
constexpr auto signs = std::to_array<Sign>({
    {"λ", Token::Kind::lambda},      {"𝜆", Token::Kind::lambda},    {"\\lambda", Token::Kind::lambda},
    {"lambda", Token::Kind::lambda}, {"\\", Token::Kind::lambda},   {".", Token::Kind::dot},
    {"·", Token::Kind::dot},         {"->", Token::Kind::dot},      {"→", Token::Kind::dot},
    {"(", Token::Kind::open},        {"[", Token::Kind::open},      {"{", Token::Kind::open},
    {")", Token::Kind::close},       {"]", Token::Kind::close},     {"}", Token::Kind::close},
    {":=", Token::Kind::becomes},    {": =", Token::Kind::becomes}, {"≔", Token::Kind::becomes},
    {"↦", Token::Kind::becomes},     {"←", Token::Kind::becomes},   {"=", Token::Kind::becomes},
    {"/", Token::Kind::replaces},
});

/// Some text, and the one way in which we spell it.
struct Spelt {
  std::string spelling;
  std::size_t size = 0;
};

std::size_t digits_at(std::string_view text) {
  return std::min(text.find_first_not_of("0123456789"), text.size());
}

/// `_1`, `_{12}`, `_a`, `^2` or `^{2}`.
Spelt script_at(std::string_view text) {
  const bool is_braced = text.substr(1).starts_with('{');
  const std::size_t size = is_braced ? text.find('}') : std::max<std::size_t>(digits_at(text.substr(1)), 1);
  if (size >= text.size()) return {};
  Spelt script{"", size + 1};
  for (const char byte : is_braced ? text.substr(2, size - 2) : text.substr(1, size)) {
    if (byte == '\'' || (is_digit(byte) && text[0] == '_')) {
      script.spelling += byte;
    } else if (is_digit(byte)) {
      script.spelling += raised_digits.at(static_cast<std::size_t>(byte - '0')).unicode;
    } else if (is_ascii_letter(byte) && text[0] == '_') {
      script.spelling += {'_', byte};
    } else {
      return {};
    }
  }
  return script;
}

/// One digit, prime, subscript or superscript of a name.
Spelt mark_at(std::string_view text) {
  if (text.empty()) return {};
  if (text[0] == '_' || text[0] == '^') return script_at(text);
  const auto [code, size] = first_character(text);
  if (code == '\'' || code == U'′' || code == U'’') return {"'", size};
  if (code == U'″') return {"''", size};
  if (code >= U'₀' && code <= U'₉') return {std::to_string(code - U'₀'), size};
  const bool is_raised = std::any_of(raised_digits.begin(), raised_digits.end(),
                                     [&](const Glyph& digit) { return text.starts_with(digit.unicode); });
  return is_digit(code) || is_raised ? Spelt{std::string(text.substr(0, size)), size} : Spelt{};
}

/// A numeral, or a letter and its marks.
Spelt short_name_at(std::string_view text) {
  if (const std::size_t digits = digits_at(text); digits > 0)
    return {std::string(text.substr(0, digits)), digits};
  const auto [code, size] = first_character(text);
  if (!is_letter(code) || code == U'λ') return {};
  Spelt name{std::string(text.substr(0, size)), size};
  for (Spelt mark = mark_at(text.substr(size)); mark.size > 0; mark = mark_at(text.substr(name.size))) {
    name.spelling += mark.spelling;
    name.size += mark.size;
  }
  return name;
}

Token token_at(std::string_view text, std::size_t at, const DefinedNames& defined) {
  const std::string_view rest = text.substr(at);
  const auto* sign =
      std::find_if(signs.begin(), signs.end(), [&](const Sign& any) { return rest.starts_with(any.first); });
  const DefinedNames::Match match = defined.at_start_of(rest);
  if (sign != signs.end() && sign->first.size() > match.size)
    return {sign->second, Span::of(at, sign->first.size())};
  if (match.size > 0) return {Token::Kind::name, Span::of(at, match.size), match.name};
  if (const Spelt name = short_name_at(rest); name.size > 0)
    return {Token::Kind::name, Span::of(at, name.size), Symbol(name.spelling)};
  const auto [code, size] = first_character(rest);
  throw Failure::bad_input({say::unknown_character(quote(printable(rest.substr(0, size))),
                                                   fmt::format("U+{:04X}", static_cast<unsigned>(code))),
                            Span::of(at, size), say::abbreviations_go_first()});
}

}  // namespace

Symbol DefinedNames::add(std::string_view name) {
  longest_ = std::max(longest_, name.size());
  const Spelt spelt = short_name_at(name);
  return by_spelling_.try_emplace(spelt.size == name.size() ? spelt.spelling : std::string(name), name)
      .first->second;
}

DefinedNames::Match DefinedNames::at_start_of(std::string_view text) const {
  if (by_spelling_.empty()) return {};
  const Spelt short_name = short_name_at(text);
  const auto with_spelling = [&](std::string_view spelling, std::size_t size) {
    const auto found = by_spelling_.find(spelling);
    return found == by_spelling_.end() ? Match{} : Match{found->second, size};
  };
  spend_work(longest_);
  for (std::size_t size = std::min(longest_, text.size()); size > short_name.size; --size) {
    if (const Match word = with_spelling(text.substr(0, size), size); word.size > 0) return word;
  }
  if (const Match whole = with_spelling(short_name.spelling, short_name.size); whole.size > 0) return whole;
  // `S0` applies a defined `S` to a numeral, but `x0` is always a variable.
  const bool has_a_numeral =
      text[0] >= 'A' && text[0] <= 'Z' && 1 + digits_at(text.substr(1)) == short_name.size;
  return has_a_numeral ? with_spelling(text.substr(0, 1), 1) : Match{};
}

std::vector<Token> tokenise(std::string_view text, Span part, const DefinedNames& defined) {
  const DefinedNames none;
  text = text.substr(0, part.end);
  std::vector<Token> tokens;
  std::vector<std::size_t> open;
  bool in_parameters = false;
  std::size_t end = part.begin;
  while (true) {
    const std::size_t at = text.find_first_not_of(in_parameters ? " \t\n," : " \t\n", end);
    if (at == std::string_view::npos) break;
    spend_work(4);
    const Token token = token_at(text, at, in_parameters ? none : defined);
    in_parameters = token.is(Token::Kind::lambda) || (in_parameters && token.is(Token::Kind::name));
    if (token.is(Token::Kind::open)) open.push_back(tokens.size());
    if (token.is(Token::Kind::close) && !open.empty()) open.pop_back();
    if ((token.is(Token::Kind::becomes) || token.is(Token::Kind::replaces)) && !open.empty())
      tokens[open.back()].kind = Token::Kind::open_substitution;
    tokens.push_back(token);
    end = token.span.end;
  }
  tokens.push_back({Token::Kind::end, Span::of(end, 0)});
  return tokens;
}

}  // namespace kmachine::lambda
