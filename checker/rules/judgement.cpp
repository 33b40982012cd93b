#include "checker/rules/judgement.hpp"

#include <algorithm>

#include "checker/rules/messages.hpp"
#include "syntax/print/text.hpp"
#include "syntax/traversal.hpp"

namespace kmachine::check::sheet {
namespace {

namespace phrase = say::of_rules;

/// The first of the names that the text explains in a way that could not be read.
std::optional<std::string_view> explained_among(const Metavariables& names, const Conditions& conditions) {
  Metavariables explained = conditions.explained;
  for (const Term& relation : conditions.relations) explained.merge(metavariables_in(relation));
  const auto found = std::find_first_of(names.begin(), names.end(), explained.begin(), explained.end());
  return found == names.end() ? std::nullopt : std::optional(*found);
}

/// A name that is only a result, or that is called, may well be defined somewhere else.
std::optional<std::string_view> unknown_in_result(const RuleReading& rule) {
  const Metavariables unbound = unbound_in(rule);
  std::optional<std::string_view> unknown;
  for_each_subterm(rule.to.focus, [&](const Term& part) {
    const bool is_whole = part.identity() == rule.to.focus.identity();
    const Term& name = part.is(Op::apply) ? part.first() : part;
    if (name.is(Kind::variable) && unbound.contains(name.name().text()) && (is_whole || part.is(Op::apply)))
      unknown = name.name().text();
    if (part.is(Op::apply) && !unknown && !unbound.empty()) unknown = *unbound.begin();
    // Two operands side by side have lost a sign that could not be typeset.
    if (part.is(Op::apply) && !unknown) unknown = Symbol(to_text(part)).text();
    return Walk::into;
  });
  return unknown;
}

/// Why a rule that differs from the true one may still be meant well. It is empty if there is no reason.
Message excuse_for(const RuleReading& rule, const TrueRule* truth, const Alignment& alignment) {
  if (const auto name = explained_among(unbound_in(rule), rule.conditions))
    return phrase::depends_on(quote(*name));
  if (metavariables_in(rule.from).contains("…") || metavariables_in(rule.to).contains("…"))
    return phrase::depends_on(quote("…"));
  for (const Term& stack : {rule.from.stack, rule.to.stack}) {
    if (stack.is(Kind::stack) && stack.first().is(Kind::nameless_frame))
      return phrase::depends_on(quote(stack.first()));
  }
  if (truth == nullptr) {
    const auto name = explained_among(metavariables_in(rule.from.focus), rule.conditions);
    return name && rule.from.mode == Mode::returning ? phrase::depends_on(quote(*name)) : Message();
  }
  if (truth->schema.from.store) return phrase::other_store();
  // `λx.e[x := v]` is how many write that the body gets the value.
  const Term& result = rule.to.focus;
  if (truth->schema.rule.kind == RuleKind::beta &&
      ((result.is(Kind::lambda) && result.body().is(Kind::substitution)) ||
       (result.is(Kind::substitution) && result.body().is(Kind::lambda))))
    return phrase::keeps_the_lambda();
  if (truth->schema.to.focus.is(Kind::substitution) && !rule.to.focus.is(Kind::substitution)) {
    // "… → P ≻ e, with v in the place of x"
    const Term variable = filled(metavariable(truth->schema.to.focus.name().text()), alignment.meanings);
    if (explained_among(metavariables_in(variable), rule.conditions))
      return phrase::depends_on(quote(variable));
  }
  if (alignment.evaluates_again) return phrase::value_evaluated_again();
  if (alignment.narrowed.empty()) return {};
  // `P ≻ suma(v1, v2) → P ≺ v1 + v2` is a short cut, but `suma(-, v1); P ≺ v2` only has its hole astray.
  const Term& written = alignment.meanings.at(alignment.narrowed);
  const bool is_a_choice =
      alignment.narrowed[0] != 'P' && (rule.from.mode == Mode::evaluating || !written.is(Kind::variable));
  return is_a_choice || alignment.is_exact() ? phrase::special_case(quote(written), quote(alignment.narrowed))
                                             : Message();
}

void judge_result(Judgement& judgement) {
  const RuleReading& rule = judgement.reading;
  const Trial& trial = judgement.trial = try_result(judgement.truth->schema.rule.op, rule);
  Conditions in_words = rule.conditions;
  in_words.relations.clear();
  const bool is_one_case = metavariables_in(rule.to.focus).empty();
  const auto in_case = explained_among(is_one_case ? metavariables_in(rule.from) : Metavariables(), in_words);

  if (trial.wrong.empty() && !trial.right.empty()) {
    judgement.fit = Fit::right;
  } else if (const auto name = in_case ? in_case : unknown_in_result(rule)) {
    judgement.doubt = phrase::depends_on(quote(*name));
  } else if (trial.wrong.empty()) {
    judgement.doubt = trial.disputed.empty() ? phrase::unknown_rule()
                                             : phrase::edge_case(quote(trial.disputed.rbegin()->first));
  }
}

}  // namespace

Metavariables unbound_in(const RuleReading& reading) {
  Metavariables names = metavariables_in(reading.to);
  for (const std::string_view given : metavariables_in(reading.from)) names.erase(given);
  return names;
}

Judgement judge_reading(const RuleReading& reading, const Rulebook& book) {
  Judgement judgement{Fit::wrong, reading};
  Alignment alignment;
  for (const TrueRule& truth : book.rules) {
    alignment = align(truth, reading);
    if (alignment.faults_before > 0) continue;
    judgement.truth = &truth;
    break;
  }
  if (!reading.to.focus) return judgement;

  if (judgement.truth != nullptr && alignment.is_exact() && alignment.narrowed.empty()) {
    const Term& value = reading.from.focus;
    if (judgement.truth->is_computed) {
      judge_result(judgement);
    } else if (judgement.truth->schema.rule.kind == RuleKind::value && has_letter(value, "e") &&
               !explained_among(metavariables_in(value), reading.conditions)) {
      judgement.doubt = phrase::not_said_to_be_a_value(quote(value));
    } else {
      judgement.fit = Fit::right;
    }
  }
  if (judgement.fit == Fit::right) return judgement;
  if (judgement.doubt.empty()) judgement.doubt = excuse_for(reading, judgement.truth, alignment);
  if (!judgement.doubt.empty()) judgement.fit = Fit::in_doubt;
  return judgement;
}

}  // namespace kmachine::check::sheet
