#include "machine/variables.hpp"

#include "frames/environment.hpp"
#include "syntax/substitution.hpp"

namespace kmachine {

Control Variables::bind(const Term& binder, const Term& value, const Term& environment) const {
  if (semantics_.machine == Machine::k) return {instantiate(binder, value)};
  return {binder.body(), is_dynamic() ? rebind(environment, binder.name(), value)
                                      : Term::environment(environment, binder.name(), value)};
}

Control Variables::unroll(const Term& fix, const Term& environment) const {
  if (semantics_.machine == Machine::k) return {instantiate(fix, fix)};
  return {fix.body(), Term::recursive_environment(environment, fix.name(), fix.body())};
}

// Under dynamic scope a function sees its caller's variables. One of several parameters carries its earlier
// arguments along, in a closure, since they are all bound by the one call.
Control Variables::enter(const Term& function, const Term& argument, const Term& caller) const {
  const bool is_closure = function.is(Kind::closure);
  const Term& lambda = is_closure ? function.first() : function;
  if (!is_dynamic()) return bind(lambda, argument, is_closure ? function.second() : caller);

  const Term arguments =
      Term::environment(is_closure ? function.second() : Term::empty_environment(), lambda.name(), argument);
  if (lambda.has_more_parameters()) return {Term::closure(lambda.body(), arguments), caller};
  std::vector<const Term*> newest_first;
  for (const Term* binding = &arguments; binding->is_environment(); binding = &binding->first())
    newest_first.push_back(binding);
  Term environment = caller;
  for (; !newest_first.empty(); newest_first.pop_back())
    environment = rebind(environment, newest_first.back()->name(), newest_first.back()->second());
  return {lambda.body(), environment};
}

Term Variables::delay(const Term& expression, const Term& environment, Store& store) const {
  if (semantics_.machine == Machine::k || is_finished(expression)) return expression;
  // A variable passes on what it is bound to, so that a loop does not build a chain of them.
  if (Term shared = expression.is(Kind::variable) ? look_up(environment, expression.name()) : Term())
    return shared;
  Term delayed = Term::closure(expression, environment);
  if (semantics_.strategy == Strategy::by_name || delayed.is_value()) return delayed;
  Term thunk = Term::thunk(store.size());
  store = store.with(thunk, std::move(delayed));
  return thunk;
}

std::optional<Step> look_up(const State& state, const Variables& variables) {
  const Term bound = look_up(state.environment, state.focus.name());
  if (!bound) return std::nullopt;
  const Term& meaning = bound.is(Kind::thunk) ? state.store.at(bound.address()) : bound;

  // P | ρ ≻ x  →  P ≺ v,  where ρ(x) is v, or a thunk that has been updated to v
  if (meaning.is_value()) {
    // Under dynamic scope, recursion does not close a function over its environment either.
    const bool is_tied = variables.is_dynamic() && meaning.is(Kind::closure) &&
                         meaning.second().is(Kind::recursive_environment);
    return Step{{RuleKind::lookup},
                {state.stack, Mode::returning, is_tied ? meaning.first() : meaning, state.store}};
  }
  // P | ρ ≻ x  →  P | ρ' ≻ e,  where ρ(x) = ⟨e, ρ'⟩
  if (!bound.is(Kind::thunk))
    return Step{{RuleKind::lookup},
                {state.stack, Mode::evaluating, meaning.first(), state.store, meaning.second()}};

  // P | ρ ≻ x  →  update(θ, -); P | ρ' ≻ e,  where ρ(x) = θ and μ(θ) = ⟨e, ρ'⟩
  const Stack waiting = state.stack.push(Frame(Term::update(bound, state.focus.span())));
  return Step{{RuleKind::force}, {waiting, Mode::evaluating, meaning.first(), state.store, meaning.second()}};
}

}  // namespace kmachine
