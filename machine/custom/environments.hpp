#pragma once

#include "syntax/term.hpp"

// The environments and stores of a machine file. A recursive binding has the constant `↺` in its value, for
// the environment that ends with that binding.
namespace kmachine::custom {

/// `ρ(x)`. No term if it is unbound.
Term bound_in(const Term& environment, Symbol name);

/// `ρ[x ↦ v]`, without the binding that this hides, unless a recursive one can still see that.
Term extended(const Term& environment, Symbol name, Term value);

/// `μ[ℓ ↦ v]`. A cell keeps its place among the others.
Term stored(const Term& store, Symbol location, Term value);

}  // namespace kmachine::custom
