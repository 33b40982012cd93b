#include <algorithm>

#include "syntax/scheme/expander.hpp"
#include "syntax/scheme/messages.hpp"
#include "syntax/scheme/reader.hpp"
#include "syntax/scheme/terms.hpp"
#include "syntax/substitution.hpp"

namespace kmachine::scheme {
namespace {

Symbol name_in(const Term& symbol) { return Symbol(symbol.text()); }

void require_few_enough(std::span<const Term> parameters) {
  if (parameters.size() > max_parameters)
    throw Failure::limit({say::too_many_parameters(max_parameters), parameters[max_parameters].span()});
}

}  // namespace

Expander::Expander(Origin origin, std::span<const Symbol> defined) : origin_(origin) {
  for (const Symbol name : defined) scopes_[name].resize(1);
}

// Scopes.

void Expander::enter(const Written* form, Terms names) {
  std::unordered_map<std::string_view, Span> first_places;
  for (const Term& name : names) {
    if (!name.is(Kind::symbol)) form->refuse(name.span());
    const auto [first, is_new] = first_places.try_emplace(name.text(), name.span());
    if (!is_new) throw bound_twice(name.text(), name.span(), first->second);
    scopes_[name_in(name)].emplace_back();
  }
}

Term Expander::leave(Terms names, Term body) {
  for (auto name = names.rbegin(); name != names.rend(); ++name) {
    const auto scope = scopes_.find(name_in(*name));
    const Kind kind = scope->second.back().is_assigned ? Kind::stored_parameter : Kind::parameter;
    body = Term::parameter(kind, scope->first, std::move(body), name->span());
    scope->second.pop_back();
    if (scope->second.empty()) scopes_.erase(scope);
  }
  return body;
}

// parameters ::= (x …) | (x … . rest) | rest
Term Expander::procedure(const Written& form, const Term& parameters,
                         const std::function<Term()>& read_body) {
  auto [names, rest] = elements_of(parameters);
  if (!rest.is(Kind::nil)) names.push_back(rest);
  require_few_enough(names);
  enter(&form, names);
  return Term::form(rest.is(Kind::nil) ? Form::procedure : Form::variadic, {leave(names, read_body())},
                    form.span);
}

// (let ([x e] …) body)   (let name ([x e] …) body)
Term Expander::let(const Written& form) {
  const bool is_named = form.rest[0].is(Kind::symbol);
  if (is_named && form.rest.size() < 3) form.refuse(form.span);
  std::vector<Term> names;
  std::vector<Term> parts(1);
  for (const Term& datum : form.list(form.rest[is_named ? 1 : 0])) {
    const std::vector<Term> binding = form.list(datum, 2, 2);
    names.push_back(binding[0]);
    parts.push_back(expression(binding[1]));
  }
  if (is_named) {
    const Terms loop(form.rest.data(), 1);
    enter(&form, loop);
    parts[0] =
        leave(loop, procedure(form, list_of(names, {}), [&] { return body(form.from(2), form.span); }));
    return with_parts(Form::named_let, parts, form.span);
  }
  enter(&form, names);
  parts[0] = leave(names, body(form.from(1), form.span));
  // A block is written `(let () …)` already.
  return parts[0].is(Form::block) ? parts[0] : with_parts(Form::let, parts, form.span);
}

// (let* ([x e] …) body)
Term Expander::let_star(const Written& form) {
  std::vector<std::vector<Term>> bindings;
  for (const Term& datum : form.list(form.rest[0])) {
    std::vector<Term>& binding = bindings.emplace_back(form.list(datum, 2, 2));
    binding[1] = expression(binding[1]);
    enter(&form, {binding.data(), 1});
  }
  Term rest = body(form.from(1), form.span);
  for (; !bindings.empty(); bindings.pop_back()) {
    const std::vector<Term>& binding = bindings.back();
    const Span span{bindings.size() == 1 ? form.span.begin : binding[0].span().begin, form.span.end};
    rest = with_parts(Form::let_star, std::array{leave({binding.data(), 1}, rest), binding[1]}, span);
  }
  return rest;
}

// (do ([x start step] …) (test result …) command …) is a named `let`.
Term Expander::do_loop(const Written& form) {
  const Span span = form.span;
  std::vector<Term> names;
  std::vector<Term> parts(1);
  std::vector<Term> steps;
  for (const Term& datum : form.list(form.rest[0])) {
    const std::vector<Term> binding = form.list(datum, 2, 3);
    names.push_back(binding[0]);
    parts.push_back(expression(binding[1]));
    steps.push_back(binding[binding.size() == 3 ? 2 : 0]);
  }
  require_few_enough(names);
  enter(&form, names);
  steps = expressions(steps);
  const std::vector<Term> ending = expressions(form.list(form.rest[1], 1));
  std::vector<Term> commands = expressions(form.from(2));

  VariableSet taken =
      items(steps).free_variables() | items(ending).free_variables() | items(commands).free_variables();
  for (const Term& name : names) taken = taken | VariableSet(name_in(name));
  const Symbol loop = fresh_name("loop", taken);
  steps.insert(steps.begin(), Term::variable(loop, span));
  commands.push_back(with_parts(Form::call, steps, span));
  const Term result = ending.size() == 1
                          ? Term::unit(span)
                          : chain(Form::sequence, Terms(ending).subspan(1), form.rest[1].span());
  const Term round =
      Term::form(Form::conditional, {ending[0], result, chain(Form::sequence, commands, span)}, span);
  parts[0] =
      Term::parameter(Kind::parameter, loop, Term::form(Form::procedure, {leave(names, round)}, span), span);
  return with_parts(Form::do_loop, parts, span);
}

// Definitions.

// (letrec ([x e] …) body)
Term Expander::letrec(const Written& form) {
  const std::vector<Term> bindings = form.list(form.rest[0]);
  std::vector<Term> names;
  names.reserve(bindings.size());
  for (const Term& binding : bindings) names.push_back(form.list(binding, 2, 2)[0]);
  enter(&form, names);
  std::vector<Term> terms;
  terms.reserve(bindings.size() + 1);
  for (const Term& binding : bindings)
    terms.push_back(Term::form(
        Form::definition, {expression(binding.second().first()), variable(binding.first())}, binding.span()));
  terms.push_back(body(form.from(1), form.span));
  return block(Form::letrec, names, std::move(terms), form.span);
}

// (local [(define …) …] body)
Term Expander::local(const Written& form) {
  std::vector<Written> definitions;
  std::vector<Term> names;
  for (const Term& datum : form.list(form.rest[0])) {
    if (!starts_with(datum, Keyword::define)) form.refuse(datum.span());
    definitions.push_back(written(datum));
    names.push_back(name_defined_by(datum));
  }
  enter(&form, names);
  std::vector<Term> terms;
  terms.reserve(definitions.size() + 1);
  for (const Written& written : definitions) terms.push_back(definition(written));
  terms.push_back(body(form.from(1), form.span));
  return block(Form::local, names, std::move(terms), form.span);
}

// body ::= (definition | e)* e
Term Expander::body(Terms data, Span span) {
  std::vector<Term> flat;
  flatten(data, flat);
  std::vector<Term> names;
  for (const Term& datum : flat) {
    if (starts_with(datum, Keyword::define)) names.push_back(name_defined_by(datum));
  }
  const Span place{data.front().span().begin, data.back().span().end};
  if (names.empty()) return chain(Form::sequence, expressions(data), place);

  enter(nullptr, names);
  std::vector<Term> terms;
  terms.reserve(flat.size());
  for (const Term& datum : flat)
    terms.push_back(starts_with(datum, Keyword::define) ? definition(written(datum)) : expression(datum));
  if (terms.back().is(Form::definition) && origin_ != Origin::chain)
    throw Failure::bad_input({say::body_ends_in_definition(), terms.back().span()});
  return block(Form::block, names, std::move(terms), span);
}

/// The definitions inside a `begin` belong to the body around it.
void Expander::flatten(Terms data, std::vector<Term>& flat) const {
  for (const Term& datum : data)
    starts_with(datum, Keyword::begin) ? flatten(written(datum).rest, flat) : flat.push_back(datum);
}

Term Expander::block(Form form, Terms names, std::vector<Term> terms, Span span) {
  if (names.empty()) return terms.back();
  for (Term& term : terms) term = marked_constant(term);
  for (const Term& name : names) scopes_.at(name_in(name)).back().is_assigned = true;
  return Term::form(form, {leave(names, chain(Form::sequence, terms, span))}, span);
}

/// Only once all of its scope has been read is a name known never to be assigned.
Term Expander::marked_constant(const Term& term) const {
  const bool is_constant = term.is(Form::definition) && term.first().is_procedure() &&
                           scopes_.contains(term.second().name()) &&
                           !scopes_.at(term.second().name()).back().is_assigned;
  return is_constant ? Term::form(Form::constant, {term.first(), term.second()}, term.span()) : term;
}

Term Expander::name_defined_by(const Term& datum) const {
  const Written form = written(datum);
  Term name = form.rest[0];
  while (name.is(Op::cons)) name = Term(name.first());
  if (!name.is(Kind::symbol)) form.refuse(name.span());
  return name;
}

// (define x e)   (define (f . parameters) body)   (define ((f . parameters) . parameters) body)
Term Expander::definition(const Written& form) {
  std::vector<Term> heads{form.rest[0]};
  while (heads.back().is(Op::cons)) heads.push_back(heads.back().first());
  const Term target = Term::variable(name_in(heads.back()), heads.back().span());
  heads.pop_back();
  if (heads.empty() && form.rest.size() > 2) form.refuse(form.rest[2].span());
  return Term::form(Form::definition,
                    {heads.empty() ? expression(form.rest[1]) : curried(form, heads), target}, form.span);
}

/// The last of the heads has the parameters of the outermost procedure.
Term Expander::curried(const Written& form, Terms heads) {
  return procedure(form, heads.back().second(), [&] {
    return heads.size() == 1 ? body(form.from(1), form.span) : curried(form, heads.first(heads.size() - 1));
  });
}

// The top level.

std::vector<Term> Expander::program(std::span<const Term> forms) {
  std::vector<Term> flat;
  flatten(forms, flat);
  for (const Term& datum : flat) {
    if (!starts_with(datum, Keyword::define)) continue;
    const Symbol name = name_in(name_defined_by(datum));
    const bool is_defined_again = scopes_.contains(name);
    scopes_[name] = {{is_defined_again}};
    if (!is_defined_again) defined_.push_back(name);
  }
  std::vector<Term> terms;
  for (const Term& datum : forms) {
    if (!starts_with(datum, Keyword::import)) terms.push_back(top_level_form(datum));
  }
  for (Term& term : terms) term = marked_constant(term);
  return terms;
}

Term Expander::top_level_form(const Term& datum) {
  if (starts_with(datum, Keyword::define)) return definition(written(datum));
  if (!starts_with(datum, Keyword::begin) || datum.second().is(Kind::nil)) return expression(datum);
  std::vector<Term> terms = written(datum).rest;
  for (Term& term : terms) term = top_level_form(term);
  return chain(Form::sequence, terms, datum.span());
}

}  // namespace kmachine::scheme
