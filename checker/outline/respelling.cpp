#include "checker/outline/respelling.hpp"

#include <algorithm>

#include "checker/outline/brackets.hpp"
#include "checker/outline/extent.hpp"
#include "syntax/k/lexer.hpp"
#include "syntax/symbol.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::check {
namespace {

using enum k::TokenKind;
using WordSet = std::unordered_set<std::string_view>;

std::span<Word> editable_group(std::span<Word> words, std::size_t opener) {
  return words.subspan(opener, group_at(words, opener).size());
}

/// `e_1` is `e1`, `Letcc` is `letcc`, `eps` is `ε`; unless the document binds them as they are.
void respell_name(Word& word, const Word& next, const WordSet& variables) {
  if (!word.is(name)) return;
  const std::size_t underscore = word.text.find('_');
  if (underscore != std::string_view::npos && underscore > 0 && underscore + 1 < word.text.size() &&
      is_digit(word.text[underscore + 1])) {
    const std::string_view joined = Symbol(std::string(word.text).erase(underscore, 1)).text();
    if (!variables.contains(word.text) || !variables.contains(joined)) word.text = joined;
  }
  word.is_variable = variables.contains(word.text);
  if (word.is_variable) return;
  if (is_among(word.text, "eps epsilon ε square Box")) word.kind = empty_stack;
  if (word.text[0] < 'A' || word.text[0] > 'Z' || word.text.size() == 1) return;
  const std::string_view lower = Symbol(ascii_lowercase(word.text)).text();
  const bool is_call = (next.is(open_paren) || next.is(open_bracket)) && next.gap == Gap::none &&
                       !is_among(word.text, "Ref Cont");
  if (is_call || is_among(lower, "true false error")) {
    const k::TokenKind kind = k::tokenise(lower, k::Dialect::derivation).front().kind;
    if (kind == name && !is_built_in(lower)) return;
    word.text = lower;
    word.kind = kind;
  }
}

/// Only as a whole operand: elsewhere they are prose.
void respell_truth_value(const Word& before, Word& word, const Word& next) {
  const bool is_operand =
      before.is_direction() || before.is(kw_if) ||
      ((before.is(open_paren) || before.is(comma)) && (next.is(close_paren) || next.is(comma)));
  if (!word.is(name) || word.is_variable || !is_operand) return;
  if (is_among(word.text, "verdadero Verdadero")) become(word, kw_true, "true");
  if (is_among(word.text, "falso Falso")) become(word, kw_false, "false");
}

/// Harper separates operands with `;`.
void respell_operands(const Word& head, std::span<Word> group) {
  const std::optional<Op> op = head.is(name) ? operator_named(head.text) : std::nullopt;
  std::size_t wanted = op ? describe(*op).signature.arity - 1 : 0;
  if (head.is(kw_let) || head.is(kw_catch) || head.is(kw_handle) || head.is(kw_if))
    wanted = head.is(kw_if) ? 2 : 1;
  if (wanted == 0 || group[0].partner + 1 != group.size()) return;
  std::vector<Word*> separators;
  for (const std::size_t at : members_of(group)) {
    if (group[at].is(comma)) return;
    if (group[at].is(Op::sequence)) separators.push_back(&group[at]);
  }
  if (separators.size() != wanted || group[group.size() - 2].is(empty_stack)) return;
  for (Word* separator : separators) become(*separator, comma, ",");
}

/// `[x ↦ v]`, `[x ← v]`, `[x/v]` and `[v/x]` are `[x := v]`.
void respell_substitution(std::span<Word> group, const WordSet& variables) {
  if (group.size() < 5 || !group.back().is(close_bracket)) return;
  const auto is_variable = [&](const Word& word) { return word.is(name) && variables.contains(word.text); };
  const bool touches = group[0].gap == Gap::none;
  const auto last = group.end() - 2;
  if (touches && is_variable(*last) && last[-1].is(Op::divide)) {
    std::iter_swap(last - 1, last);
    std::rotate(group.begin() + 1, last - 1, last + 1);
  }
  const bool has_sign = group[2].is(maps_to) || group[2].is(arrow) || is_among(group[2].text, "← <-") ||
                        (touches && group[2].is(Op::divide));
  if (is_variable(group[1]) && has_sign) become(group[2], operator_symbol, ":=", Op::assign);
}

/// Harper writes the substitution first: `[v/x]e`. It moves to after the operand that follows.
void move_substitution_back(std::span<Word> rest, const WordSet& variables) {
  const std::size_t length = editable_group(rest, 0).size();
  if (length < 5 || length == rest.size() || !rest[length - 3].is(Op::divide) ||
      !variables.contains(rest[length - 2].text))
    return;
  if (rest[length].gap != Gap::none || (!rest[length].is(open_paren) && !rest[length].is(name))) return;
  const std::size_t end = length + (rest[length].opens() ? editable_group(rest, length).size() : 1);
  std::swap(rest[0].gap, rest[length].gap);
  std::rotate(rest.begin(), rest.begin() + static_cast<std::ptrdiff_t>(length),
              rest.begin() + static_cast<std::ptrdiff_t>(end));
}

}  // namespace

void become(Word& word, k::TokenKind kind, std::string_view text, Op op) {
  word.kind = kind;
  word.text = text;
  word.op = op;
  word.role = Role::code;
}

bool is_built_in(std::string_view word) {
  return operator_named(word) || is_string(word) ||
         is_among(word, "error fix lam cont throw num bool lambda _ …");
}

void respell(std::vector<Word>& words, const WordSet& variables) {
  for (std::size_t at = 0; at < words.size(); ++at) {
    if (words[at].is(open_bracket)) move_substitution_back(std::span(words).subspan(at), variables);
    const Word& next = word_at(words, at + 1);
    respell_name(words[at], next, variables);
    if (at > 0) respell_truth_value(words[at - 1], words[at], next);
    if (next.is(open_paren) && next.gap == Gap::none)
      respell_operands(words[at], editable_group(words, at + 1));
    if (next.is(open_bracket) && words[at].ends_operand())
      respell_substitution(editable_group(words, at + 1), variables);
    const bool is_alone = at > 0 && (words[at - 1].is(open_paren) || words[at - 1].is(comma)) &&
                          (next.is(close_paren) || next.is(comma));
    if (is_alone && (is_among(words[at].text, "• ∙ ∘ ◦ ○ ?") || words[at].is(Op::multiply)))
      become(words[at], name, "_");
    // Among operators the parser could take `-` for a sign.
    if (!is_alone && is_hole(words, at) && !next.is(Op::sequence)) become(words[at], name, "_");
  }
}

}  // namespace kmachine::check
