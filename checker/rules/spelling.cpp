#include "checker/rules/spelling.hpp"

#include <algorithm>

#include "checker/outline/brackets.hpp"
#include "syntax/k/lexer.hpp"
#include "text/words.hpp"

namespace kmachine::check::sheet {
namespace {

using enum k::TokenKind;

Word made_word(const Word& place, k::TokenKind kind, std::string_view text, Role role) {
  Word word = place;
  word.kind = kind;
  word.text = text;
  word.role = role;
  word.written = word.unknown_name = {};
  word.gap = Gap::space;
  return word;
}

/// The `_N` of `+_N`, which says that this is the sum of numbers and not a piece of syntax.
bool is_subscript(Words words, std::size_t at) {
  if (at == 0 || at + 1 == words.size() || words[at].gap != Gap::none) return false;
  const Word& word = words[at];
  const Word& next = words[at + 1];
  const bool is_set = word.text.starts_with('_') ? word.text.size() > 1 : is_among(word.text, "N Z B ℕ ℤ 𝔹");
  return is_set && (words[at - 1].is(operator_symbol) || is_any_operator(words[at - 1])) &&
         (next.is(name) || next.is(number) || next.is(open_paren));
}

/// The name before a bracket, also if an earlier stage has taken it off or mended it.
std::string_view head_at(Words words, std::size_t at) {
  const Word& word = words[at];
  if (word.opens()) return word.unknown_name;
  const Word& next = word_at(words, at + 1);
  return word.is(name) && next.is(open_paren) && next.gap == Gap::none ? word.text : std::string_view();
}

bool has_two_operands(Words words, std::size_t opener) {
  const Words group = words.subspan(opener, end_of_group(words, opener) - opener);
  const std::vector<std::size_t> depths = depths_of(group);
  for (std::size_t at = 0; at < group.size(); ++at) {
    if (depths[at] == 1 && (group[at].is(comma) || group[at].is(Op::sequence))) return true;
  }
  return false;
}

/// `P > v -> P < v`: on a line with an arrow and no direction, the first sign after a stack is one.
void find_plain_directions(std::vector<Word>& words) {
  const auto has = [&](auto is) { return std::any_of(words.begin(), words.end(), is); };
  if (has([](const Word& word) { return word.is_direction(); }) ||
      !has([](const Word& word) { return word.is_arrow(); }))
    return;
  const std::vector<std::size_t> depths = depths_of(words);
  bool is_found = false;
  bool has_stack = false;
  for (std::size_t at = 0; at < words.size(); ++at) {
    Word& word = words[at];
    if (word.is_arrow()) is_found = has_stack = false;
    if (depths[at] > 0 || is_found) continue;
    has_stack = has_stack || word.is(Op::sequence) || is_among(word.text, "P P' K");
    is_found = has_stack && (word.is(Op::less) || word.is(Op::greater));
    if (is_found) word.kind = word.is(Op::less) ? returns : evaluates;
  }
}

/// The length of the `[T]` in `lam[T](x.e)` or the `{T}` in `raise{T}(e)`, if one starts at `words[at]`.
std::size_t length_of_type(Words words, std::size_t at) {
  if (at == 0 || (!words[at].is(open_bracket) && !words[at].is(open_brace))) return 0;
  const Word& head = words[at - 1];
  const std::size_t end = end_of_group(words, at);
  const bool is_construct =
      head.is_keyword() || operator_named(head.text) || is_among(head.text, "lam fix cont");
  return is_construct && word_at(words, end).is(open_paren) ? end - at : 0;
}

void become_operator(Word& word, k::TokenKind kind, Op op) {
  word.kind = kind;
  word.op = op;
  word.text = describe(op).name;
}

}  // namespace

bool is_hole_mark(const Word& word) {
  return word.is(Op::subtract) || word.is(empty_stack) || word.text == "_";
}

bool is_any_operator(const Word& word) {
  return is_among(word.text, "op Op OP binop opbin opBin bop unop uop ⊕ ⊗ ⊙ ⊛ ⊚ ∘ ⋆ ★ ⋈");
}

std::vector<Word> words_of_rules(Words line) {
  std::vector<Word> words;
  for (std::size_t at = 0; at < line.size(); ++at) {
    if (is_subscript(line, at)) continue;
    Word word = line[at];
    if (word.opens() && !word.unknown_name.empty()) {
      words.push_back(word);
      words.back().kind = word.unknown_name == "letcc" ? kw_letcc : name;
      words.back().text = std::exchange(word.unknown_name, {});
      words.back().unknown_name = {};
      word.gap = Gap::none;
      word.after_space = false;
    }
    if (is_any_operator(word)) {
      word.kind = name;
      word.role = Role::code;
    }
    if (word.is(Op::negation) && word_at(line, at + 1).is(open_paren) && is_hole_mark(word_at(line, at + 2)))
      become_operator(word, name, Op::negation);
    // The arrow of `μ[l ↦ v]` is no step.
    if (word.is_arrow() && at > 1 && line[at - 2].is(open_bracket) && line[at - 1].is(name))
      word.role = Role::code;
    words.push_back(word);
    at += length_of_type(line, at + 1 < line.size() ? at + 1 : 0);
  }
  match_brackets(words);
  find_plain_directions(words);
  return words;
}

std::optional<std::string_view> unknown_head_in(Words words, const OwnNames& own) {
  static const std::vector<std::string_view> known = k::built_in_words();
  for (std::size_t at = 0; at < words.size(); ++at) {
    const std::string_view head = head_at(words, at);
    // `e1(e2)` is an application.
    const bool is_metavariable = head.find_first_not_of("0123456789'", 1) == std::string_view::npos;
    if (!is_metavariable && !own.contains(head) && !is_any_operator(words[at]) && !operator_named(head) &&
        !is_among(head, "cont num bool") && std::find(known.begin(), known.end(), head) == known.end())
      return head;
  }
  return std::nullopt;
}

std::vector<Word> with_named_applications(Words stack) {
  std::vector<Word> words(stack.begin(), stack.end());
  for (std::size_t at = 0; at < words.size(); ++at) {
    if (at > 0 && !words[at - 1].separates_frames()) continue;
    const std::size_t end = end_of_group(words, at);
    if (!is_juxtaposed_frame(Words(words).subspan(at, end - at))) continue;
    const auto place = [&](std::size_t index) { return words.begin() + static_cast<std::ptrdiff_t>(index); };
    words.insert(place(end - 2), made_word(words[at], comma, ",", Role::code));
    words.insert(place(at), made_word(words[at], name, describe(Op::apply).name, Role::code));
    match_brackets(words);
  }
  return words;
}

Tokens tokens_of_rule(Words words, const OwnNames& own) {
  std::vector<Word> plain;
  std::vector<Word> all(words.begin(), words.end());
  for (std::size_t at = 0; at < all.size(); ++at) {
    Word word = all[at];
    const bool follows_operand =
        !plain.empty() && (plain.back().is(name) || plain.back().closes() || plain.back().is(Op::subtract));
    const bool opens_next = word_at(all, at + 1).opens();
    if (is_among(word.text, "num bool") && opens_next) {
      Word& closer = all[end_of_group(all, at + 1) - 1];
      if (closer.closes()) closer.kind = close_paren;
      all[at + 1].kind = open_paren;
      continue;
    }
    if (is_any_operator(word) && opens_next && !follows_operand) {
      become_operator(word, name, has_two_operands(all, at + 1) ? any_binary : any_unary);
      all[at + 1].after_space = false;
    } else if (is_any_operator(word)) {
      become_operator(word, follows_operand ? operator_symbol : name,
                      follows_operand ? any_binary : any_unary);
    } else if (const auto named = own.find(word.text); named != own.end()) {
      become_operator(word, name, named->second);
    }
    // `e{x := v}`
    if (word.is(open_brace) && word_at(all, at + 2).is(Op::assign)) {
      Word& closer = all[end_of_group(all, at) - 1];
      if (closer.is(close_brace)) closer.kind = close_bracket;
      word.kind = open_bracket;
    }
    plain.push_back(word);
  }
  return tokens_of(plain);
}

bool is_juxtaposed_frame(Words group) {
  if (group.size() < 4 || !group[0].is(open_paren) || end_of_group(group, 0) != group.size()) return false;
  const std::size_t last = group.size() - 2;
  return (group.size() == 4 && is_hole_mark(group[1]) && group[2].is(name)) ||
         (is_hole_mark(group[last]) && group[last - 1].ends_operand());
}

bool is_between_operands(Words words, std::size_t at) {
  const Word& word = words[at];
  return words[at - 1].ends_operand() && !word.continues_expression() && !is_among(word.text, "and or mod") &&
         !is_any_operator(word) && !is_any_operator(words[at - 1]);
}

std::vector<std::size_t> depths_of(Words words) {
  std::vector<std::size_t> depths;
  std::size_t depth = 0;
  for (const Word& word : words) {
    depths.push_back(depth);
    if (word.opens()) ++depth;
    if (word.closes() && depth > 0) --depth;
  }
  return depths;
}

}  // namespace kmachine::check::sheet
