#pragma once

#include "syntax/print/layout.hpp"

namespace kmachine::constructors {

/// Adds the items of one of Scheme's terms, as `Add(Num(1), □)`. False if it has no constructor.
bool lay_out(const Term& term, const Notation& notation, std::vector<Item>& items);

}  // namespace kmachine::constructors
