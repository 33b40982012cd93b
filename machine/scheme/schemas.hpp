#pragma once

#include "machine/schemas.hpp"

namespace kmachine::scheme {

/// All of Scheme's rules, as they are printed.
std::vector<Schema> schemas(const Semantics& semantics);

/// Those for the forms that a program contains, and those that any program may need.
std::vector<Schema> schemas_for(const Term& program, const Semantics& semantics);

}  // namespace kmachine::scheme
