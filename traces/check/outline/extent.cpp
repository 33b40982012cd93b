#include "traces/check/outline/extent.hpp"

#include <algorithm>

#include "syntax/words.hpp"

namespace kmachine::check {
namespace {

using enum k::TokenKind;

/// The index after the bracket that closes `words[opener]`, or the size.
std::size_t end_of_group(Words words, std::size_t opener) {
  std::size_t depth = 0;
  for (std::size_t at = opener; at < words.size(); ++at) {
    if (words[at].opens()) ++depth;
    if (words[at].closes() && --depth == 0) return at + 1;
  }
  return words.size();
}

bool has_hole(Words group) {
  for (std::size_t at = 1; at + 1 < group.size(); ++at) {
    const bool is_alone = (group[at - 1].is(open_paren) || group[at - 1].is(comma)) &&
                          (group[at + 1].is(close_paren) || group[at + 1].is(comma));
    if (is_alone && (group[at].is(Op::subtract) || group[at].text == "_")) return true;
  }
  return false;
}

bool is_punctuation(const Word& word) {
  return word.is(dot) || word.is(comma) || word.is(colon) || word.is(Op::sequence);
}

bool is_stray(const Word& word) {
  return word.role == Role::comment || word.is_prose() ||
         (word.is(unknown_character) && word.gap != Gap::none);
}

/// `[value]`, `(letcc)`, `suma-push`, `β`, `(if-true)`
bool names_a_rule(Words words) {
  if (words.size() > 2 && words.front().opens() && words.back().closes())
    words = words.subspan(1, words.size() - 2);
  const bool is_hyphenated = words.size() == 3 && words[1].is(Op::subtract) && words[1].gap == Gap::none &&
                             words[2].gap == Gap::none;
  if (words.size() != 1 && !is_hyphenated) return false;
  const Word& first = words[0];
  if (first.is(kw_true) || first.is(kw_false)) return false;
  const bool is_construct = first.is_keyword() || (first.is(name) && operator_named(first.text));
  return is_construct || is_among(first.text, "value beta β jump unwind fix error");
}

/// `(3)` or `[3]`
bool is_tag(Words words) { return words.size() == 3 && words[0].opens() && words[1].is(number); }

/// Spanish has words of one letter, which look like variables.
bool may_be_a_word(const Word& word) { return word.is(name) && is_among(word.text, "y a e o u Y A to"); }

/// Whether what comes after a whole operand, outside brackets, is no part of the expression.
bool is_remark(Words rest, const Word& before) {
  const Word& word = rest[0];
  const Words first = rest.first(word.opens() ? end_of_group(rest, 0) : 1);
  const bool stands_apart = word.gap >= Gap::wide;
  if (word.is(comma) || is_stray(word)) return true;
  if (word.is(dot) || word.is(colon))
    return !before.is(name) && (rest.size() == 1 || rest[1].gap != Gap::none);
  if (word.is(Op::sequence) || word.is(Op::subtract))
    return rest.size() > 2 && rest[1].is_prose() && rest[1].gap != Gap::none && rest[2].is(name);
  if (word.continues_expression() || word.gap == Gap::none) return false;
  if (word.gap == Gap::cell) return true;
  if (word.opens())
    return has_prose(first) ||
           (names_a_rule(first) && (stands_apart || word.is(open_bracket) || !first[1].is(name)));
  // After a clear gap, a remark may start with a word of the language: `letcc captura la pila`.
  const Words opening = rest.first(std::min<std::size_t>(rest.size(), 3));
  const bool is_cut_by_a_gap = std::any_of(opening.begin() + 1, opening.end(),
                                           [](const Word& later) { return later.gap >= Gap::wide; });
  return stands_apart &&
         (names_a_rule(rest) || (has_prose(opening) && !is_cut_by_a_gap && !opening.back().opens() &&
                                 !(opening.size() > 1 && opening[1].opens())));
}

// A stray word where an operand is due, or inside brackets, is a slip in the code rather than a remark.
std::size_t start_of_remark(Words words) {
  std::size_t depth = 0;
  for (std::size_t at = 0; at < words.size(); ++at) {
    if (words[at].role == Role::comment) return at;
    const bool after_operand =
        at > 0 && (words[at - 1].ends_operand() || words[at - 1].is_prose() || words[at - 1].is(empty_stack));
    // A bracket that was never closed does not reach into the next column, or into prose that stands apart.
    const bool is_outside =
        depth == 0 || words[at].gap == Gap::cell ||
        (words[at].gap >= Gap::wide && (words[at].is_prose() || words[at].is(open_bracket)));
    if (after_operand && is_outside && is_remark(words.subspan(at), words[at - 1])) return at;
    if (words[at].opens()) ++depth;
    if (words[at].closes() && depth > 0) --depth;
  }
  return words.size();
}

}  // namespace

bool has_prose(Words words) {
  return std::any_of(words.begin(), words.end(), [](const Word& word) { return word.is_prose(); });
}

CodeLength length_of_code(Words words) {
  std::size_t end = start_of_remark(words);
  const bool before_prose = end < words.size() && words[end].is_prose();
  while (end > 1 && is_punctuation(words[end - 1])) --end;

  std::size_t least = end;
  const auto follows_code = [&](std::size_t at) {
    return words[at - 1].ends_operand() || is_punctuation(words[at - 1]);
  };
  while (least > 1 && ((before_prose && may_be_a_word(words[least - 1]) && follows_code(least - 1)) ||
                       is_punctuation(words[least - 1])))
    --least;
  if (end > 3 && is_tag(words.subspan(end - 3, 3)) && words[end - 3].gap != Gap::none &&
      follows_code(end - 3))
    least = end - 3;
  return {end, least};
}

bool starts_stack(Words words, std::size_t at) {
  const Word& word = words[at];
  const bool is_last = at + 1 == words.size();
  if (word.is(empty_stack)) return true;
  if (word.is(open_paren) || word.is(open_bracket)) {
    constexpr std::size_t first_two_operands = 200;
    const Words start = words.subspan(at, std::min(words.size() - at, first_two_operands));
    if (word.is(open_bracket)) return !is_last && words[at + 1].is(close_bracket);
    return has_hole(start.first(end_of_group(start, 0))) || (!is_last && words[at + 1].is(comma));
  }
  if (!word.is(name) && !word.is_keyword()) return false;
  if (!is_last && words[at + 1].is(open_paren)) return !word.is_prose() || words[at + 1].gap == Gap::none;
  return word.is_name() && !operator_named(word.text) && (is_last || words[at + 1].separates_frames());
}

std::size_t start_of_stack(Words words) {
  // Prose, a colon or `=` outside brackets comes before the stack; so does a column that ends in no frame.
  std::size_t first_possible = 0;
  std::size_t depth = 0;
  bool in_stack = false;
  for (std::size_t at = 0; at < words.size(); ++at) {
    const Word& word = words[at];
    const bool is_element =
        (at > 0 && words[at - 1].is(Op::sequence)) ||
        (at + 1 < words.size() && words[at + 1].is(open_paren) && words[at + 1].gap == Gap::none);
    const bool ends_lead =
        word.is(colon) || word.is(Op::equal) || word.is(Op::assign) || word.role == Role::defines;
    if (depth == 0 && ((word.is_prose() && !is_element) || (ends_lead && !in_stack))) {
      first_possible = at + 1;
      in_stack = false;
    }
    if (depth == 0 && word.is(Op::sequence)) in_stack = true;
    if (word.opens()) ++depth;
    if (word.closes() && depth > 0) --depth;
  }
  for (std::size_t at = first_possible; at < words.size(); ++at) {
    if (starts_stack(words, at)) return at;
  }
  return words.size();
}

std::optional<std::size_t> length_of_evident_stack(Words words) {
  bool evident = false;
  std::size_t end = 0;
  while (end < words.size()) {
    std::size_t after = end + 1;
    if (words[end].opens()) {
      after = end_of_group(words, end);
    } else if (after < words.size() && words[after].is(open_paren) &&
               (words[end].is_keyword() || operator_named(words[end].text))) {
      after = end_of_group(words, after);
    } else if (!words[end].is_name() && !words[end].is(empty_stack)) {
      break;
    }
    const Words element = words.subspan(end, after - end);
    const bool is_nil = element.size() == 2 && element[0].is(open_bracket);
    if (end == 0 && !starts_stack(words, 0)) break;
    evident =
        evident || element[0].is(empty_stack) || is_nil || (!element[0].is_word("cont") && has_hole(element));
    end = after;
    if (end == words.size() || !words[end].separates_frames()) break;
    ++end;
  }
  return evident ? std::optional(end) : std::nullopt;
}

Words longest_code(Words words) {
  Words longest;
  for (std::size_t at = 0; at < words.size();) {
    const Word& word = words[at];
    const Word& next = at + 1 < words.size() ? words[at + 1] : word;
    const bool is_label = (word.is(number) || word.is(name)) && (next.is(dot) || next.is(close_paren));
    const bool is_word = next.is_prose() || (next.gap >= Gap::edge && !word.is_keyword());
    if (word.role != Role::code || word.continues_expression() || is_punctuation(word) ||
        word.is(unknown_character) || is_label || is_word) {
      ++at;
      continue;
    }
    const Words code = words.subspan(at, std::max<std::size_t>(length_of_code(words.subspan(at)).least, 1));
    if (code.size() > longest.size()) longest = code;
    at += code.size();
  }
  return longest;
}

}  // namespace kmachine::check
