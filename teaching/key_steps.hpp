#pragma once

#include "teaching/assignment.hpp"
#include "teaching/credit.hpp"

namespace kmachine::teach {

/// Version 2: the key steps of the true run have one share of the credit, and its routine steps the rest.
Credit credit_by_key_steps(const check::Derivation& derivation, const Assignment& assignment, View view,
                           Doubt doubt, const documents::Places& places);

}  // namespace kmachine::teach
