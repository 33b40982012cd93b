#pragma once

#include <string>

#include "syntax/term.hpp"

// The analyses of a K program, whose core terms are its syntax tree.

namespace kmachine {

std::string constructor_form(const Term& term);

/// Each binder is `_`, and each bound variable `<:depth>`.
Term with_indices(const Term& term);
/// The way back. Throws a `Failure` at an index that has no binder.
Term with_names(const Term& term);

}  // namespace kmachine
