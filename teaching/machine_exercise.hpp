#pragma once

#include <vector>

#include "teaching/exercise.hpp"

namespace kmachine::teach {

/// Programs that are drawn from the grammar of the subject's machine file, and that reach a result.
std::vector<Term> make_machine_exercises(const ExerciseRequest& request);

}  // namespace kmachine::teach
