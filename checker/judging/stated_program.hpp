#pragma once

#include "checker/judging/run_start.hpp"

namespace kmachine::check {

/// The program that the text states for the derivation that starts at the line `first`: one whose run that
/// line is on, or failing that, one that it seems to be a miscopy of. No later derivation can take the same
/// one.
std::optional<RunStart> find_stated_program(Marking& marking, std::size_t first);

}  // namespace kmachine::check
