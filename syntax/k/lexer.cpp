#include "syntax/k/lexer.hpp"

#include <algorithm>
#include <array>

#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::k {
namespace {

using enum TokenKind;

struct Spellings {
  TokenKind kind;
  std::string_view texts;  ///< apart by spaces, the usual one first
};

constexpr auto keywords = std::to_array<Spellings>({{kw_let, "let"},
                                                    {kw_letrec, "letrec"},
                                                    {kw_in, "in"},
                                                    {kw_end, "end"},
                                                    {kw_if, "if"},
                                                    {kw_then, "then"},
                                                    {kw_else, "else"},
                                                    {kw_fun, "fun"},
                                                    {kw_letcc, "letcc"},
                                                    {kw_try, "try"},
                                                    {kw_catch, "catch"},
                                                    {kw_handle, "handle"},
                                                    {kw_match, "match"},
                                                    {kw_with, "with"},
                                                    {kw_true, "true"},
                                                    {kw_false, "false"}});

constexpr auto punctuation = std::to_array<Spellings>({{open_paren, "("},
                                                       {close_paren, ")"},
                                                       {open_bracket, "["},
                                                       {close_bracket, "]"},
                                                       {open_angle, "⟨ \u2329 \u3008"},
                                                       {close_angle, "⟩ \u232A \u3009"},
                                                       {open_brace, "{"},
                                                       {close_brace, "}"},
                                                       {lambda, "λ \\"},
                                                       {dot, "."},
                                                       {comma, ","},
                                                       {colon, ":"},
                                                       {arrow, "-> → ⟶ −> –>"},
                                                       {double_arrow, "=> ⇒ ⟹"},
                                                       {bar, "| ∣"},
                                                       {and_also, "&&"},
                                                       {or_else, "||"},
                                                       {evaluates, "≻ ▷ |> ⊳ ▹"},
                                                       {returns, "≺ ◁ <| ⊲ ◃"},
                                                       {unwinds, "≪ ◀ <<| << ≺≺ ◂"},
                                                       {empty_stack, "□ ◻ ☐ ▢ ∅ ⬜ ◽"},
                                                       {maps_to, "↦ |-> ⟼"}});

/// Every symbol, under its first byte, longest first.
const std::array<std::vector<Token>, 256>& symbols() {
  static const auto by_first_byte = [] {
    std::array<std::vector<Token>, 256> all;
    const auto add = [&](std::string_view texts, TokenKind kind, Op op) {
      for (const std::string_view text : split(texts)) {
        std::vector<Token>& rivals = all.at(static_cast<unsigned char>(text[0]));
        const auto shorter = std::find_if(rivals.begin(), rivals.end(), [&](const Token& rival) {
          return rival.text.size() < text.size();
        });
        rivals.insert(shorter, {kind, text, {}, op});
      }
    };
    for (const Spellings& mark : punctuation) add(mark.texts, mark.kind, {});
    for (const Operator& row : operators()) {
      for (const auto texts :
           {row.concrete.symbol.unicode, row.concrete.symbol.ascii, row.concrete.other_symbols}) {
        add(texts, operator_symbol, row.op);
      }
    }
    return all;
  }();
  return by_first_byte;
}

bool starts_name(char32_t code) { return code == '_' || (is_letter(code) && code != U'λ'); }

bool continues_name(char32_t code) {
  return starts_name(code) || is_digit(code) || code == '\'' || is_combining_mark(code);
}

template <class Predicate>
std::size_t end_of_run(std::string_view text, std::size_t from, Predicate belongs) {
  while (from < text.size()) {
    const Character next = first_character(text.substr(from));
    if (!belongs(next.code)) break;
    from += next.size;
  }
  return from;
}

std::size_t end_of_digits(std::string_view text, std::size_t from) {
  return end_of_run(text, from, [](char32_t code) { return is_digit(code); });
}

Token number_at(std::string_view text, Dialect dialect) {
  const std::size_t end = end_of_digits(text, 0);
  if (dialect == Dialect::program) {
    const bool has_fraction = text.substr(end).starts_with('.') && end_of_digits(text, end + 1) > end + 1;
    const std::size_t word_end = end_of_run(text, has_fraction ? end + 1 : end, continues_name);
    if (word_end > end) return {malformed_number, text.substr(0, word_end)};
  }
  return {number, text.substr(0, end)};
}

/// A de Bruijn index, `<:0>` or `<0>`, is a name to the parser; `inspect` gives it its meaning.
std::size_t length_of_index(std::string_view text) {
  const std::size_t digits = text.starts_with("<:") ? 2 : 1;
  const std::size_t end = text[0] == '<' ? end_of_digits(text, digits) : 0;
  return end > digits && text.substr(end).starts_with('>') ? end + 1 : 0;
}

Token token_at(std::string_view text, Dialect dialect) {
  const Character first = first_character(text);
  if (is_digit(first.code)) return number_at(text, dialect);
  if (first.code == U'ℓ' || first.code == '@') {
    const std::size_t end = end_of_digits(text, first.size);
    if (end > first.size) return {location, text.substr(0, end)};
  }
  if (const std::size_t length = length_of_index(text)) return {name, text.substr(0, length)};
  if (starts_name(first.code)) {
    const std::string_view word = text.substr(0, end_of_run(text, 0, continues_name));
    const auto* keyword = std::find_if(keywords.begin(), keywords.end(),
                                       [&](const Spellings& entry) { return entry.texts == word; });
    return {keyword == keywords.end() ? name : keyword->kind, word};
  }
  for (const Token& symbol : symbols().at(static_cast<unsigned char>(text[0]))) {
    if (text.starts_with(symbol.text))
      return {symbol.kind, text.substr(0, symbol.text.size()), {}, symbol.op};
  }
  return {unknown_character, text.substr(0, first.size)};
}

/// The length of the comment that `text` starts with: 0 if there is none, `npos` if it never ends.
std::size_t comment_length(std::string_view text) {
  if (text.starts_with("--")) return std::min(text.find('\n'), text.size());
  if (!text.starts_with("(*")) return 0;
  std::size_t depth = 0;
  for (std::size_t at = 0; at + 1 < text.size(); ++at) {
    const std::string_view pair = text.substr(at, 2);
    if (pair != "(*" && pair != "*)") continue;
    depth = pair == "(*" ? depth + 1 : depth - 1;
    ++at;
    if (depth == 0) return at + 1;
  }
  return std::string_view::npos;
}

}  // namespace

std::vector<Token> tokenise(std::string_view text, Dialect dialect, std::size_t from) {
  std::vector<Token> tokens;
  for (std::size_t at = from; at < text.size();) {
    const std::string_view rest = text.substr(at);
    const std::size_t comment = dialect == Dialect::program ? comment_length(rest) : 0;
    const bool unclosed = comment == std::string_view::npos;
    if (rest[0] == ' ' || rest[0] == '\t' || rest[0] == '\n') {
      ++at;
    } else if (comment > 0 && !unclosed) {
      at += comment;
    } else {
      Token token = unclosed ? Token{unclosed_comment, rest.substr(0, 2)} : token_at(rest, dialect);
      token.span = Span::of(at, token.text.size());
      token.after_space = tokens.empty() || tokens.back().span.end < at;
      tokens.push_back(token);
      at = unclosed ? text.size() : token.span.end;
    }
  }
  return tokens;
}

std::string_view spelling_of(TokenKind kind) {
  for (const auto table : {std::span<const Spellings>(keywords), std::span<const Spellings>(punctuation)}) {
    for (const Spellings& entry : table) {
      if (entry.kind == kind) return entry.texts.substr(0, entry.texts.find(' '));
    }
  }
  return {};
}

std::string as_a_name(std::string_view word) {
  std::string text;
  for (const char32_t code : code_points(word)) append_utf8(text, continues_name(code) ? code : U'_');
  if (!starts_name(first_character(text).code) || text == "_") text.insert(text.begin(), 'x');
  return token_at(text, Dialect::program).is(name) ? text : "x_" + text;
}

std::vector<std::string_view> built_in_words() {
  std::vector<std::string_view> words = split("error fix lam throw");
  for (const Spellings& keyword : keywords) words.push_back(keyword.texts);
  for (const Operator& row : operators()) words.insert(words.end(), {row.name, row.english});
  return words;
}

}  // namespace kmachine::k
