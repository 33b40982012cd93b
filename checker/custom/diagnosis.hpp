#pragma once

#include "checker/judging/explanation.hpp"

namespace kmachine::check {

/// What is wrong with a line that should have been `meant`, a state of a machine file.
Diagnosis diagnose_whole_state(const Candidate& meant, const StudentNotation& student);

}  // namespace kmachine::check
