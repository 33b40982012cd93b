#include "checker/chains/outline_rows.hpp"

#include <algorithm>

#include "checker/chains/outline_prose.hpp"
#include "checker/outline/brackets.hpp"
#include "checker/outline/pauses.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

//   row   = [bullet] [label | number] [prompt] words [rule name] [comment]
//   label = "3." | "b)" | "(iv)" | "3:"

namespace kmachine::check {
namespace {

using enum k::TokenKind;

bool is_ordinal(const Word& word) {
  return (is_numeral(word) && word.text[0] != '-') || is_among(word.text, "a b c d e f g h i ii iii iv v vi");
}

std::size_t length_of_label(Words words) {
  const std::size_t at = word_at(words, 0).is(open_paren) ? 1 : 0;
  const Word& closer = word_at(words, at + 1);
  const bool is_closed =
      at == 1 ? closer.is(close_paren)
              : closer.is(close_paren) || closer.is(dot) || (closer.text == ":" && is_numeral(words[0]));
  const bool stands_apart = at + 2 == words.size() || word_at(words, at + 2).after_space;
  // Alone on its row, `3.` is a value that ends a sentence.
  const bool is_a_value = words.size() == 2 && closer.is(dot);
  return is_closed && is_ordinal(words[at]) && stands_apart && !is_a_value ? at + 2 : 0;
}

/// `3 = 3` is a comparison, unless the rows above it have numbers too.
bool starts_with_row_number(Words words, bool follows_numbered) {
  if (words.size() < 2 || !is_numeral(words[0]) || words[0].text[0] == '-') return false;
  if (is_sign(words[1])) return follows_numbered;
  const bool is_apart = words[1].gap == Gap::cell || words[1].gap == Gap::wide;
  return is_apart && (words[0].text == "0" || !reads_as_prose(words[1])) &&
         !is_among(words[1].text, "; + * / -");
}

void trim_left(ChainRow& row, bool follows_numbered) {
  Words words = row.words;
  const Pause pause = pause_made_by(row);
  if (pause == Pause::heading || row.title == Title::item) row.pause = pause;
  if (words.size() > 1 && is_among(words[0].text, "- * • –") && words[1].after_space) {
    row.pause = std::max(row.pause, Pause::item);
    words = words.subspan(1);
  }
  if (const std::size_t label = length_of_label(words)) {
    row.pause = std::max(row.pause, Pause::item);
    words = words.subspan(label);
  } else if (starts_with_row_number(words, follows_numbered)) {
    row.is_numbered = true;
    words = words.subspan(1);
  }
  if (!words.empty() && is_among(words[0].text, "> >> >>> racket>")) {
    row.has_prompt = true;
    words = words.subspan(1);
  }
  row.words.erase(row.words.begin(), row.words.end() - std::ssize(words));
}

/// K's `a; b` is a sequence, and Scheme's `(f 1) ; b` a comment.
bool starts_comment(Words words, std::size_t at) {
  const Word& word = words[at];
  if (is_among(word.text, "✓ ✔ ∎")) return true;
  if (!word.after_space) return word.text == ";" && word_at(words, at + 1).text == ";";
  if (word.text != ";")
    return is_among(word.text, "-- // # % <- <-- —") || (word.text == "←" && word.gap > Gap::space);
  const Word& next = word_at(words, at + 1);
  if (at == 0 || word.gap > Gap::space || next.text == ";" || is_sign(next) || reads_as_prose(next))
    return true;
  return words[at - 1].closes() && is_prefix_form(words.first(at).last(words[at - 1].partner + 1));
}

/// The length of the `[beta]` that the words end with. A list and a substitution are parts of the term.
std::size_t length_of_rule_name(Words words) {
  if (words.empty() || !words.back().is(close_bracket)) return 0;
  const Words group = words.last(words.back().partner + 1);
  if (group.size() < 3 || group.size() == words.size() || !group[0].after_space) return 0;
  const Word& before = words[words.size() - group.size() - 1];
  if (is_sign(before) || open_brackets(words) != 0 || !is_letter(first_character(group[1].text).code))
    return 0;
  const bool is_code = std::any_of(group.begin(), group.end(), [](const Word& word) {
    return is_sign(word) || word.text.find('/') != std::string_view::npos;
  });
  const bool is_a_word = group.size() == 3 && (group[1].text.size() > 3 || is_among(group[1].text, "β α"));
  return group[0].gap == Gap::cell || (!is_code && (group[0].gap == Gap::wide || is_a_word)) ? group.size()
                                                                                             : 0;
}

void trim_right(ChainRow& row) {
  std::size_t end = 0;
  while (end < row.words.size() && !starts_comment(row.words, end)) ++end;
  row.words.resize(end);
  match_brackets(row.words);
  const std::size_t rule_name = length_of_rule_name(row.words);
  row.has_rule_name = rule_name > 0;
  row.words.resize(end - rule_name);
}

/// The carets under a redex, or "(prints 5)".
bool annotates_the_row_above(const ChainRow& row) {
  const Words words = row.words;
  const auto is_carets = [](const Word& word) {
    return word.text.find_first_not_of("^~") == std::string_view::npos;
  };
  return !words.empty() && (std::all_of(words.begin(), words.end(), is_carets) ||
                            (words[0].is(open_paren) && is_among(word_at(words, 1).text, "prints imprime")));
}

bool is_sentence(Words words) {
  for (std::size_t at = 0; at < words.size(); at = next_outside(words, at)) {
    if (is_common_word(words[at])) return true;
  }
  return false;
}

/// Whether the row ends where a term cannot.
bool stops_short(Words words) {
  if (words.empty()) return false;
  if (words.back().is(dot)) {
    const auto binder =
        std::find_if_not(words.rbegin() + 1, words.rend(), [](const Word& word) { return word.is_name(); });
    return binder != words.rend() && binder->is(lambda);
  }
  if (is_sign(words.back())) return words.size() > 2 && is_among(words[words.size() - 3].text, "let letrec");
  return is_among(words.back().text, "in then else catch + - * / ::");
}

/// Decides, for the term that starts on one row, which of the next rows belong to it.
class Wrapping {
 public:
  explicit Wrapping(const std::vector<ChainRow>& rows) : rows_(rows) {
    for (const ChainRow& row : rows) balances_.push_back(open_brackets(row.words));
  }

  /// The index of the row after the term's last.
  [[nodiscard]] std::size_t end_of(std::size_t first) const {
    std::size_t next = first + 1;
    for (std::ptrdiff_t open = balances_[first]; next < rows_.size() && goes_on(first, next, open); ++next)
      open += balances_[next];
    return next;
  }

 private:
  [[nodiscard]] bool starts_afresh(std::size_t at) const {
    const ChainRow& row = rows_[at];
    return row.words.empty() || row.title != Title::none || row.is_numbered || starts_with_sign(row);
  }

  static Words before_any_remark(Words words) {
    return {words.begin(), std::find_if(words.begin() + 1, words.end(),
                                        [](const Word& word) { return word.gap == Gap::cell; })};
  }

  /// A bracket that is never closed must not swallow the terms below it.
  [[nodiscard]] bool is_closed_soon(std::size_t next, std::ptrdiff_t open) const {
    constexpr std::size_t most_rows = 60;
    for (std::size_t at = next; at < std::min(rows_.size(), next + most_rows) && !starts_afresh(at); ++at) {
      open += balances_[at];
      if (open <= 0) return true;
    }
    return false;
  }

  [[nodiscard]] bool goes_on(std::size_t first, std::size_t next, std::ptrdiff_t open) const {
    const Words above = rows_[next - 1].words;
    const ChainRow& row = rows_[next];
    if (above.empty() || row.words.empty()) return false;
    if (above.back().text == "↩") return true;
    if (starts_afresh(next)) return false;
    if (open > 0 && is_closed_soon(next, open)) return true;
    if (row.after_blank || row.has_prompt || row.pause != Pause::none ||
        is_sentence(before_any_remark(row.words)))
      return false;
    if (open > 0 && (row.indent > rows_[first].indent || balances_[next] < 0)) return true;
    if (is_sentence(above)) return false;
    if (stops_short(above) || is_among(row.words[0].text, "in then else catch with end | + ::")) return true;
    return open == 0 && goes_on_unlinked(first, next);
  }

  /// Where every other step has a sign, a row with none is the rest of the term above.
  [[nodiscard]] bool goes_on_unlinked(std::size_t first, std::size_t next) const {
    const ChainRow& start = rows_[first];
    const Words words = rows_[next].words;
    const bool is_linked = starts_with_sign(start);
    const Words term = Words(start.words).subspan(is_linked ? 1 : 0);
    if (term.empty() || (term.size() < 2 && !start.is_among_numbered) ||
        (next == first + 1 && is_closed_term(term)) || (balances_[first] != 0 && !start.is_among_numbered) ||
        rows_[next - 1].has_rule_name || is_sign(rows_[next - 1].words.back()) ||
        std::any_of(words.begin(), words.end(), is_sign) || reads_as_prose(words[0]) || is_filler(words) ||
        (!is_linked && is_sign(word_at(term, 1))))
      return false;
    const bool sign_follows = next + 1 < rows_.size() && starts_with_sign(rows_[next + 1]);
    const bool is_indented = rows_[next].indent > start.indent + 1;
    return start.is_among_numbered || (is_linked ? sign_follows || is_indented : sign_follows && is_indented);
  }

  const std::vector<ChainRow>& rows_;
  std::vector<std::ptrdiff_t> balances_;
};

}  // namespace

void trim_margins(std::vector<ChainRow>& rows) {
  std::erase_if(rows, annotates_the_row_above);
  bool has_numbers = false;  // a long chain may be split into several displays
  bool follows_numbered = false;
  std::ptrdiff_t open = 0;
  for (ChainRow& row : rows) {
    // Inside a bracket, `- 1)` and `3)` are the rest of a term.
    if (open <= 0 || row.after_blank || open_brackets(row.words) >= 0) trim_left(row, has_numbers);
    has_numbers = row.is_numbered || (has_numbers && row.pause == Pause::none && !is_sentence(row.words));
    trim_right(row);
    follows_numbered = row.is_numbered || (follows_numbered && !row.after_blank);
    row.is_among_numbered = follows_numbered;
    open = (row.after_blank || starts_with_sign(row) ? 0 : std::max<std::ptrdiff_t>(open, 0)) +
           open_brackets(row.words);
  }
}

std::vector<ChainRow> join_wrapped_rows(std::vector<ChainRow> rows) {
  const Wrapping wrapping(rows);
  std::vector<ChainRow> joined;
  for (std::size_t first = 0; first < rows.size();) {
    const std::size_t end = wrapping.end_of(first);
    ChainRow& row = joined.emplace_back(std::move(rows[first]));
    for (++first; first < end; ++first) {
      rows[first].words[0].gap = Gap::space;
      rows[first].words[0].after_space = true;
      row.words.insert(row.words.end(), rows[first].words.begin(), rows[first].words.end());
      row.has_rule_name = rows[first].has_rule_name;
    }
    std::erase_if(row.words, [](const Word& word) { return word.text == "↩"; });
    match_brackets(row.words);
  }
  return joined;
}

}  // namespace kmachine::check
