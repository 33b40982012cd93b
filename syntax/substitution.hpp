#pragma once

#include "syntax/term.hpp"

namespace kmachine {

/// `term[name := value]`. It never captures a variable, and renames a binder only when it has to. Only the
/// paths to the occurrences are rebuilt, so the cost does not depend on the data that the term holds.
Term substitute(const Term& term, Symbol name, const Term& value);

/// `e[x := value]`, for a binder `x.e`.
inline Term instantiate(const Term& binder, const Term& value) {
  return substitute(binder.body(), binder.name(), value);
}

/// `base`, with as many primes as it takes not to be in `taken`.
Symbol fresh_name(std::string_view base, const VariableSet& taken);

/// The same binder under a new name that is not in `taken`.
Term rename_binder(const Term& binder, const VariableSet& taken);

}  // namespace kmachine
