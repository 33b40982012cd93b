#include "syntax/substitution.hpp"

#include <string>

#include "syntax/traversal.hpp"

namespace kmachine {

// Half of the machine's time is spent here, so the walk and its visitor are compiled as one loop.
[[gnu::flatten]] Term substitute(const Term& term, Symbol name, const Term& value) {
  return rewrite(term, [&](const Term& part, const Term& parent, std::size_t index) {
    if (!part.free_variables().contains(name)) return Rewrite::done(part);
    const bool shadowed = binds_in(parent, index) && parent.name() == name;
    if (shadowed) return Rewrite::done(part);
    if (part.is(Kind::variable)) return Rewrite::done(value);

    const bool would_capture = part.binds() && value.free_variables().contains(part.name()) &&
                               part.name() != name && part.body().free_variables().contains(name);
    return Rewrite::inside(would_capture ? rename_binder(part, value.free_variables()) : part);
  });
}

Symbol fresh_name(std::string_view base, const VariableSet& taken) {
  std::string text(base);
  while (taken.contains(Symbol(text))) text += '\'';
  return Symbol(text);
}

[[gnu::noinline]] Term rename_binder(const Term& binder, const VariableSet& taken) {
  const Symbol fresh =
      fresh_name(std::string(binder.name().text()) + '\'', taken | binder.body().free_variables());
  return binder.with_binder(fresh, instantiate(binder, Term::variable(fresh, binder.span())));
}

}  // namespace kmachine
