#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string_view>

#include "text/words.hpp"

namespace kmachine::scheme {

// clang-format off
enum class Keyword : std::uint8_t {
  quote, quasiquote, unquote, lambda, define, assign, begin, let, let_star, letrec, local, do_loop, let_cc, let_ec, escape,
  conditional, when, unless, cond, selection, conjunction, disjunction, import,
};
// clang-format on

struct KeywordRow {
  Keyword keyword;
  std::string_view words;  ///< separated by spaces
  std::size_t least;       ///< how many data must follow the word
  std::string_view shape;  ///< what follows it, for messages
};

// clang-format off
inline constexpr auto keywords = std::to_array<KeywordRow>({
  {Keyword::quote,       "quote",                    1, "datum"},
  {Keyword::quasiquote,  "quasiquote",               1, "datum"},
  {Keyword::unquote,     "unquote unquote-splicing", 0, "e"},
  {Keyword::lambda,      "lambda λ",                 2, "(x …) e …"},
  {Keyword::define,      "define",                   2, "(f x …) e …"},
  {Keyword::assign,      "set!",                     2, "x e"},
  {Keyword::begin,       "begin",                    0, "e …"},
  {Keyword::let,         "let",                      2, "([x e] …) e …"},
  {Keyword::let_star,    "let*",                     2, "([x e] …) e …"},
  {Keyword::letrec,      "letrec letrec*",           2, "([f e] …) e …"},
  {Keyword::local,       "local",                    2, "[(define x e) …] e …"},
  {Keyword::do_loop,     "do",                       2, "([x start step] …) (test e …) e …"},
  {Keyword::let_cc,      "let/cc letcc",             2, "k e …"},
  {Keyword::let_ec,      "let/ec",                   2, "k e …"},
  {Keyword::escape,      "λ↑",                       2, "(v) e"},
  {Keyword::conditional, "if",                       2, "test e1 e2"},
  {Keyword::when,        "when",                     2, "test e …"},
  {Keyword::unless,      "unless",                   2, "test e …"},
  {Keyword::cond,        "cond",                     0, "[test e …] … [else e …]"},
  {Keyword::selection,   "case",                     1, "e [(datum …) e …] … [else e …]"},
  {Keyword::conjunction, "and",                      0, "e …"},
  {Keyword::disjunction, "or",                       0, "e …"},
  {Keyword::import,      "require provide import",   0, "…"},
});
// clang-format on

/// Null if the word starts no form.
inline const KeywordRow* keyword_named(std::string_view word) {
  const auto* found = std::find_if(keywords.begin(), keywords.end(),
                                   [&](const KeywordRow& row) { return is_among(word, row.words); });
  return found == keywords.end() ? nullptr : found;
}

}  // namespace kmachine::scheme
