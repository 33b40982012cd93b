#pragma once

#include <functional>
#include <unordered_set>
#include <vector>

#include "syntax/term.hpp"
#include "text/diagnostic.hpp"

namespace kmachine {

/// A warning for the first use of each unbound name, up to a screenful, with a near name if there is one
/// in scope or among the language's own `words`.
std::vector<Diagnostic> unbound_names(const Term& program, std::span<const Symbol> defined,
                                      std::span<const std::string_view> words);

/// Every name that the term uses or binds.
std::unordered_set<Symbol> names_in(const Term& term);

/// The same term with each name spelt as `respell` gives it, and primed where two would become one.
Term respell_names(const Term& term, const std::function<std::string(std::string_view)>& respell);

}  // namespace kmachine
