#pragma once

#include <vector>

#include "checker/outline/outline.hpp"

namespace kmachine::check {

/// A row of the page, or several rows that hold one term.
struct ChainRow : TextLine {
  std::size_t indent = 0;
  Pause pause = Pause::none;  ///< that its title, bullet or label makes
  bool is_numbered = false;
  bool is_among_numbered = false;  ///< it or a row above it in its paragraph has a number
  bool has_prompt = false;
  bool has_rule_name = false;
};

/// The rows that have a word or a title. Every sign that could be a link has a link's role, and a gap of
/// three spaces counts as a new cell.
std::vector<ChainRow> rows_of_words(const documents::PlainText& page);

/// `=`, `→`, `≡`, `=def`, `:=` and the like, unless it has been found to be part of a term.
inline bool is_sign(const Word& word) { return word.role >= Role::step && word.role <= Role::defines; }

inline bool is_capital(char byte) { return byte >= 'A' && byte <= 'Z'; }

bool is_numeral(const Word& word);

/// Whether the words are one bracket, as Lisp writes a call: `(f 1 2)`, and not `(1 + 2)` or `(λx.x y)`.
bool is_prefix_form(Words words);

/// Whether nothing could be added to the term: it is a number, a truth value, a prefix form, a quotation or
/// `Num(3)`, or it has its store after it.
bool is_closed_term(Words words);

}  // namespace kmachine::check
