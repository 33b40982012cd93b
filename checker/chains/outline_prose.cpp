#include "checker/chains/outline_prose.hpp"

#include <algorithm>

#include "checker/outline/brackets.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::check {
namespace {

using enum k::TokenKind;
using NameSet = std::unordered_set<std::string_view>;

/// Words that terms have outside brackets. Most are English too.
bool is_term_keyword(const Word& word) {
  return is_among(
      word.text,
      "let letrec letcc in end if then else fun fn fix try catch handle match with true false "
      "error raise continue throw not and or mod lambda fst snd suc pred iszero ref print empty null");
}

bool is_accented(char32_t code) { return code >= U'À' && code <= U'ÿ' && is_letter(code); }

std::size_t end_of_item(Words words, std::size_t at) {
  return words[at].opens() && words[at].partner == 0 ? words.size() : next_outside(words, at);
}

NameSet bound_names(const std::vector<ChainRow>& rows) {
  NameSet names;
  for (const ChainRow& row : rows) {
    const Words words = row.words;
    for (std::size_t at = 0; at + 2 < words.size(); ++at) {
      const bool is_form = at > 0 && words[at - 1].opens() &&
                           is_among(words[at].text, "define lambda λ λ↑ let with let/cc letcc fun");
      const Word& bound = words[is_form && words[at + 1].opens() ? at + 2 : at + 1];
      const bool binds = (words[at].is(lambda) || is_among(words[at].text, "let letrec letcc fun fn")) &&
                         is_among(words[at + 2].text, ". : = => ⇒ in");
      if ((is_form || binds) && bound.is(name)) names.insert(bound.text);
    }
  }
  return names;
}

/// Finds the prose of one row.
class ProseFinder {
 public:
  ProseFinder(std::vector<Word>& words, const NameSet& known) : words_(words), known_(known) {
    for (std::size_t at = 0; at < words.size(); at = end_of_item(words, at)) items_.push_back(at);
  }

  void run() {
    for (std::size_t item = 0; item < items_.size(); ++item) {
      if (is_prose_alone(item)) mark(item);
      const Word& word = first(item);
      if (word.is(lambda) || is_among(word.text, "let letrec fun fn fix lambda")) in_binder_ = true;
      if (word.is(dot) || word.is_prose() || is_among(word.text, "= => ⇒")) in_binder_ = false;
    }
    for (std::size_t item = 1; item < items_.size(); ++item) {
      if (first(item - 1).is_prose() && goes_with_prose(item, item + 1, true)) mark(item);
    }
    for (std::size_t item = items_.size(); item-- > 1;) {
      if (first(item).is_prose() && !is_punctuation(first(item)) &&
          goes_with_prose(item - 1, item - 2, false))
        mark(item - 1);
    }
  }

 private:
  /// Out of range, a word that is nothing.
  [[nodiscard]] const Word& first(std::size_t item) const {
    return word_at(words_, item < items_.size() ? items_[item] : words_.size());
  }
  static bool is_punctuation(const Word& word) { return is_among(word.text, ". , : ; ? !"); }
  static bool is_code(const Word& word) { return !word.text.empty() && word.role == Role::code; }

  void mark(std::size_t item) {
    const std::size_t end = end_of_item(words_, items_[item]);
    for (std::size_t at = items_[item]; at < end; ++at) words_[at].role = Role::prose;
  }

  [[nodiscard]] bool touches_code(std::size_t item) const {
    const Word& next = first(item + 1);
    return (!first(item).after_space && is_code(first(item - 1))) ||
           (!next.after_space && (next.opens() || next.is(lambda)));
  }

  [[nodiscard]] bool is_prose_alone(std::size_t item) const {
    const Word& word = first(item);
    const Word& next = first(item + 1);
    if (word.opens()) return is_remark(item);
    if (is_punctuation(word)) {
      const bool ends_phrase = next.text.empty() || next.after_space || first(item - 1).is_prose();
      if (word.text == ";") return next.text.empty() || first(item - 1).is_prose();
      return !in_binder_ && (ends_phrase || word.is(comma));
    }
    // "$A$ y", with `$B$` on the next row
    if (is_among(word.text, "y and") && word.gap >= Gap::edge && next.text.empty() && item > 2) return true;
    if (!word.is(name) || is_sign(word) || known_.contains(word.text) || touches_code(item)) return false;
    // "$A$ y $B$"
    if (is_among(word.text, "y e o a and or") && word.gap >= Gap::edge && next.gap >= Gap::edge &&
        is_code(first(item - 1)) && is_code(next) && is_sign(first(item + 2)))
      return true;
    const bool term_is_due = is_sign(first(item - 1)) || first(item - 1).is(lambda) ||
                             (first(item - 1).is(dot) && is_code(first(item - 1)));
    if (term_is_due && !reads_as_prose(next) && word.text.size() <= longest_run_of_variables) return false;
    return reads_as_prose(word);
  }

  /// "(por la regla de la suma)", or "(suma)" and "(2)" after a term.
  [[nodiscard]] bool is_remark(std::size_t item) const {
    const Words group = group_at(words_, items_[item]);
    const Word& head = word_at(group, 1);
    if (!group[0].after_space || known_.contains(head.text) || is_sign(first(item - 1))) return false;
    const bool has_inner_code = std::any_of(group.begin() + 1, group.end(),
                                            [](const Word& word) { return word.opens() || word.is(lambda); });
    const bool trails = item > 0 && item + 1 == items_.size() && is_code(first(item - 1)) &&
                        !is_term_keyword(first(item - 1));
    if (is_common_word(head)) return true;
    if (trails && !has_inner_code && group.size() == 3 && group[0].gap == Gap::cell && is_numeral(head))
      return true;
    if (trails && !word_at(group, 2).opens() && (reads_as_prose(head) || head.text.starts_with("β")))
      return true;
    const auto prose_words = std::count_if(group.begin(), group.end(), [&](const Word& word) {
      return reads_as_prose(word) && !known_.contains(word.text);
    });
    const bool is_in_a_sentence = first(item - 1).is_prose() && group[0].gap == Gap::space;
    return !has_inner_code && prose_words > 1 &&
           (is_in_a_sentence || std::any_of(group.begin(), group.end(), is_common_word));
  }

  /// Whether an item with prose on one side is part of that sentence. `other` is on its other side.
  [[nodiscard]] bool goes_with_prose(std::size_t item, std::size_t other, bool follows_prose) const {
    const Word& word = first(item);
    const Word& neighbour = first(other);
    if (!is_code(word) || !word.is(name) || is_sign(neighbour) || touches_code(item)) return false;
    const bool is_alone = !is_code(neighbour) || (follows_prose && is_punctuation(neighbour));
    if (is_alone) return !(follows_prose && first(item - 1).text == ":" && neighbour.text.empty());
    if (is_among(word.text, "let letrec letcc if try handle match fun") && follows_prose)
      return word.text == "let" && std::none_of(words_.begin() + static_cast<std::ptrdiff_t>(items_[item]),
                                                words_.begin() + static_cast<std::ptrdiff_t>(reach(item)),
                                                [](const Word& later) { return later.text == "in"; });
    const bool is_outside_formula = (follows_prose ? neighbour : word).gap == Gap::edge &&
                                    (follows_prose ? word : first(item + 1)).gap < Gap::edge;
    const bool is_a_word =
        is_among(word.text, "in then else with and or not") ||
        (word.text.size() == 3 && is_ascii_letter(word.text[2]) && !known_.contains(word.text));
    if (follows_prose)
      return is_outside_formula || is_a_word || (word.gap == Gap::space && is_among(word.text, "a y"));
    return is_outside_formula || (is_a_word && neighbour.opens()) ||
           (is_among(word.text, "a y") && is_closed_term(group_at(words_, items_[other])));
  }

  [[nodiscard]] std::size_t reach(std::size_t item) const {
    constexpr std::size_t longest_binding = 200;
    return std::min(words_.size(), items_[item] + longest_binding);
  }

  static constexpr std::size_t longest_run_of_variables = 6;

  std::vector<Word>& words_;
  const NameSet& known_;
  std::vector<std::size_t> items_;  // where each word or bracket that is outside all brackets starts
  bool in_binder_ = false;
};

}  // namespace

bool is_common_word(const Word& word) {
  static const NameSet common = [] {
    const std::vector<std::string_view> all = split(
        "de la el en es que se por con no un una los las del al lo su sus ya si sea sean son hay como para "
        "donde "
        "pues fin da ver the is of to so we it as by be on at an are for has its this that where which now "
        "qed");
    return NameSet(all.begin(), all.end());
  }();
  if (!word.is(name) || is_string(word.text)) return false;
  const std::u32string codes = code_points(word.text);
  const bool is_in_capitals = word.text.size() > 1 && word.text[1] < 'a' && word.text != "QED";
  return std::any_of(codes.begin(), codes.end(), is_accented) ||
         (!is_in_capitals && common.contains(ascii_lowercase(word.text)));
}

bool reads_as_prose(const Word& word) {
  if (is_common_word(word) || is_among(word.text, "Let If In Then With And")) return true;
  if (!word.is(name) || word.text.size() < 4 || is_term_keyword(word)) return false;
  return std::all_of(word.text.begin(), word.text.end(),
                     [](char byte) { return is_ascii_letter(byte) || byte == '-' || byte == '\''; }) &&
         is_ascii_letter(word.text[0]) && word.text.find_first_of("aeiouAEIOU") != std::string_view::npos;
}

bool is_filler(Words words) {
  return std::all_of(words.begin(), words.end(), [](const Word& word) {
    const std::u32string codes = code_points(word.text);
    return codes.find_first_not_of(U".…⋮-_=─━‾¯") == std::u32string::npos;
  });
}

bool is_an_equation(Words words) {
  const Word& head = word_at(words, 0);
  if (!head.is(name) || head.text.size() < 3 || head.text[0] < 'a' || head.text[0] > 'z' ||
      is_term_keyword(head) || is_common_word(head))
    return false;
  bool has_a_variable = false;
  std::size_t at = 1;
  for (; at < words.size() && !is_sign(words[at]); at = next_outside(words, at)) {
    const Words pattern = words.subspan(at, next_outside(words, at) - at);
    const auto is_no_pattern = [](const Word& word) { return word.is(lambda) || reads_as_prose(word); };
    if (!words[at].after_space || std::any_of(pattern.begin(), pattern.end(), is_no_pattern)) return false;
    has_a_variable = has_a_variable || is_ascii_letter(words[at].text[0]);
  }
  return has_a_variable && at + 1 < words.size() && words[at].text == "=";
}

NameSet find_prose(std::vector<ChainRow>& rows) {
  NameSet bound = bound_names(rows);
  NameSet known = bound;
  for (const ChainRow& row : rows) {
    if (is_an_equation(row.words)) known.insert(row.words[0].text);
    for (std::size_t at = 0; at + 2 < row.words.size(); ++at) {
      const Word& sign = row.words[at + 1];
      if (sign.role == Role::defines || (is_sign(sign) && row.words[at + 2].is(lambda)))
        known.insert(row.words[at].text);
    }
  }
  std::erase_if(known, [](std::string_view text) { return is_common_word(Word{{name, text}}); });
  for (ChainRow& row : rows) ProseFinder(row.words, known).run();
  return bound;
}

}  // namespace kmachine::check
