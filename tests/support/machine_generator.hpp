#pragma once

#include <random>
#include <vector>

#include "machine/custom/machine_file.hpp"

namespace kmachine::test {

/// A random program of a machine file's language, with no free variable.
Term random_program(const custom::MachineFile& machine, std::mt19937& random, int depth = 4);

/// The states of a random run that reaches its result in `fewest` to `most` steps, and the program first.
struct RandomRun {
  Term program;
  std::vector<Term> states;
};
RandomRun random_run(const custom::MachineFile& machine, std::mt19937& random, std::size_t fewest = 5,
                     std::size_t most = 60);

}  // namespace kmachine::test
