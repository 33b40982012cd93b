#pragma once

#include <string>
#include <vector>

#include "syntax/custom/terms.hpp"

namespace kmachine::custom {

/// Turns a term that was read as a rule is into a template. `metavariables` gets those that it lacks.
Template template_of(const Grammar& grammar, const Term& term, SortId sort,
                     std::vector<std::string>& metavariables);

/// The template with a term for each metavariable. Nothing in it is computed.
Term filled(const Grammar& grammar, const Template& pattern, std::span<const Term> values, Span span = {});

/// Calls `visit` on a template and then on all its parts.
template <class Visit>
void for_each_part(const Template& pattern, const Visit& visit) {
  visit(pattern);
  for (const Template& part : pattern.parts) for_each_part(part, visit);
}

}  // namespace kmachine::custom
