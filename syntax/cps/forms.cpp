#include "syntax/cps/forms.hpp"

#include "syntax/cps/messages.hpp"
#include "syntax/scheme/builtins.hpp"
#include "syntax/scope.hpp"
#include "text/words.hpp"

namespace kmachine::cps {

Term call_of(const Terms& parts) { return scheme::with_parts(Form::call, parts, {}); }

Term chain_of(const Names& names, Term body) {
  for (auto name = names.rbegin(); name != names.rend(); ++name)
    body = Term::parameter(Kind::parameter, *name, std::move(body));
  return body;
}

Names names_of(const scheme::Binders& binders) {
  Names names;
  for (const Term& parameter : binders.parameters) names.push_back(parameter.name());
  return names;
}

Term procedure_of(const Names& parameters, Term body) {
  return Term::form(Form::procedure, {chain_of(parameters, std::move(body))});
}

Term let_of(const Names& names, Terms values, Term body) {
  if (names.empty()) return body;
  values.insert(values.begin(), chain_of(names, std::move(body)));
  return scheme::with_parts(Form::let, values, {});
}

Term sequence_of(const Terms& expressions) {
  Term rest = expressions.back();
  for (auto earlier = expressions.rbegin() + 1; earlier != expressions.rend(); ++earlier)
    rest = Term::form(Form::sequence, {*earlier, std::move(rest)});
  return rest;
}

Term built_in_call(std::string_view name, Terms operands) {
  operands.insert(operands.begin(), Term::builtin(Symbol(name)));
  return call_of(operands);
}

Term applied_with(Terms operands, const Term& continuation) {
  operands.back() = built_in_call("append", {operands.back(), built_in_call("list", {continuation})});
  return built_in_call("apply", std::move(operands));
}

Term identity() { return procedure_of({Symbol("x")}, Term::variable(Symbol("x"))); }

Term wrapper_of(const Term& procedure, Symbol converted) {
  const Names names = names_of(scheme::binders_of(procedure.first()));
  Terms parts{Term::variable(converted)};
  for (const Symbol name : names) parts.push_back(Term::variable(name));
  if (procedure.is(Form::variadic))
    return procedure.with_child(0, chain_of(names, applied_with(parts, identity())));
  parts.push_back(identity());
  return procedure_of(names, call_of(parts));
}

bool is_built_in(const Term& term, std::string_view names) {
  return term.is(Kind::builtin) && is_among(term.name().text(), names);
}

bool is_call_cc(const Term& term) {
  const scheme::PrimitiveRow* row = term.is(Kind::builtin) ? scheme::primitive_named(term.name()) : nullptr;
  return row != nullptr && row->primitive == scheme::Primitive::capture;
}

Symbol take_name(std::string_view base, std::unordered_set<Symbol>& taken, std::size_t& next) {
  // `+1` would be a number.
  const std::string stem = std::string(base) + (is_among(base, "+ -") ? "_" : "");
  while (true) {
    const Symbol name(next == 0 ? std::string(base) : stem + std::to_string(next));
    ++next;
    if (taken.insert(name).second) return name;
  }
}

Symbol take_name(std::string_view base, std::unordered_set<Symbol>& taken) {
  std::size_t next = 0;
  return take_name(base, taken, next);
}

Term without_hiding(const Term& program, const std::function<bool(std::string_view)>& is_needed) {
  const std::unordered_set<Symbol> taken = names_in(program);
  return respell_names(program, [&](std::string_view name) {
    std::string text(name);
    while (is_needed(text) || (text != name && taken.contains(Symbol(text)))) text += '*';
    return text;
  });
}

void refuse(const std::string& quoted, Span place, Message help) {
  throw Failure::bad_input({say::no_cps_for(quoted), place, std::move(help)});
}

}  // namespace kmachine::cps
