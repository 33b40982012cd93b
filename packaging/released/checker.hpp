#pragma once

#include "checker/judging/explanation.hpp"
#include "checker/judging/line_judge.hpp"

// The names that the release had for parts of the checker.

namespace kmachine::check {

using Hand = StudentNotation;
using Opening = RunStart;
using Stop = StateAhead;
using Tracks = PossibleRuns;

inline std::optional<RunStart> find_opening(Marking& marking, std::size_t first) {
  return find_run_start(marking, first);
}

}  // namespace kmachine::check
