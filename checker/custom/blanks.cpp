#include "checker/custom/blanks.hpp"

#include "syntax/custom/terms.hpp"
#include "syntax/traversal.hpp"

namespace kmachine::check {

Term with_dots_apart(const Term& term) {
  const Symbol dots("…");
  std::size_t count = 0;
  const auto fresh_dots = [&] { return Term::variable(dots, Span::of(count++, 0)); };
  const auto decide = [&](const Term& part, const Term&, std::size_t) {
    if (part.is(Kind::variable) && part.name() == dots) return Rewrite::done(fresh_dots());
    return part.children().empty() ? Rewrite::done(part) : Rewrite::inside(part);
  };
  return rewrite(term, decide, [&](const Term& part) {
    if (!part.is_environment() || part.name() != dots) return part;
    std::vector<const Term*> written;
    for (const Term* rest = &part.first(); rest->is_environment(); rest = &rest->first())
      written.push_back(rest);
    Term whole = fresh_dots();
    for (; !written.empty(); written.pop_back()) whole = written.back()->with_child(0, std::move(whole));
    return whole;
  });
}

Term with_run_spliced(const Term& term) {
  if (!term.is(Kind::stack) || !term.first().is(Kind::construct) || term.first().children().size() != 2)
    return term;
  const Term& held = term.first().second();
  const bool is_a_run = held.is(Kind::stack) && custom::head_of(held) == custom::head_of(term);
  return is_a_run ? custom::spliced(held, term.second()) : term;
}

}  // namespace kmachine::check
