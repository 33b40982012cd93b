#include "syntax/program.hpp"

#include <algorithm>

#include "syntax/messages.hpp"
#include "syntax/scope.hpp"
#include "syntax/sugar.hpp"

namespace kmachine {

void Program::set_input(std::span<const Integer> integers) {
  const Span span = term.span();
  std::vector<Term> values;
  for (const Integer& integer : integers) values.push_back(Term::integer(integer, span));
  term = term.with_child(0, Term::operation(Op::ref, sugar::list(std::move(values), span), span));
}

void add_scope_warnings(Program& program, std::span<const Symbol> defined,
                        std::span<const std::string_view> words, const ReadOptions& options) {
  // Under dynamic scope, a name that looks unbound may not be.
  if (options.scope == Scope::lexical) {
    for (Diagnostic& warning : unbound_names(program.term, defined, words))
      program.warnings.push_back(std::move(warning));
  }
  const auto place = [](const Diagnostic& warning) { return warning.span.value_or(Span{}).begin; };
  std::stable_sort(program.warnings.begin(), program.warnings.end(),
                   [&](const auto& a, const auto& b) { return place(a) < place(b); });
}

Diagnostic letrec_warning(std::string_view name, Span span) {
  Diagnostic warning = warning_at(span, say::read_as_letrec(quote(name)), say::write_letrec());
  warning.remedy = Remedy::keep_own_name_free;
  return warning;
}

Failure bound_twice(std::string_view name, Span span, Span first) {
  return Failure::bad_input({say::bound_twice(quote(name)), span, {}, {{say::first_bound_here(), first}}});
}

}  // namespace kmachine
