#pragma once

#include <string>
#include <vector>

#include "syntax/custom/grammar.hpp"
#include "syntax/print/layout.hpp"

namespace kmachine::custom {

/// Writes a term by the first form that the notation's grammar has for it. False for a name or a number.
bool lay_out(const Subterm& subterm, const Notation& notation, const PrintOptions& options,
             std::vector<Item>& items);

/// Of an operator. One that is only a metavariable is looser than any other.
Tightness tightness_of(const Grammar& grammar, const Term& op);

Notation notation_of(const Grammar& grammar);

/// The start of a term, quoted for a message, with brackets round each part that has a space in it.
std::string quote_grouped(const Grammar& grammar, const Term& term);

}  // namespace kmachine::custom
