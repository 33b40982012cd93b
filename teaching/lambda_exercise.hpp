#pragma once

#include <vector>

#include "teaching/exercise.hpp"

namespace kmachine::teach {

/// Small terms of the λ-calculus. The steps are the β-reductions to the normal form, in normal order. The
/// first term needs a renaming on the way, and so does every other one after it.
std::vector<Term> make_lambda_exercises(const ExerciseRequest& request);

}  // namespace kmachine::teach
