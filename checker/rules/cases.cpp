#include "checker/rules/cases.hpp"

#include <algorithm>

#include "checker/rules/metavariables.hpp"
#include "machine/step.hpp"
#include "syntax/equivalence.hpp"
#include "syntax/print/text.hpp"
#include "syntax/traversal.hpp"

namespace kmachine::check::sheet {
namespace {

/// Enough for any expression that fits in a rule.
constexpr std::size_t most_steps = 200;

/// These tell any two operators apart. A rule over `n + 1` reaches every operand that is required.
std::vector<Term> samples_of(Sort sort) {
  if (sort == Sort::boolean) return {Term::boolean(false), Term::boolean(true)};
  std::vector<Term> numbers;
  for (const int number : {-1, 0, 1, 2, 3, 4}) numbers.push_back(Term::integer(Integer(number)));
  return numbers;
}

bool is_negative(const Term& term) { return term.is(Kind::integer) && term.number() < Integer(0); }

bool is_agreed(const Term& operation, const Term& outcome) {
  const std::span<const Term> operands = operation.children();
  return !outcome.is(Kind::error) && !is_negative(outcome) &&
         std::none_of(operands.begin(), operands.end(), is_negative);
}

/// Every way to give the names a sample each.
std::vector<Meanings> assignments_of(const Metavariables& names, Sort sort) {
  std::vector<Meanings> all(1);
  for (const std::string_view name : names) {
    std::vector<Meanings> longer;
    for (const Meanings& start : all) {
      for (const Term& sample : samples_of(sort)) longer.emplace_back(start)[name] = sample;
    }
    all = std::move(longer);
  }
  return all;
}

/// The operation with its operands worked out, if they are literals.
Term on_literals(const Term& operation, const Meanings& meanings) {
  Term result = operation;
  for (std::size_t at = 0; at < operation.children().size(); ++at) {
    const Term operand = outcome_of(filled(operation.children()[at], meanings));
    if (!operand || (!operand.is(Kind::integer) && !operand.is(Kind::boolean))) return {};
    result = result.with_child(at, operand);
  }
  return result;
}

bool is_arithmetic(const Term& term) {
  bool all = true;
  for_each_subterm(term, [&](const Term& part) {
    all = all && (part.is(Kind::operation) || part.is(Kind::conditional) || part.is(Kind::integer) ||
                  part.is(Kind::boolean) || part.is(Kind::error));
    return Walk::into;
  });
  return all;
}

bool gives(const WrittenState& written, const Meanings& meanings, const Term& outcome) {
  const Term result = outcome_of(filled(written.focus, meanings));
  if (!result || !same_head(result, outcome)) return false;
  return outcome.is(Kind::error) ? written.mode != Mode::returning : written.mode != Mode::unwinding;
}

}  // namespace

Term outcome_of(const Term& closed) {
  if (!is_arithmetic(closed)) return {};
  State state = State::initial(closed);
  try {
    for (std::size_t steps = 0; steps < most_steps; ++steps) {
      std::optional<Step> taken = step(state);
      if (!taken) return state.stack.empty() && state.mode != Mode::evaluating ? state.focus : Term();
      state = std::move(taken->next);
    }
  } catch (const Failure&) {
    // A result past the limit on integers is not what the operator gives on small operands.
    return {};
  }
  return {};
}

Trial try_result(Op op, const RuleReading& rule) {
  const Term& frame = rule.from.stack.first();
  const Term operation = frame.with_child(frame.children().size() - 1, rule.from.focus);
  const Metavariables names = metavariables_in(operation);
  Trial trial;
  if (names.size() > operation.children().size()) return trial;

  std::vector<Term> guards = rule.conditions.relations;
  std::erase_if(guards, [&](const Term& guard) {
    const Metavariables used = metavariables_in(guard);
    return !std::includes(names.begin(), names.end(), used.begin(), used.end());
  });
  trial.has_guard = !guards.empty();
  for (const Meanings& meanings : assignments_of(names, describe(op).signature.operands[0])) {
    const auto holds = [&](const Term& guard) {
      const Term truth = outcome_of(filled(guard, meanings));
      return truth && truth.is(Kind::boolean) && truth.truth();
    };
    const Term instance = on_literals(operation, meanings);
    const Term outcome = instance ? outcome_of(instance) : Term();
    if (!outcome || !std::all_of(guards.begin(), guards.end(), holds)) continue;
    Cases& failures = is_agreed(instance, outcome) ? trial.wrong : trial.disputed;
    (gives(rule.to, meanings, outcome) ? trial.right : failures)[to_text(instance)] = instance;
  }
  return trial;
}

Cases required_cases(Op op) {
  const Signature& signature = describe(op).signature;
  const Term operation = signature.arity == 1 ? Term::operation(op, metavariable("a"))
                                              : Term::operation(op, metavariable("a"), metavariable("b"));
  Cases cases;
  for (const Meanings& meanings : assignments_of(metavariables_in(operation), signature.operands[0])) {
    const Term instance = filled(operation, meanings);
    if (is_agreed(instance, outcome_of(instance))) cases[to_text(instance)] = instance;
  }
  return cases;
}

}  // namespace kmachine::check::sheet
