#pragma once

#include <vector>

#include "syntax/print/layout.hpp"

namespace kmachine::lambda {

/// Adds the items of a term as the λ-calculus writes it. False for what it has no form of its own for.
bool lay_out(const Subterm& subterm, const Notation& notation, const PrintOptions& options,
             std::vector<Item>& items);

}  // namespace kmachine::lambda
