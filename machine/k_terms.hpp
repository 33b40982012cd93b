#pragma once

#include "syntax/custom/grammar.hpp"
#include "syntax/written_state.hpp"

// From the terms of `k.machine` and of the files that extend it to K's own, which `step` and the printer
// take. These recurse, so they are for terms of about the size of a rule.
namespace kmachine {

Term term_in_k(const custom::Grammar& grammar, const Term& term);
WrittenState state_in_k(const custom::Grammar& grammar, const Term& state);

}  // namespace kmachine
