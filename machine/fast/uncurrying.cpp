#include "machine/fast/uncurrying.hpp"

#include <optional>
#include <string>

#include "machine/fast/lowering.hpp"
#include "syntax/scheme/reader.hpp"
#include "syntax/scheme/terms.hpp"
#include "syntax/traversal.hpp"

namespace kmachine::fast {
namespace {

std::vector<Term> joined(std::vector<Term> first, const std::vector<Term>& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

Term with_body(const Term& procedure, const std::vector<Term>& parameters, Term body) {
  for (auto parameter = parameters.rbegin(); parameter != parameters.rend(); ++parameter)
    body = parameter->with_child(0, std::move(body));
  return procedure.with_child(0, std::move(body));
}

/// `name` is `(lambda (outer…) (lambda (inner…) e))`.
struct Curried {
  Symbol name;
  scheme::Binders outer;
  scheme::Binders inner;
  Term uncurried = Term::variable(hidden("uncurried " + std::string(name.text())));
  bool is_used = false;

  Term with_single_calls(const Term& term) {
    if (!term.free_variables().contains(name)) return term;
    const auto decide = [&](const Term& part, const Term& parent, std::size_t index) {
      return Rewrite{
          part, part.free_variables().contains(name) && !(binds_in(parent, index) && parent.name() == name)};
    };
    return rewrite(term, decide, [&](const Term& part) { return as_a_single_call(part); });
  }

  Term as_a_single_call(const Term& term) {
    if (!term.is(scheme::Form::call) || !term.first().is(scheme::Form::call)) return term;
    const Term& called = term.first().first();
    if (!called.is(Kind::variable) || called.name() != name) return term;
    const std::vector<Term> first = scheme::each_of(term.first().third());
    const std::vector<Term> second = scheme::each_of(term.third());
    if (first.size() != outer.parameters.size() || second.size() != inner.parameters.size()) return term;
    is_used = true;
    return scheme::with_parts(scheme::Form::call, joined(joined({uncurried}, first), second), term.span());
  }
};

std::optional<Curried> as_curried(const sugar::Binding& binding) {
  if (!binding.bound.is(scheme::Form::procedure)) return std::nullopt;
  const scheme::Binders outer = scheme::binders_of(binding.bound.first());
  if (!outer.body.is(scheme::Form::procedure)) return std::nullopt;
  const scheme::Binders inner = scheme::binders_of(outer.body.first());
  if (outer.parameters.size() + inner.parameters.size() > scheme::max_parameters) return std::nullopt;
  return Curried{binding.parameter.name, outer, inner};
}

}  // namespace

void uncurry(std::vector<sugar::Binding>& procedures, std::vector<Term>& forms) {
  for (std::size_t index = procedures.size(); index-- > 0;) {
    std::optional<Curried> curried = as_curried(procedures[index]);
    if (!curried) continue;
    for (Term& form : forms) form = curried->with_single_calls(form);
    for (sugar::Binding& procedure : procedures)
      procedure.bound = curried->with_single_calls(procedure.bound);
    if (!curried->is_used) continue;

    // Its own body may have changed too.
    const Term whole = procedures[index].bound;
    const scheme::Binders outer = scheme::binders_of(whole.first());
    const scheme::Binders inner = scheme::binders_of(outer.body.first());
    const std::vector<Term> parameters = joined(outer.parameters, inner.parameters);
    std::vector<Term> parts{curried->uncurried};
    for (const Term& parameter : parameters) parts.push_back(Term::variable(parameter.name()));
    const Term passing_on = scheme::with_parts(scheme::Form::call, parts, {});
    procedures[index].bound =
        with_body(whole, outer.parameters, with_body(outer.body, inner.parameters, passing_on));
    procedures.push_back({{curried->uncurried.name()}, with_body(whole, parameters, inner.body), {}});
  }
}

}  // namespace kmachine::fast
