#pragma once

#include "machine/schemas.hpp"

namespace kmachine {

/// The rules of CEK, from those of K: code gets an environment, and a substitution becomes a binding.
std::vector<Schema> with_environments(std::vector<Schema> rules, const Semantics& semantics);

}  // namespace kmachine
