#pragma once

#include <map>
#include <set>
#include <string_view>

#include "syntax/written_state.hpp"

// In a rule a binder's `x` is a metavariable like any other, so nothing here knows of scope.

namespace kmachine::check::sheet {

using Meanings = std::map<std::string_view, Term>;
using Metavariables = std::set<std::string_view>;

Term metavariable(std::string_view name);

Metavariables metavariables_in(const Term& term);
Metavariables metavariables_in(const WrittenState& state);

/// With each metavariable that has a meaning replaced by it.
Term filled(const Term& term, const Meanings& meanings);
WrittenState filled(const WrittenState& state, const Meanings& meanings);

/// With one operator in the place of another.
Term with_operator(const Term& term, Op old, Op op);

/// Whether the term is a metavariable that starts with one of the letters.
bool has_letter(const Term& term, std::string_view letters);

}  // namespace kmachine::check::sheet
