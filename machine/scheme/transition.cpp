#include "machine/scheme/transition.hpp"

#include "frames/environment.hpp"
#include "syntax/equivalence.hpp"
#include "syntax/scheme/builtins.hpp"

namespace kmachine::scheme {

Term Transition::meaning_of(const Term& variable) const {
  const Term local =
      state.environment && variable.is(Kind::variable) ? look_up(state.environment, variable.name()) : Term();
  return local ? local : variable;
}

Term Transition::value_of(const Term& variable) const {
  Term meaning = meaning_of(variable);
  if (meaning.is(Kind::cell)) return state.store.at(meaning.address());
  if (!meaning.is(Kind::variable)) return meaning;
  const Term defined = top_level().value_of(meaning.name());
  return defined ? defined : built_in_value(meaning.name(), meaning.span());
}

Term Transition::ready(const Term& part) const {
  if (variables.is_finished(part)) return part;
  if (part.is_procedure()) return Term::closure(part, state.environment);
  if (!part.is(Kind::variable) && !part.is(Kind::cell)) return {};
  const Term value = value_of(part);
  if (!value || (!value.is(Form::named) && !value.is(Kind::builtin))) return {};
  const Term meaning = meaning_of(part);
  const bool is_its_name = value.is(Form::named)
                               ? alpha_equivalent(value.first(), meaning)
                               : meaning.is(Kind::variable) && meaning.name() == value.name();
  return is_its_name ? value : Term();
}

Store Transition::storing(const Term& form, Term value) const {
  const Term target = meaning_of(form.second());
  if (form.is(Form::constant)) value = Term::form(Form::named, {target, value}, value.span());
  if (target.is(Kind::cell)) return state.store.with(target, std::move(value));
  TopLevel changed = top_level();
  form.is(Form::assignment) ? changed.assign(target, value) : changed.define(target, value);
  return state.store.with(std::move(changed));
}

Transition::Entry Transition::bound(Entry binders, Values values) const {
  auto& [control, store] = binders;
  for (Term value : values) {
    const Term parameter = control.code;
    if (parameter.is(Kind::stored_parameter)) {
      Term cell = Term::cell(store.size(), parameter.name(), parameter.span());
      store = store.with(cell, std::move(value));
      value = std::move(cell);
    }
    control = variables.bind(parameter, value, control.environment);
  }
  return binders;
}

Transition::Entry Transition::looping(const Term& loop, Values values) const {
  const Term cell = Term::cell(state.store.size(), loop.name(), loop.span());
  const auto [procedure, environment] = variables.bind(loop, cell, state.environment);
  Term value = environment ? Term::closure(procedure, environment) : procedure;
  if (loop.is(Kind::parameter)) value = Term::form(Form::named, {cell, value}, value.span());
  return bound({{procedure.first(), environment}, state.store.with(cell, value)}, values);
}

}  // namespace kmachine::scheme
