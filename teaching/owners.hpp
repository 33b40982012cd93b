#pragma once

#include "checker/report.hpp"
#include "teaching/assignment.hpp"

namespace kmachine::teach {

/// What a derivation of this program starts from. In a chain, that is its last form, with its abbreviations
/// unfolded.
Term first_term_of(const Term& program, const check::CheckOptions& options);

/// No term if it has none that reads back.
Term program_of(const check::Derivation& derivation, const check::CheckOptions& options);

/// The positions of the assignment's students who were given the program of this derivation.
std::vector<std::size_t> owners_of(const check::Derivation& derivation, const Assignment& assignment,
                                   const check::CheckOptions& options);

}  // namespace kmachine::teach
