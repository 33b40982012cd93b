#include "checker/rules/metavariables.hpp"

#include "syntax/traversal.hpp"

namespace kmachine::check::sheet {

Term metavariable(std::string_view name) { return Term::variable(Symbol(name)); }

Metavariables metavariables_in(const Term& term) {
  Metavariables names;
  if (!term) return names;
  for_each_subterm(term, [&](const Term& part) {
    if (part.is(Kind::variable) || part.binds()) names.insert(part.name().text());
    return Walk::into;
  });
  names.erase("");  // It is the binder of a nameless frame that binds nothing.
  return names;
}

Metavariables metavariables_in(const WrittenState& state) {
  Metavariables names = metavariables_in(state.stack);
  names.merge(metavariables_in(state.focus));
  names.merge(metavariables_in(state.store));
  return names;
}

Term filled(const Term& term, const Meanings& meanings) {
  if (!term) return term;
  return rewrite(term, [&](const Term& part, const Term&, std::size_t) {
    const auto meaning =
        part.is(Kind::variable) || part.binds() ? meanings.find(part.name().text()) : meanings.end();
    if (meaning == meanings.end()) return Rewrite::inside(part);
    if (part.is(Kind::variable)) return Rewrite::done(meaning->second);
    const bool is_name = meaning->second.is(Kind::variable);
    return Rewrite::inside(is_name ? part.with_binder(meaning->second.name(), part.body()) : part);
  });
}

WrittenState filled(const WrittenState& state, const Meanings& meanings) {
  return {filled(state.stack, meanings), state.mode, filled(state.focus, meanings),
          filled(state.store, meanings)};
}

Term with_operator(const Term& term, Op old, Op op) {
  if (!term) return term;
  return rewrite(
      term, [](const Term& part, const Term&, std::size_t) { return Rewrite::inside(part); },
      [&](const Term& part) {
        if (!part.is(old)) return part;
        return part.children().size() == 1 ? Term::operation(op, part.first())
                                           : Term::operation(op, part.first(), part.second());
      });
}

bool has_letter(const Term& term, std::string_view letters) {
  return term.is(Kind::variable) && term.name().text().find_first_of(letters) == 0;
}

}  // namespace kmachine::check::sheet
