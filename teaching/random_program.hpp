#pragma once

#include <random>

#include "machine/custom/machine_file.hpp"

namespace kmachine::teach {

/// A program of a machine file's language, with no free variable. No term if the choices led to a sort that
/// nothing small enough can fill.
Term random_program(const custom::MachineFile& machine, std::mt19937& random, int depth);

}  // namespace kmachine::teach
