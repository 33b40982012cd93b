#include "checker/rules/rule_reading.hpp"

#include <algorithm>

#include "checker/outline/brackets.hpp"
#include "checker/reading/reading.hpp"
#include "checker/rules/metavariables.hpp"
#include "text/unicode.hpp"

namespace kmachine::check::sheet {
namespace {

using enum k::TokenKind;

/// It stands for an operand or a binder that a form lacks. No name that a person writes is like it.
constexpr std::string_view padding = "‹›";
constexpr std::size_t most_repairs = 4;

/// `if(-, e2)` and `let(-, e2)` are wrong rather than unreadable, so they get the part that they lack.
Tokens padded(Tokens tokens) {
  for (std::size_t head = 0; head + 1 < tokens.size(); ++head) {
    const bool binds = tokens[head].is(kw_let) || tokens[head].is(kw_handle);
    if ((!binds && !tokens[head].is(kw_if)) || !tokens[head + 1].is(open_paren)) continue;
    const auto begin = tokens.begin() + static_cast<std::ptrdiff_t>(head) + 2;
    const auto end = std::find_if(begin, tokens.end(), [](const k::Token& token) {
      return token.opens() || token.closes() || token.is(dot);
    });
    const auto is_comma = [](const k::Token& token) { return token.is(comma); };
    if (end == tokens.end() || !end->closes() || std::count_if(begin, end, is_comma) != 1) continue;
    const auto second = std::find_if(begin, end, is_comma) + 1;
    if (end - second != 1) continue;
    if (binds) {
      tokens.insert(second, {{name, padding}, {dot, "."}});
    } else {
      tokens.insert(end, {{comma, ","}, {name, padding}});
    }
  }
  return tokens;
}

Term parsed(const Tokens& tokens, Part part, StackTop top) {
  try {
    return parse_part(tokens, part, {.self_reference = SelfReference::stays_free, .top = top});
  } catch (const Failure&) {
    return {};
  }
}

struct Repaired {
  Term term;
  Message change = {};
};

/// The part as it stands, which may be no term, and then its repairs.
std::vector<Repaired> readings_of_part(const Tokens& tokens, Part part, StackTop top, ParseBudget& budget) {
  if (const Term term = parsed(tokens, part, top)) return {{term}};
  std::vector<Repaired> all{{parsed(padded(tokens), part, top)}};
  search_repairs(tokens, budget, [&](const Tokens& mended, const Message& change) {
    all.push_back(
        {parse_part(mended, part, {.self_reference = SelfReference::stays_free, .top = top}), change});
    return all.size() > most_repairs;
  });
  return all;
}

Words after_direction(const Clause& clause) {
  return clause.remark.empty() ? clause.focus
                               : Words(clause.focus.data(), clause.focus.size() + clause.remark.size());
}

/// The focus ends where a condition starts: `true if n1 < n2`, `n (n = n1 + n2)`, or one after a gap.
std::size_t length_of_focus(const Clause& clause) {
  const Words focus = clause.focus;
  const std::vector<std::size_t> depths = depths_of(focus);
  for (std::size_t at = 1; at < focus.size(); ++at) {
    // The next line may have been joined to this one only because it starts with a bullet.
    if (depths[at] == 0 && focus[at].line != focus[at - 1].line && focus[at - 1].ends_operand() &&
        (focus[at].is(Op::subtract) || focus[at].is(Op::multiply)))
      return at;
    if (depths[at] > 0 || focus[at].gap == Gap::none || !is_between_operands(focus, at)) continue;
    const Words rest = focus.subspan(at);
    const bool has_relation = std::any_of(rest.begin(), rest.end(), is_relation);
    const bool is_substitution = word_at(rest, 2).is(Op::assign);
    if (rest[0].is(kw_if) || rest[0].is(kw_with) ||
        (!is_substitution && (has_relation || rest[0].gap >= Gap::wide || rest[0].is(open_bracket))))
      return at;
  }
  return focus.size();
}

struct Side {
  WrittenState state;
  Message repair = {};
  bool is_plain = true;
};

/// In `m; P` only the letters tell the frame from the stack.
bool has_stack_for_frame(const Term& stack) {
  return stack.is(Kind::stack) && has_letter(stack.first(), "P") && !has_letter(stack.second(), "P");
}

std::vector<Side> sides_of(const Clause& clause, StackTop top, const OwnNames& own, ParseBudget& budget) {
  // If the lead runs into the state, a part of the stack was taken for a label.
  const bool is_cut = !clause.lead.empty() && (clause.stack.empty() || clause.lead.back().is(Op::sequence));
  if (!clause.direction || is_cut) return {};
  const std::vector<Repaired> stacks =
      clause.stack.empty() ? std::vector<Repaired>{{Term::empty_stack()}}
                           : readings_of_part(tokens_of_rule(with_named_applications(clause.stack), own),
                                              Part::stack, top, budget);
  const std::size_t usual = length_of_focus(clause);
  std::vector<Side> sides;
  for (const std::size_t length : std::set{usual, clause.least_focus, clause.focus.size()}) {
    const Words words = clause.focus.first(length);
    const auto store_bar =
        std::find_if(words.begin(), words.end(), [](const Word& word) { return word.is(bar); });
    const Term store = store_bar == words.end()
                           ? Term()
                           : parsed(tokens_of_rule({store_bar + 1, words.end()}, own), Part::store, top);
    if (store_bar != words.end() && !store) continue;
    for (const Repaired& focus :
         readings_of_part(tokens_of_rule({words.begin(), store_bar}, own), Part::expression, top, budget)) {
      for (const Repaired& stack : stacks) {
        if (!stack.term || !focus.term || has_stack_for_frame(stack.term)) continue;
        const Message& repair = stack.change.empty() ? focus.change : stack.change;
        sides.push_back({{stack.term, mode_of(*clause.direction), focus.term, store},
                         repair,
                         length == usual && repair.empty()});
      }
    }
  }
  return sides;
}

/// The conditions that may be the rule's, all of them first. A line between two rules may be for either.
std::vector<Conditions> conditions_of(const StatedRule& rule, const OwnNames& own) {
  Conditions beside;
  beside.add(rule.from.lead, own);
  beside.has_words = false;  // Those before a rule are its label.
  beside.add(after_direction(rule.from).subspan(length_of_focus(rule.from)), own);
  if (rule.to) beside.add(after_direction(*rule.to).subspan(length_of_focus(*rule.to)), own);
  Conditions with_above = beside;
  with_above.add(rule.above, own);
  Conditions with_below = beside;
  Conditions with_both = with_above;
  for (const Words line : rule.below) {
    with_below.add(line, own);
    with_both.add(line, own);
  }
  if (rule.above.empty() && rule.below.empty()) return {beside};
  return {with_both, with_above, with_below, beside};
}

/// `v1 = λx.e` gives the shape of a part of the first state, and `n = n1 + n2` defines a part of the second.
bool put_in(const Term& name, const Term& meaning, RuleReading& rule) {
  if (!name.is(Kind::variable) || metavariables_in(meaning).contains(name.name().text())) return false;
  const Meanings meanings{{name.name().text(), meaning}};
  if (metavariables_in(rule.from).contains(name.name().text())) {
    if (!meaning.is_value() || meaning.is(Kind::variable) || meaning.is(Kind::integer)) return false;
    rule.from = filled(rule.from, meanings);
  } else if (!metavariables_in(rule.to).contains(name.name().text())) {
    return false;
  }
  rule.to = filled(rule.to, meanings);
  return true;
}

/// `cont(p)` for `cont(P)` is a slip of the pen that misleads nobody.
void mend_capitals(RuleReading& rule) {
  const Metavariables given = metavariables_in(rule.from);
  Meanings meanings;
  for (const std::string_view used : metavariables_in(rule.to)) {
    for (const std::string_view meant : given) {
      if (!given.contains(used) && ascii_lowercase(used) == ascii_lowercase(meant))
        meanings[used] = metavariable(meant);
    }
  }
  rule.to = filled(rule.to, meanings);
}

RuleReading joined(const Side& from, const Side& to, const Conditions& conditions) {
  RuleReading rule{from.state, to.state, conditions, from.repair.empty() ? to.repair : from.repair};
  std::erase_if(rule.conditions.relations, [&](const Term& relation) {
    return relation.is(Op::equal) && (put_in(relation.first(), relation.second(), rule) ||
                                      put_in(relation.second(), relation.first(), rule));
  });
  mend_capitals(rule);
  return rule;
}

}  // namespace

RuleReadings readings_of_rule(const StatedRule& rule, const OwnNames& own, ParseBudget& budget) {
  RuleReadings readings;
  if (unknown_head_in(words_of_states(rule), own)) return readings;
  const std::vector<Conditions> conditions = conditions_of(rule, own);
  for (const StackTop top : {StackTop::left, StackTop::right}) {
    const std::vector<Side> targets = rule.to ? sides_of(*rule.to, top, own, budget) : std::vector<Side>(1);
    for (const Side& from : sides_of(rule.from, top, own, budget)) {
      for (const Side& to : targets) {
        for (const Conditions& some : conditions) {
          const bool is_plain = from.is_plain && to.is_plain && &some == conditions.data();
          (is_plain ? readings.plain : readings.generous).push_back(joined(from, to, some));
        }
      }
    }
  }
  return readings;
}

std::vector<Term> readings_of_frame(Words words, const OwnNames& own, ParseBudget& budget) {
  if (unknown_head_in(words, own)) return {Term()};
  std::vector<Term> frames;
  for (const Repaired& stack : readings_of_part(tokens_of_rule(with_named_applications(words), own),
                                                Part::stack, StackTop::left, budget)) {
    // A comma that is mended into a `;` would make a frame of `seq` out of any pair.
    const bool is_frame = stack.term && stack.term.height() == 1 &&
                          (stack.change.empty() || !stack.term.first().is(Op::sequence));
    frames.push_back(is_frame ? stack.term.first() : Term());
  }
  return frames;
}

std::vector<Word> words_of_states(const StatedRule& rule) {
  std::vector<Word> words;
  const auto add = [&](const Clause& clause) {
    const std::size_t start = words.size();
    const Words stack = clause.has_state() ? clause.stack : clause.lead;
    words.insert(words.end(), stack.begin(), stack.end());
    if (clause.direction) words.push_back(*clause.direction);
    if (clause.direction) words.back().gap = Gap::space;
    const std::size_t focus = words.size();
    const Words code = clause.focus.first(length_of_focus(clause));
    words.insert(words.end(), code.begin(), code.end());
    for (const std::size_t first : {start, focus}) {
      if (first < words.size()) words[first].gap = Gap::space;
    }
  };
  add(rule.from);
  if (rule.to) {
    words.push_back({{arrow, "→"}, rule.line, Gap::space});
    add(*rule.to);
  }
  match_brackets(words);
  return words;
}

std::string without_padding(std::string text) {
  for (const std::string& added : {", " + std::string(padding), std::string(padding) + "."}) {
    for (std::size_t at = text.find(added); at != std::string::npos; at = text.find(added, at + 1)) {
      if (text.compare(at + added.size(), 1, ".") != 0) text.erase(at, added.size());
    }
  }
  return text;
}

}  // namespace kmachine::check::sheet
