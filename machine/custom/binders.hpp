#pragma once

#include "machine/custom/machine_file.hpp"

namespace kmachine::custom {

/// Throws a `Failure` if a rule gives two bound variables one name, or substitutes for a name that its form
/// does not bind. Either rule would load, and then go wrong on some programs only.
void require_sound_binders(const Grammar& grammar, const FileRule& rule);

}  // namespace kmachine::custom
