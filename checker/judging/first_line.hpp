#pragma once

#include "checker/judging/marking.hpp"

// A derivation's first line has no run to be compared with, so it is taken more freely than the others.

namespace kmachine::check {

/// The line's readings, or those of its repairs if it has none.
std::vector<Pattern> patterns_of_first_line(Marking& marking, std::size_t first);

/// Only a value is returned and only an exception unwinds, whatever the line says.
State as_start(const Pattern& pattern, const MachineModel& model);

}  // namespace kmachine::check
