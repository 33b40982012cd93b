#include "syntax/cps/converter.hpp"

#include <algorithm>

#include "syntax/cps/messages.hpp"
#include "syntax/free_uses.hpp"
#include "syntax/nesting.hpp"
#include "syntax/scheme/builtins.hpp"
#include "syntax/scope.hpp"

namespace kmachine::cps {

Facts facts_of(const Term& program) {
  constexpr std::string_view with_effects =
      "display displayln write writeln print println printf newline set-car! set-cdr! set-box! list-set!";
  Facts facts;
  Names defined;
  for_each_subterm(program, [&](const Term& part) {
    if (part.is(Form::let_cc) || part.is(Form::let_ec) || is_call_cc(part)) facts.captures = true;
    if (part.is(Op::print) || part.is(Op::assign) || is_built_in(part, with_effects))
      facts.has_effects = true;
    if (part.is(Form::assignment)) facts.unsteady.insert(part.second().name());
    if (part.is(Form::definition)) defined.push_back(part.second().name());
    return Walk::into;
  });
  facts.has_effects = facts.has_effects || facts.captures || !facts.unsteady.empty();
  // A jump can make a definition again.
  if (facts.captures) facts.unsteady.insert(defined.begin(), defined.end());
  return facts;
}

std::size_t direct_parts(const Term& call) {
  const Term& head = call.first();
  if (!head.is(Kind::builtin) || is_call_cc(head)) return 0;
  if (!is_built_in(head, "apply")) return 1;
  if (!call.third().is(Form::item)) return 1;
  const Term& applied = call.third().first();
  return applied.is(Kind::builtin) && !is_call_cc(applied) && !is_built_in(applied, "apply") ? 2 : 0;
}

bool Converter::is_simple(const Term& term) {
  if (term.children().empty() || term.is_procedure() || term.is_closed_value()) return true;
  if (term.is(Form::let_cc) || term.is(Form::let_ec) || term.is(Form::named_let) || term.is(Form::do_loop) ||
      term.is(Form::cond_arrow) || (term.is(Form::call) && direct_parts(term) == 0))
    return false;
  if (const auto known = simple_.find(term.identity()); known != simple_.end()) return known->second.second;
  const NestingLevel level(depth_, term.span());
  const std::span<const Term> parts = term.children();
  const bool simple =
      std::all_of(parts.begin(), parts.end(), [&](const Term& part) { return is_simple(part); });
  simple_.try_emplace(term.identity(), term, simple);
  return simple;
}

Term Converter::converted(const Term& expression) {
  const Names free = expression.free_variables().members();
  taken_ = names_in(expression);
  met_ = {free.begin(), free.end()};
  continuations_.clear();
  next_numbers_.clear();
  return convert(expression, {});
}

// Contexts.

Term Converter::give(const Context& context, const Term& value) {
  if (context.name) return call_of({context.name, value});
  if (!context.fill) return value;
  return context.parameter == Symbol() ? context.fill(value)
                                       : let_of({context.parameter}, {value}, context.fill({}));
}

/// The context as a term: `k`, or `(λ (v) …)`.
Term Converter::reified(const Context& context) {
  if (!context.fill) return context.name ? context.name : identity();
  const Symbol name = context.parameter == Symbol() ? fresh("v") : context.parameter;
  const Term body = context.fill(Term::variable(name));
  const Terms parts = body.is(Form::call) ? scheme::parts_of(body) : Terms();
  const bool only_passes_it_on = parts.size() == 2 && parts[0].is(Kind::variable) &&
                                 parts[1].is(Kind::variable) && continuations_.contains(parts[0].name()) &&
                                 parts[1].name() == name;
  return only_passes_it_on ? parts[0] : procedure_of({name}, body);
}

/// A join point: the pending work is named, so that it can be used twice and written once.
Term Converter::with_name(const Context& context, const Branches& use) {
  const Term continuation = reified(context);
  if (continuation.is(Kind::variable)) return use({.name = continuation});
  const Symbol join = fresh("j");
  continuations_.insert(join);
  return let_of({join}, {continuation}, use({.name = Term::variable(join)}));
}

/// Evaluates the parts from left to right, and gives `finish` a simple expression for each.
Term Converter::in_turn(std::span<const Term> parts, const Finish& finish) {
  Terms done;
  return in_turn(parts, done, finish);
}

Term Converter::in_turn(std::span<const Term> parts, Terms& done, const Finish& finish) {
  const auto are_simple = [&](std::span<const Term> terms) {
    return std::all_of(terms.begin(), terms.end(), [&](const Term& term) { return is_simple(term); });
  };
  if (are_simple(parts)) {
    for (const Term& part : parts) done.push_back(direct(part));
    return finish(std::move(done));
  }
  const std::span<const Term> later = parts.subspan(1);
  return convert(parts[0], {[&](const Term& value) {
                   if (!facts_.has_effects || is_steady(value) || are_simple(later)) {
                     done.push_back(value);
                     return in_turn(later, done, finish);
                   }
                   const Symbol held = fresh("v");
                   done.push_back(Term::variable(held));
                   return let_of({held}, {value}, in_turn(later, done, finish));
                 }});
}

/// Whether it makes no difference when, or whether, the expression is evaluated.
bool Converter::is_steady(const Term& value) const {
  return value.is(Kind::variable) ? !facts_.unsteady.contains(value.name()) : value.is_value();
}

// Names.

/// Pending work moves into the scope of these binders, so one that could capture a name of it is renamed.
Converter::Scope Converter::entered(const Term& chain, const Context& context) {
  const scheme::Binders binders = scheme::binders_of(chain);
  Scope scope{names_of(binders), binders.body};
  for (Symbol& name : scope.names) {
    if (met_.insert(name).second || !context.fill) continue;
    const Symbol old = std::exchange(name, fresh(name.text()));
    scope.body = rename_free_uses(scope.body, old, name);
    met_.insert(name);
    if (facts_.unsteady.contains(old)) facts_.unsteady.insert(name);
  }
  return scope;
}

/// Every procedure calls its continuation `k`, unless it uses another of that name.
Symbol Converter::continuation_name(const VariableSet& avoided) {
  for (std::size_t count = 0;; ++count) {
    const Symbol name(count == 0 ? "k" : "k" + std::to_string(count));
    if (taken_.insert(name).second) continuations_.insert(name);
    if (continuations_.contains(name) && !avoided.contains(name)) return name;
  }
}

// Simple expressions.

/// A simple expression stays as it is, but for the procedures in it.
Term Converter::direct(const Term& simple) {
  return rewrite(simple, [&](const Term& part, const Term& parent, std::size_t index) {
    if (part.is_procedure()) return Rewrite::done(procedure(part));
    if (part.is(Kind::builtin)) {
      const bool is_operator = index == 0 && parent && parent.is(Kind::form) &&
                               scheme::has_parts(parent.form()) &&
                               !scheme::starts_with_binders(parent.form());
      return Rewrite::done(is_operator ? part : procedure(as_procedure(part)));
    }
    if (part.is(Form::call) && direct_parts(part) == 2) {
      Terms parts = scheme::parts_of(part);
      for (Term& operand : std::span(parts).subspan(2)) operand = direct(operand);
      return Rewrite::done(call_of(parts));
    }
    if (part.binds()) met_.insert(part.name());
    return part.is_closed_value() ? Rewrite::done(part) : Rewrite::inside(part);
  });
}

// (λ (x …) e) is (λ (x … k) e'). With a list of operands, the continuation is the last of the list.
Term Converter::procedure(const Term& source) {
  auto [names, body] = entered(source.first(), {});
  const Symbol k = continuation_name(body.free_variables());
  body = convert(body, {.name = Term::variable(k)});
  if (source.is(Form::procedure)) {
    names.push_back(k);
    return procedure_of(names, body);
  }
  const Term all = Term::variable(names.back());
  const Term others = built_in_call("reverse", {built_in_call("cdr", {built_in_call("reverse", {all})})});
  return source.with_child(
      0, chain_of(names, let_of({k, names.back()}, {built_in_call("last", {all}), others}, body)));
}

/// `(λ (x) (add1 x))` for `add1`: a built-in that is passed as a value has to take a continuation too.
Term Converter::as_procedure(const Term& built_in) {
  if (is_built_in(built_in, "apply")) refuse("`apply`", built_in.span(), say::define_it_yourself());
  scheme::Arity arity{0, scheme::Arity::unlimited};
  if (const scheme::PrimitiveRow* row = scheme::primitive_named(built_in.name())) {
    arity = row->arity;
  } else if (const Term definition = scheme::library_definition(built_in.name());
             definition.is(Form::procedure)) {
    arity.least = arity.most = scheme::binders_of(definition.first()).parameters.size();
  }
  if (arity.least != arity.most) {
    const Symbol all = fresh("xs");
    return Term::form(Form::variadic,
                      {chain_of({all}, built_in_call("apply", {built_in, Term::variable(all)}))});
  }
  Names names;
  Terms parts{built_in};
  while (names.size() < arity.least) parts.push_back(Term::variable(names.emplace_back(fresh("x"))));
  return procedure_of(names, call_of(parts));
}

}  // namespace kmachine::cps
