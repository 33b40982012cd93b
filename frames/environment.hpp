#pragma once

#include "syntax/term.hpp"

// ρ: an immutable list of bindings, the newest first.

namespace kmachine {

/// What a name is bound to: a value, a delayed expression `⟨e, ρ⟩`, or a thunk. No term if it is unbound.
Term look_up(const Term& environment, Symbol name);

/// ρ[x ↦ v] without the binding of `x` that this hides, so that under dynamic scope a loop does not grow it.
Term rebind(const Term& environment, Symbol name, Term value);

}  // namespace kmachine
