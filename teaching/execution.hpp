#pragma once

#include "machine/run.hpp"
#include "teaching/construct.hpp"

namespace kmachine::teach {

/// The constructs of the program that its run executes. A construct is executed when the machine starts to
/// evaluate it, except that `continue` has to make its jump.
Constructs constructs_executed(const Term& program, RunOptions options);

}  // namespace kmachine::teach
