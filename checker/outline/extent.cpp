#include "checker/outline/extent.hpp"

#include <algorithm>

#include "checker/outline/brackets.hpp"
#include "text/words.hpp"

namespace kmachine::check {
namespace {

using enum k::TokenKind;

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

bool starts_a_sentence(Words words) {
  return !words.empty() && (words[0].is_prose() || words[0].is(unknown_character));
}

/// After a clear gap, a remark may start with a word of the language: `letcc captura la pila`.
bool opens_with_prose(Words words) {
  const Words opening = words.first(std::min<std::size_t>(words.size(), 3));
  const bool is_cut_by_a_gap = std::any_of(opening.begin() + 1, opening.end(),
                                           [](const Word& later) { return later.gap >= Gap::wide; });
  return has_prose(opening) && !is_cut_by_a_gap && !opening.back().opens() && !word_at(opening, 1).opens();
}

/// `ρ1 = …`, perhaps in brackets.
bool defines_an_environment(Words rest) {
  const std::size_t defined = rest[0].is(open_paren) || rest[0].is(open_bracket) ? 1 : 0;
  return word_at(rest, defined).is_of_cek && word_at(rest, defined + 1).is(Op::equal) &&
         rest[0].gap != Gap::none;
}

/// Whether what comes after a whole operand, outside brackets, is no part of the expression.
bool is_remark(Words rest, const Word& before) {
  const Word& word = rest[0];
  const Words first = rest.first(word.opens() ? end_of_group(rest, 0) : 1);
  const bool stands_apart = word.gap >= Gap::wide;
  if (word.is(comma) || is_stray(word) || (word.is(empty_stack) && rest.size() == 1) ||
      defines_an_environment(rest))
    return true;
  if (word.is(Op::subtract) && rest.size() > 1 && rest[1].is_prose() && (stands_apart || word.text == "—"))
    return true;
  if (word.is(dot) || word.is(colon))
    return (!before.is(name) || word.gap >= Gap::edge || starts_a_sentence(rest.subspan(1))) &&
           (rest.size() == 1 || rest[1].gap != Gap::none);
  if (word.continues_expression() && word.gap == Gap::cell && starts_a_sentence(rest.subspan(1))) return true;
  if (word.is(Op::multiply) && word_at(rest, 1).opens() && rest[1].gap == Gap::none &&
      starts_a_sentence(rest.subspan(2)))
    return true;
  if (word.is(Op::sequence) || word.is(Op::subtract))
    return rest.size() > 2 && rest[1].is_prose() && rest[1].gap != Gap::none && rest[2].is(name);
  if (word.continues_expression() || word.gap == Gap::none) return false;
  if (word.gap == Gap::cell || (stands_apart && is_side_calculation(rest))) return true;
  if (word.opens())
    return has_prose(first) ||
           (names_a_rule(first) && (stands_apart || word.is(open_bracket) || !first[1].is(name)));
  return stands_apart && (names_a_rule(rest) || opens_with_prose(rest));
}

// A stray word where an operand is due, or inside brackets, is a slip in the code rather than a remark.
std::size_t start_of_remark(Words words) {
  Outside outside;
  for (std::size_t at = 0; at < words.size(); ++at) {
    if (words[at].role == Role::comment) return at;
    const bool after_operand =
        at > 0 && (words[at - 1].ends_operand() || words[at - 1].is_prose() ||
                   words[at - 1].is(empty_stack) || (words[at - 1].is(name) && words[at].gap >= Gap::wide));
    // A bracket that was never closed does not reach into the next column, or into prose that stands apart.
    const bool is_outside =
        outside.has(words, at) || words[at].gap == Gap::cell ||
        (words[at].gap >= Gap::wide && (words[at].is_prose() || words[at].is(open_bracket)));
    if (after_operand && is_outside && is_remark(words.subspan(at), words[at - 1])) return at;
  }
  return words.size();
}

/// Prose, a colon or the `=` of a definition, outside brackets, comes before a stack.
std::size_t end_of_lead(Words words) {
  std::size_t end = 0;
  Outside outside;
  bool in_stack = false;
  for (std::size_t at = 0; at < words.size(); ++at) {
    if (!outside.has(words, at)) continue;
    const Word& word = words[at];
    const Word& next = word_at(words, at + 1);
    const bool is_element =
        (at > 0 && words[at - 1].is(Op::sequence)) || (next.is(open_paren) && next.gap == Gap::none);
    const bool introduces =
        word.is(colon) || word.is(Op::equal) || word.is(Op::assign) || word.role == Role::defines;
    if ((word.is_prose() && !is_element) || (introduces && !in_stack)) {
      end = at + 1;
      in_stack = false;
    }
    in_stack = in_stack || word.is(Op::sequence) || word.is(kw_let) || word.is(empty_stack) ||
               (word.is(open_paren) && has_hole(group_at(words, at)));
  }
  return end;
}

/// Past bullets, step numbers, labels such as `b)`, and the punctuation that prose left behind.
std::size_t end_of_label(Words words, std::size_t at) {
  while (at < words.size()) {
    const Word& word = words[at];
    const Word& next = word_at(words, at + 1);
    const bool stands_alone = next.gap != Gap::none && !next.continues_expression();
    if (at + 3 <= words.size() && is_tag(words.subspan(at, 3)) && words[at + 2].closes()) {
      at += 3;
    } else if ((word.is(number) || word.is(name)) && (next.is(dot) || next.is(close_paren))) {
      at += 2;
    } else if (is_punctuation(word) || word.is(unknown_character) || word.closes() ||
               (stands_alone && (word.is(number) || word.is(operator_symbol)))) {
      ++at;
    } else {
      break;
    }
  }
  return at;
}

}  // namespace

bool is_side_calculation(Words words) {
  const std::size_t end = words.size() - (!words.empty() && is_punctuation(words.back()) ? 1 : 0);
  return end > 4 && words[end - 1].is_literal() && words[end - 2].is(Op::equal);
}

bool has_hole(Words group) {
  for (std::size_t at = 1; at < group.size(); ++at) {
    if (is_hole(group, at)) return true;
  }
  return false;
}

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
  // A last pair of brackets that stands apart may be a label: `(3)`, `[R1]`, `(1 + 2 = 3)`.
  const std::size_t distance = end > 0 && words[end - 1].closes() ? words[end - 1].partner : 0;
  const std::size_t opener = distance > 0 && distance < end ? end - 1 - distance : 0;
  if (opener > 0 && opener + 2 < end && follows_code(opener) && !word_at(words, opener + 2).is(Op::assign)) {
    const bool is_marked = is_tag(words.subspan(opener, end - opener)) || words[opener].is(open_bracket);
    if (words[opener].gap >= (is_marked ? Gap::space : Gap::wide)) least = opener;
  }
  // Nothing is applied to a literal: what follows one in `≺ true (4 < 7) = true` is working.
  if (end > 1 && words[0].is_literal() && words[1].gap != Gap::none &&
      (words[1].opens() || words[1].is_literal()) &&
      std::any_of(words.begin(), words.end(), [](const Word& word) { return word.is(Op::equal); }))
    least = 1;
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
  const std::size_t first = end_of_label(words, end_of_lead(words));
  std::size_t at = first;
  while (at < words.size() && !starts_stack(words, at)) ++at;
  // Whatever is joined to the stack, or has a hole, is a part of it, even if it is like no frame.
  const Words before = words.subspan(first, at - first);
  const bool is_joined =
      !before.empty() && at < words.size() &&
      (before.back().separates_frames() ||
       (before.back().is(operator_symbol) && words[at].opens() && words[at].gap == Gap::none));
  const bool has_a_hole =
      before.size() > 2 && !has_prose(before) &&
      std::any_of(before.begin(), before.end(),
                  [](const Word& word) { return (word.is(Op::subtract) || word.text == "_"); }) &&
      !names_a_rule(before);
  return (is_joined && !has_prose(before)) || has_a_hole ? first : at;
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
    const Word& next = word_at(words, after);
    end = next.is(open_bracket) && next.is_of_cek ? end_of_group(words, after) : after;
    if (element[0].is(empty_stack) && end > 1) break;
    if (word_at(words, end).is(comma) &&
        (may_be_a_word(word_at(words, end + 1)) || word_at(words, end + 1).is_prose()))
      break;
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
    const bool is_word =
        next.is_prose() || (next.gap >= Gap::edge && !word.is_keyword() && !word.opens() && !word.is(lambda));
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
