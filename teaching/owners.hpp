#pragma once

#include "checker/report.hpp"
#include "teaching/assignment.hpp"

namespace kmachine::teach {

/// No term if it has none that reads back.
Term program_of(const check::Derivation& derivation);

/// The positions of the assignment's students who were given the program of this derivation.
std::vector<std::size_t> owners_of(const check::Derivation& derivation, const Assignment& assignment);

}  // namespace kmachine::teach
