#pragma once

#include "syntax/traversal.hpp"

namespace kmachine {

/// Puts `replace(variable, parent, index)` in the place of each free use of a name. Unlike `substitute`, it
/// can keep each use's place in the source, and it does nothing to avoid capture.
template <class Replace>
Term replace_free_uses(const Term& term, Symbol name, Replace replace) {
  return rewrite(term, [&](const Term& part, const Term& parent, std::size_t index) {
    if (!part.free_variables().contains(name) || (binds_in(parent, index) && parent.name() == name))
      return Rewrite::done(part);
    return part.is(Kind::variable) ? Rewrite::done(replace(part, parent, index)) : Rewrite::inside(part);
  });
}

/// The new name must be one that the term does not bind.
inline Term rename_free_uses(const Term& term, Symbol old_name, Symbol new_name) {
  return replace_free_uses(term, old_name, [&](const Term& use, const Term&, std::size_t) {
    return Term::variable(new_name, use.span());
  });
}

}  // namespace kmachine
