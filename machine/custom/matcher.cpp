#include "machine/custom/matcher.hpp"

#include <algorithm>

#include "frames/environment.hpp"
#include "machine/custom/environments.hpp"
#include "machine/primitives.hpp"
#include "syntax/equivalence.hpp"
#include "syntax/substitution.hpp"
#include "syntax/work.hpp"

namespace kmachine::custom {
namespace {

/// The part of a stack's pattern that is a run of frames, if one is.
const Template* run_in(const Template& pattern) {
  if (pattern.parts.size() != 2) return nullptr;
  if (pattern.parts[0].is_a_run) return pattern.parts.data();
  return pattern.parts[1].is_a_run ? &pattern.parts[1] : nullptr;
}

/// The empty stack of a sort.
Term bottom_of(const Grammar& grammar, SortId sort) {
  for (const auto& [index, production] : grammar.sorts[sort].forms) {
    if (grammar.constructors[index].parts.empty()) return make(grammar.constructors[index], {});
  }
  unreachable();
}

/// A function or a continuation is not: it binds a name, or holds an environment or a stack.
bool is_data(const Grammar& grammar, const Term& term) {
  const Constructor* form = constructor_of(grammar, term);
  return form == nullptr || std::none_of(form->parts.begin(), form->parts.end(), [&](const PartPlace& part) {
           const SortKind kind = grammar.sorts[part.widest].kind;
           return part.role == PartPlace::Role::binder || kind == SortKind::environment ||
                  (kind == SortKind::stack && part.role != PartPlace::Role::rest);
         });
}

/// Locations are numbered in the order in which they are made.
Term fresh_location(std::string_view letter, const Term& store) {
  std::size_t number = 0;
  for (const Term* cell = &store; cell->is_environment(); cell = &cell->first()) ++number;
  while (look_up(store, Symbol(std::string(letter) + std::to_string(number)))) ++number;
  return Term::variable(Symbol(std::string(letter) + std::to_string(number)));
}

}  // namespace

Term Matcher::apply(const FileRule& rule, const Term& term) {
  forget_since(0);
  if (values_.size() < rule.metavariables.size()) values_.resize(rule.metavariables.size());
  runs_.clear();
  if (obstacle_) obstacle_ = {};
  rule_ = &rule;
  return match(rule.from, term) ? finish(0, 0) : Term();
}

Rule Matcher::rule_taken() const {
  Rule taken = rule_->rule();
  for (const auto& [op, name] : rule_->names) {
    const Term& met = values_[rule_->family];
    if (met && head_of(met) == grammar_.constructors[op].name) taken.name = name;
  }
  return taken;
}

void Matcher::forget_since(std::size_t bound) {
  for (; bound_.size() > bound; bound_.pop_back()) values_[bound_.back()] = {};
}

bool Matcher::match(const Template& pattern, const Term& term) {
  switch (pattern.form) {
    case Template::Form::metavariable:
      if (values_[pattern.index]) return alpha_equivalent(values_[pattern.index], term);
      if (pattern.must_be && !is_of_sort(grammar_, term, *pattern.must_be)) return false;
      values_[pattern.index] = term;
      bound_.push_back(pattern.index);
      return true;
    case Template::Form::integer: return term.is(Kind::integer) && term.number() == Integer(pattern.number);
    case Template::Form::empty_environment: return term.is(Kind::empty_environment);
    case Template::Form::environment: return match_environment(pattern, term);
    case Template::Form::construct: break;
  }
  const Constructor& constructor = grammar_.constructors[pattern.index];
  if (constructor.computation != Computation::none) {
    const Term value = built(pattern);
    return value && alpha_equivalent(value, term);
  }
  if (constructor.rest && run_in(pattern) != nullptr) {
    runs_.push_back({&pattern, term});
    return true;
  }
  if (head_of(term) != constructor.name) return false;
  // Forms come before metavariables, since most rules fail on a form.
  for (const bool is_metavariable : {false, true}) {
    for (std::size_t index = 0; index < pattern.parts.size(); ++index) {
      const Template& part = pattern.parts[index];
      if ((part.form == Template::Form::metavariable || part.form == Template::Form::environment) ==
              is_metavariable &&
          !match(part, part_of(constructor, term, index)))
        return false;
    }
  }
  return true;
}

// It may be known from an equation that has not been reached: `μ[θ ↦ v] … where ρ(x) = θ`.
Term Matcher::key_of(const Template& key) {
  if (values_[key.index]) return values_[key.index];
  for (const Condition& condition : rule_->where) {
    for (const auto& [side, other] :
         {std::pair(&condition.left, &condition.right), std::pair(&condition.right, &condition.left)}) {
      if (condition.test != Condition::Test::equals || side->form != key.form || side->index != key.index)
        continue;
      if (Term name = built(*other)) return name;
    }
  }
  return {};
}

// `ρ[x ↦ v]` looks `x` up if it is known already, and otherwise takes the newest binding.
bool Matcher::match_environment(const Template& pattern, const Term& environment) {
  if (!environment.is_environment()) return false;
  if (const Term name = key_of(pattern.parts[1])) {
    const Term value = name.is(Kind::variable) ? bound_in(environment, name.name()) : Term();
    return value && match(pattern.parts[1], name) && match(pattern.parts[2], value) &&
           match(pattern.parts[0], environment);
  }
  return match(pattern.parts[1], Term::variable(environment.name())) &&
         match(pattern.parts[2], environment.second()) && match(pattern.parts[0], environment.first());
}

Term Matcher::finish(std::size_t runs_done, std::size_t conditions_done) {
  for (; runs_done == runs_.size(); ++conditions_done) {
    if (conditions_done == rule_->where.size()) return built(rule_->to);
    if (!holds(rule_->where[conditions_done])) return {};
  }
  return try_each_length(runs_done, conditions_done);
}

// A run is the fewest frames for which the rule applies.
Term Matcher::try_each_length(std::size_t run, std::size_t conditions_done) {
  const WaitingRun waiting = runs_[run];
  const Template& frames = *run_in(*waiting.pattern);
  const Template& below = waiting.pattern->parts[&frames == waiting.pattern->parts.data() ? 1 : 0];
  const std::size_t bound = bound_.size();
  const std::size_t runs = runs_.size();
  std::vector<const Term*> passed;
  for (const Term* rest = &waiting.stack;; rest = &rest->second()) {
    spend_work(1);
    if (match(below, *rest)) {
      Term upper = bottom_of(grammar_, frames.must_be.value_or(0));
      for (auto frame = passed.rbegin(); frame != passed.rend(); ++frame)
        upper = Term::stack(**frame, std::move(upper));
      if (Term result = match(frames, upper) ? finish(run + 1, conditions_done) : Term()) return result;
    }
    forget_since(bound);
    runs_.resize(runs);
    if (!rest->is(Kind::stack)) return {};
    passed.push_back(&rest->first());
  }
}

bool Matcher::holds(const Condition& condition) {
  using enum Condition::Test;
  if (condition.is_recursive) {
    values_[condition.left.index] = Term::construct(Symbol(itself), {});
    const Term environment = built(condition.right);
    values_[condition.left.index] = {};
    return environment && match(condition.left, environment);
  }
  if (condition.test == equals) {
    const Term value = built(condition.pattern == &Condition::left ? condition.right : condition.left);
    return value && match(condition.*condition.pattern, value);
  }
  const Term right = built(condition.right);
  if (right && condition.test == is_fresh)
    return match(condition.left, fresh_location(stem_of(rule_->metavariables[condition.left.index]), right));
  const Term left = right ? built(condition.left) : Term();
  if (!left) return false;
  if (condition.test == differs) return !alpha_equivalent(left, right);
  if (condition.test == compares)
    return left.is(Kind::integer) && right.is(Kind::integer) &&
           calculated(condition.comparison, std::array{left, right}).truth();
  return left.is(Kind::variable) &&
         static_cast<bool>(look_up(right, left.name())) == (condition.test == is_bound);
}

Term Matcher::built(const Template& pattern) {
  if (pattern.form == Template::Form::metavariable) return values_[pattern.index];
  if (pattern.form == Template::Form::integer) return Term::integer(Integer(pattern.number));
  if (pattern.form == Template::Form::empty_environment) return Term::empty_environment();
  Parts parts;
  for (const Template& part : pattern.parts) {
    if (!parts.emplace_back(built(part))) return {};
  }
  if (pattern.form == Template::Form::environment) {
    if (!parts[1].is(Kind::variable)) return {};
    const auto with = grammar_.is_location(parts[1].name().text()) ? stored : extended;
    return with(parts[0], parts[1].name(), std::move(parts[2]));
  }

  const Constructor& constructor = grammar_.constructors[pattern.index];
  if (constructor.computation != Computation::none) return computed(constructor, parts);
  if (constructor.rest && run_in(pattern) != nullptr)
    return spliced(parts[1 - *constructor.rest], parts[*constructor.rest]);
  return make(constructor, std::move(parts));
}

Term Matcher::computed(const Constructor& constructor, Parts& parts) {
  const Term& name = parts.back();
  if (constructor.computation == Computation::substitution)
    return name.is(Kind::variable) ? substitute(parts[0], name.name(), parts[1]) : Term();
  if (constructor.computation == Computation::lookup) {
    Term value = name.is(Kind::variable) ? bound_in(parts[0], name.name()) : Term();
    if (!value) obstacle_ = name;
    return value;
  }

  const bool is_arithmetic = constructor.computation == Computation::arithmetic;
  const Constructor* op = is_arithmetic ? &constructor : constructor_of(grammar_, parts[0]);
  Term result = calculated(op == nullptr ? std::nullopt : op->meaning,
                           std::span<const Term>(parts.data(), parts.size()).subspan(is_arithmetic ? 0 : 1));
  if (!result) obstacle_ = make(constructor, std::move(parts));
  if (!result || result.is(Kind::integer)) return result;
  // A machine with no truth values has 1 and 0 for them.
  const auto truth = std::find_if(grammar_.constructors.begin(), grammar_.constructors.end(),
                                  [&](const Constructor& any) { return any.truth == result.truth(); });
  return truth == grammar_.constructors.end() ? Term::integer(Integer(result.truth() ? 1 : 0))
                                              : make(*truth, {});
}

// The operators are K's own. The result is an integer, one of K's booleans, or no term.
Term Matcher::calculated(std::optional<Op> op, std::span<const Term> operands) const {
  if (!op || describe(*op).signature.arity != operands.size()) return {};
  const auto as_in_k = [&](const Term& operand) {
    const Constructor* constant = operand.is(Kind::construct) ? constructor_of(grammar_, operand) : nullptr;
    return constant != nullptr && constant->truth ? Term::boolean(*constant->truth) : operand;
  };
  if (op == Op::equal || op == Op::not_equal) {
    const std::optional<bool> equal =
        equal_data(operands[0], operands[1], [&](const Term& part) { return is_data(grammar_, part); });
    return equal ? Term::boolean(*equal == (op == Op::equal)) : Term();
  }
  const Frame frame(operands.size() == 1 ? Term::operation(*op, Term::hole())
                                         : Term::operation(*op, as_in_k(operands[0]), Term::hole()));
  const std::optional<Computed> result = compute(frame, as_in_k(operands.back()), {}, integer_bits_);
  return result && !result->value.is(Kind::error) ? result->value : Term();
}

}  // namespace kmachine::custom
