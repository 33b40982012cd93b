#include "syntax/scheme/terms.hpp"

#include <algorithm>

#include "syntax/substitution.hpp"

namespace kmachine::scheme {

Term items(std::span<const Term> terms) {
  Term rest = Term::nil();
  for (auto term = terms.rbegin(); term != terms.rend(); ++term)
    rest = Term::form(Form::item, {*term, std::move(rest)});
  return rest;
}

std::vector<Term> each_of(const Term& items) {
  std::vector<Term> terms;
  for (const Term* rest = &items; rest->is(Form::item); rest = &rest->second())
    terms.push_back(rest->first());
  return terms;
}

Term with_parts(Form form, std::span<const Term> parts, Span span) {
  return Term::form(form, {parts.front(), Term::nil(), items(parts.subspan(1))}, span);
}

std::vector<Term> parts_of(const Term& form) {
  std::vector<Term> parts = each_of(form.second());
  std::reverse(parts.begin(), parts.end());
  parts.push_back(form.first());
  for (Term& later : each_of(form.third())) parts.push_back(std::move(later));
  return parts;
}

bool have_as_many_parts(const Term& a, const Term& b) {
  if (!a.is(Kind::form) || a.is(Form::item)) return true;
  const auto count = [](const Term& form) {
    return std::pair(binders_of(form.first()).parameters.size(), each_of(form.body()).size());
  };
  return count(a) == count(b);
}

Term list_of(std::span<const Term> values, Span span, Term last) {
  for (auto value = values.rbegin(); value != values.rend(); ++value)
    last = Term::operation(Op::cons, *value, std::move(last), span);
  return last;
}

Binders binders_of(const Term& chain) {
  std::vector<Term> parameters;
  const Term* rest = &chain;
  for (; rest->is_parameter(); rest = &rest->body()) parameters.push_back(*rest);
  return {std::move(parameters), *rest};
}

std::vector<Term> sequence_of(const Term& body) {
  std::vector<Term> expressions;
  const Term* rest = &body;
  for (; rest->is(Form::sequence); rest = &rest->second()) expressions.push_back(rest->first());
  expressions.push_back(*rest);
  return expressions;
}

const Term& without_name(const Term& value) { return value.is(Form::named) ? value.second() : value; }

Term escape_of(const Term& stack) {
  const Symbol name = fresh_name("v", stack.free_variables());
  Term context = Term::variable(name);
  for (const Term* rest = &stack; rest->is(Kind::stack); rest = &rest->second())
    context = rest->first().with_child(rest->first().first().is(Kind::hole) ? 0 : 1, context);
  return Term::form(Form::escape, {Term::parameter(Kind::parameter, name, context)});
}

bool is_procedure(const Term& value) {
  return value.is_procedure() || value.is(Form::named) || value.is(Form::escape) || value.is(Kind::closure) ||
         value.is(Kind::builtin) || value.is(Kind::continuation);
}

std::string_view keyword_of(Form form) {
  switch (form) {
    case Form::procedure:
    case Form::variadic: return "lambda";
    case Form::escape: return "λ↑";
    case Form::call: return "call";
    case Form::let:
    case Form::named_let: return "let";
    case Form::let_star: return "let*";
    case Form::do_loop: return "do";
    case Form::quasi_pair:
    case Form::quasi_splice: return "quasiquote";
    case Form::conditional: return "if";
    case Form::when: return "when";
    case Form::unless: return "unless";
    case Form::cond:
    case Form::cond_arrow:
    case Form::cond_test: return "cond";
    case Form::conjunction: return "and";
    case Form::disjunction: return "or";
    case Form::selection: return "case";
    case Form::sequence: return "begin";
    case Form::assignment: return "set!";
    case Form::definition:
    case Form::constant: return "define";
    case Form::let_cc: return "let/cc";
    case Form::let_ec: return "let/ec";
    case Form::block:
    case Form::letrec: return "letrec";
    case Form::local: return "local";
    case Form::named:
    case Form::program:
    case Form::item:
    case Form::clause:
    case Form::label:
    case Form::label_use: return "";
  }
  unreachable();
}

}  // namespace kmachine::scheme
