#include "checker/rules/conditions.hpp"

#include <algorithm>

#include "checker/reading/reading.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::check::sheet {
namespace {

using enum k::TokenKind;

bool is_connective(const Word& word) {
  return is_among(ascii_lowercase(word.text),
                  "donde dónde si con cuando siendo tal que siempre where if when with provided such that");
}

bool compares(Op op) { return describe(op).concrete.precedence == Precedence::comparison; }

/// The relation that the words are, if they are one. It is split at its first `=`, so that `b = n1 < n2`
/// needs no brackets.
Term relation_in(Words words, const OwnNames& own) {
  const std::vector<std::size_t> depths = depths_of(words);
  const auto parse = [&](Words part) {
    return parse_part(tokens_of_rule(part, own), Part::expression, {SelfReference::stays_free});
  };
  const auto is_equals = [&](std::size_t at) {
    return depths[at] == 0 && (words[at].is(Op::equal) || words[at].is(Op::assign));
  };
  std::size_t sign = 0;
  while (sign < words.size() && !is_equals(sign)) ++sign;
  try {
    if (sign == words.size()) {
      const Term whole = parse(words);
      return whole.is(Kind::operation) && (compares(whole.op()) || whole.is(Op::negation)) ? whole : Term();
    }
    return Term::operation(Op::equal, parse(words.first(sign)), parse(words.subspan(sign + 1)));
  } catch (const Failure&) {
    return {};
  }
}

/// "y" and "and" join two conditions, but `b = b1 and b2` is one.
bool separates_conditions(Words words, std::size_t at) {
  const Word& word = words[at];
  const Words rest = words.subspan(at + 1);
  const bool joins = is_among(word.text, "y and ∧") && std::any_of(rest.begin(), rest.end(), is_relation);
  const bool ends_sentence = word.is(dot) && (rest.empty() || rest[0].gap != Gap::none);
  const bool is_call = !rest.empty() && rest[0].is(open_paren) && rest[0].gap == Gap::none;
  return joins || ends_sentence || is_connective(word) || (word.role != Role::code && !is_call) ||
         word.is(comma) || word.is(colon) || word.is(Op::sequence);
}

}  // namespace

bool is_relation(const Word& word) { return word.is(operator_symbol) && compares(word.op); }

bool may_be_a_condition(Words line) {
  if (!line.empty() && line[0].opens()) line = line.subspan(1);
  if (line.empty()) return false;
  const bool is_code =
      std::none_of(line.begin(), line.end(), [](const Word& word) { return word.is_prose(); });
  // The second row of `\begin{cases}` starts with its result.
  const bool is_another_case = line[0].is(kw_true) || line[0].is(kw_false);
  return is_connective(line[0]) || is_another_case ||
         (is_code && std::any_of(line.begin(), line.end(), is_relation));
}

void Conditions::add(Words words, const OwnNames& own) {
  const std::vector<std::size_t> depths = depths_of(words);
  bool is_understood = true;
  for (std::size_t begin = 0, end = 0; begin < words.size(); begin = end) {
    end = begin + 1;
    if (separates_conditions(words, begin)) {
      is_understood = is_understood && (!words[begin].is_prose() || is_connective(words[begin]));
      continue;
    }
    while (end < words.size() &&
           (depths[end] > 0 || (!separates_conditions(words, end) &&
                                (words[end].gap < Gap::wide || !is_between_operands(words, end)))))
      ++end;
    const Words run = words.subspan(begin, end - begin);
    if (run.size() > 2 && run[0].opens() && end_of_group(run, 0) == run.size()) {
      add(run.subspan(1, run.size() - 2), own);
    } else if (const Term relation = relation_in(run, own)) {
      relations.push_back(relation);
    } else {
      is_understood = false;
    }
  }
  if (is_understood) return;
  has_words = true;
  for (const Word& word : words) {
    if (word.is(name)) explained.insert(word.text);
  }
}

}  // namespace kmachine::check::sheet
