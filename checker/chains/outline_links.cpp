#include "checker/chains/outline_links.hpp"

#include <algorithm>
#include <utility>

#include "checker/chains/outline_rows.hpp"
#include "checker/outline/brackets.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::check {
namespace {

using enum k::TokenKind;

/// Follows the words of a row that are outside brackets, to know when a form of K is still open.
class OpenForms {
 public:
  /// Whether the word is a sign that belongs to such a form. Call it on each word in turn.
  bool claims(const Word& word) {
    const std::string_view text = word.text;
    if (word.is_prose()) {
      *this = {};
    } else if (is_sign(word)) {
      return claims_sign(text);
    } else if (is_among(text, "let letrec letcc if try handle match")) {
      ++unfinished_;
      in_match_ = in_match_ || text == "match";
    } else if (is_among(text, "in else catch with") && unfinished_ > 0) {
      --unfinished_;
      in_binder_ = text == "with";
    } else if (word.is(lambda) || is_among(text, "fun fn fix")) {
      in_binder_ = true;
      in_function_ = in_function_ || !word.is(lambda);
    } else if (text == "|") {
      (in_match_ ? in_binder_ : in_store_) = true;
    } else if (text == ":") {
      in_type_ = true;
      in_function_ = in_function_ || in_binder_;
    } else if (word.is(dot)) {
      in_binder_ = in_type_ = false;
    } else if (word.opens()) {
      in_store_ = false;
    }
    return false;
  }

  /// `letcc(k.e)` and `if(c, a, b)` are whole.
  void take_call(const Word& head) {
    if (is_among(head.text, "let letrec letcc if try handle") && unfinished_ > 0) --unfinished_;
    if (head.text == "fix") in_binder_ = in_function_ = false;
  }

 private:
  bool claims_sign(std::string_view text) {
    if (is_among(text, "→ ->") && in_type_) return true;
    in_type_ = false;
    if (is_among(text, "→ -> ⇒ =>") && std::exchange(in_binder_, false)) return true;
    if (is_among(text, "= :=") && (unfinished_ > 0 || in_function_ || std::exchange(in_store_, false)))
      return true;
    *this = {};
    return false;
  }

  std::size_t unfinished_ = 0;  // forms that wait for their `in`, `else`, `catch` or `with`
  bool in_binder_ = false;
  bool in_type_ = false;
  bool in_function_ = false;  // of K, which is a value and takes no step
  bool in_match_ = false;
  bool in_store_ = false;
};

bool is_call(Words words, std::size_t at) {
  if (at == 0 || words[at].after_space) return false;
  const Words group = group_at(words, at);
  for (std::size_t inner = 1; inner < group.size(); inner = next_outside(group, inner)) {
    if (group[inner].is(comma) || group[inner].is(dot)) return true;
  }
  return false;
}

void find_enclosed_signs(std::vector<Word>& words) {
  OpenForms forms;
  for (std::size_t at = 0; at < words.size();) {
    if (forms.claims(words[at])) words[at].role = Role::code;
    // A bracket that is never closed hides no link.
    const std::size_t end = words[at].opens() && words[at].partner > 0 ? end_of_group(words, at) : at + 1;
    if (end > at + 1 && is_call(words, at)) forms.take_call(words[at - 1]);
    if (words[at].opens() && word_at(words, at + 1).text == "=") words[at + 1].role = Role::code;
    for (++at; at < end; ++at) {
      if (is_sign(words[at])) words[at].role = Role::code;
    }
  }
}

bool is_numbered_name(std::string_view text) {
  return text.size() > 1 && is_letter(first_character(text).code) && is_digit(text.back());
}

bool names_a_part(const ChainRow& row) {
  return has_defining_sign(row.words, 0) && is_numbered_name(row.words[0].text) && !row.is_numbered;
}

/// What the rows below say about an `=` in the middle of a row.
struct RowsBelow {
  bool go_on = false;        ///< the next one starts with a sign
  bool hang = false;         ///< that sign is indented, as under an `=` of this row
  bool reach_truth = false;  ///< they have what a comparison could turn into
};

/// In `1 + 1 = 2`, K's comparison looks like a step. It is a comparison where a row holds only one term.
void find_comparisons(ChainRow& row, const RowsBelow& below) {
  std::vector<Word>& words = row.words;
  const bool is_definition = names_a_part(row);
  const bool has_one_term = is_definition || (row.is_numbered && (row.has_rule_name || below.go_on)) ||
                            (below.go_on && below.reach_truth && !below.hang);
  std::size_t start = is_definition ? 2 : 0;
  for (std::size_t at = start; at < words.size(); ++at) {
    Word& word = words[at];
    if (!is_sign(word) && !word.is_prose()) continue;
    const Words left = Words(words).subspan(start, at - start);
    const bool is_between = !left.empty() && at + 1 < words.size() && !word.is_prose();
    const bool may_define = left.size() == 1 || (is_between && left.back().gap > Gap::space);
    const bool names_a_term = is_between && is_capital(left.back().text[0]);
    const bool compares = word.text == "=" && has_one_term && word.gap != Gap::cell &&
                          !is_prefix_form(left) && !(is_definition && may_define && left.size() > 1) &&
                          !(start == 0 && !row.is_numbered && has_defining_sign(words, 0) && at == 1) &&
                          !is_among(word_at(words, at + 1).text, "let if");
    const bool assigns =
        word.text == ":=" && !names_a_term &&
        (is_among(word_at(words, start - 1).text, "= →") || !may_define || !has_defining_sign(words, at - 1));
    if (is_between && (compares || assigns)) {
      word.role = Role::code;
    } else {
      start = at + 1;
    }
  }
}

}  // namespace

bool has_defining_sign(Words words, std::size_t at) {
  const Word& head = word_at(words, at);
  const Word& sign = word_at(words, at + 1);
  if (!head.is_name() || !is_sign(sign) || head.text.starts_with("ℓ") || head.text.starts_with('@'))
    return false;
  if (sign.role == Role::defines) return true;
  const bool is_a_value = is_numeral(head) || is_among(head.text, "true false error") || head.text[0] == '#';
  if (is_a_value) return is_numeral(head) && sign.text == "=" && word_at(words, at + 2).is(lambda);
  return is_among(sign.text, "= ≡") &&
         (is_letter(first_character(head.text).code) || !is_ascii(first_character(head.text).code));
}

void find_signs_inside_terms(std::vector<ChainRow>& rows) {
  RowsBelow below;
  for (auto row = rows.rbegin(); row != rows.rend(); ++row) {
    find_enclosed_signs(row->words);
    find_comparisons(*row, below);
    const bool has_truth = std::any_of(row->words.begin(), row->words.end(), [](const Word& word) {
      return is_among(word.text, "true false error raise continue");
    });
    if (names_a_part(*row)) {
      below.reach_truth = below.reach_truth || has_truth;
    } else if (starts_with_sign(*row) && is_among(row->words[0].text, "= → ->")) {
      below = {true, row->indent > 3 && !row->is_numbered, below.reach_truth || has_truth};
    } else {
      below = {};
    }
  }
}

}  // namespace kmachine::check
