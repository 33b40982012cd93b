#include "syntax/constructors/translation.hpp"

#include "syntax/constructors/messages.hpp"
#include "syntax/constructors/vocabulary.hpp"
#include "syntax/free_uses.hpp"
#include "syntax/print/text.hpp"
#include "syntax/scheme/builtins.hpp"
#include "syntax/scheme/terms.hpp"
#include "syntax/traversal.hpp"

namespace kmachine::constructors {
namespace {

using scheme::Form;

/// Scheme's built-in names get their values. In any other language they are free names like the rest.
Term with_built_in_names_settled(Term term, Language language) {
  for (const Symbol name : term.free_variables().members()) {
    if (!scheme::built_in_value(name, {})) continue;
    term = replace_free_uses(term, name, [&](const Term& use, const Term&, std::size_t) {
      return language == Language::scheme
                 ? scheme::built_in_value(name, use.span())
                 : Term::variable(Symbol(free_mark + std::string(name.text())), use.span());
    });
  }
  return term;
}

// Each of these translates the outermost construct alone, and gives no term if it has no constructor.

Term from_operation(const Term& term) {
  const Span span = term.span();
  if (term.is(Op::conjunction) || term.is(Op::disjunction))
    return Term::form(term.is(Op::conjunction) ? Form::conjunction : Form::disjunction,
                      {term.first(), term.second()}, span);
  if (term.is(Op::apply) || term.is(Op::resume)) return scheme::with_parts(Form::call, term.children(), span);
  const Constructor* row =
      constructor_where([&](const Constructor& candidate) { return candidate.op == term.op(); });
  if (row == nullptr) return {};
  std::vector parts{Term::builtin(Symbol(row->primitive()), span)};
  parts.insert(parts.end(), term.children().begin(), term.children().end());
  return scheme::with_parts(Form::call, parts, span);
}

// (+ a b c) is Add(Add(a, b), c), and (f a b) is App(App(f, a), b).
Term from_call(const Term& call) {
  std::vector<Term> parts = scheme::parts_of(call);
  const bool is_primitive = parts[0].is(Kind::builtin);
  const Constructor* row =
      is_primitive ? constructor_calling(parts[0].name().text()) : constructor_named("App");
  if (row == nullptr) return {};
  if (is_primitive) parts.erase(parts.begin());
  const std::size_t arity = describe(row->op).signature.arity;
  const bool folds = !is_primitive || is_among(row->primitive(), "+ - *");
  if (parts.size() < arity || (parts.size() > arity && !folds)) return {};
  if (arity == 1) return from_operation(Term::operation(row->op, parts[0], call.span()));
  Term whole = parts[0];
  for (const Term& part : std::span(parts).subspan(1))
    whole = Term::operation(row->op, whole, part, call.span());
  return from_operation(whole);
}

Term from_form(const Term& term) {
  switch (term.form()) {
    case Form::call: return from_call(term);
    case Form::procedure: {
      const Term& first = term.first();
      if (!first.is_parameter()) return {};
      if (!first.body().is_parameter()) return term;
      return term.with_child(0, first.with_child(0, term.with_child(0, first.body())));
    }
    case Form::let:
    case Form::let_star: {
      const std::vector<Term> parts = scheme::parts_of(term);
      return parts.size() == 2 ? scheme::with_parts(Form::let, parts, term.span()) : Term();
    }
    case Form::conditional:
    case Form::cond:
      if (term.children().size() < Term::max_children) return {};
      return Term::form(Form::conditional, {term.first(), term.second(), term.third()}, term.span());
    case Form::conjunction:
    case Form::disjunction:
    case Form::let_cc:
    case Form::escape:
    case Form::item: return term;
    default: return {};
  }
}

Term from_any(const Term& term, const Term& parent, std::size_t index) {
  const Span span = term.span();
  const auto binder = [&] { return Term::parameter(Kind::parameter, term.name(), term.body(), span); };
  const bool has_parts = parent && parent.is(Kind::form) && scheme::has_parts(parent.form());
  switch (term.kind()) {
    case Kind::integer:
    case Kind::boolean:
    case Kind::variable:
    case Kind::parameter: return term;
    // These two stand only where a form's own structure puts them.
    case Kind::builtin: return has_parts && index == 0 ? term : Term();
    case Kind::nil: return index > 0 && (has_parts || parent.is(Form::item)) ? term : Term();
    case Kind::operation: return from_operation(term);
    case Kind::lambda: return Term::form(Form::procedure, {binder()}, span);
    case Kind::letcc: return Term::form(Form::let_cc, {binder()}, span);
    case Kind::let: return scheme::with_parts(Form::let, std::array{binder(), term.first()}, span);
    case Kind::conditional:
      return Term::form(Form::conditional, {term.first(), term.second(), term.third()}, span);
    case Kind::form: return from_form(term);
    default: return {};
  }
}

[[noreturn]] void refuse_part(const Term& part, const Idiom& idiom) {
  Notation notation{.idiom = idiom};
  if (idiom.language == Language::lisp) notation.expressions = ExpressionSyntax::lisp;
  const Span span = part.span();
  throw Failure::bad_input({say::has_no_constructor(quote(part, notation)),
                            span.end > span.begin ? std::optional(span) : std::nullopt,
                            say::constructors_are_for()});
}

}  // namespace

Term translated(const Term& term, const Idiom& idiom) {
  return rewrite(with_built_in_names_settled(term, idiom.language),
                 [&](const Term& part, const Term& parent, std::size_t index) {
                   // The assignment in its body is what has no constructor.
                   if (part.is(Kind::stored_parameter)) return Rewrite::inside(part);
                   Term form = from_any(part, parent, index);
                   if (!form) refuse_part(part, idiom);
                   return Rewrite::inside(std::move(form));
                 });
}

Program translated(Program program) {
  const bool has_forms = program.term.is(Form::program);
  if (has_forms && program.idiom.language == Language::constructors) return program;
  const std::vector<Term> forms =
      has_forms ? scheme::each_of(program.term.first()) : std::vector{program.term};
  const Term only = translated(forms[0], program.idiom);
  if (forms.size() > 1) refuse_part(forms[1], program.idiom);
  program.term = Term::form(Form::program, {scheme::items(std::array{only})}, program.term.span());
  program.idiom = {Language::constructors};
  return program;
}

}  // namespace kmachine::constructors
