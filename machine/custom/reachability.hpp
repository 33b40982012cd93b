#pragma once

#include <vector>

#include "machine/custom/machine_file.hpp"

namespace kmachine::custom {

/// One for each rule that no run can take: an earlier rule takes all its states, or nothing makes a form that
/// it needs.
std::vector<Diagnostic> warnings_on_rules(const MachineFile& machine);

/// The rules for the forms that a program has and that its run may make, in the order of the file. With no
/// program, all. Those that are only accepted are left out.
std::vector<const FileRule*> rules_for(const MachineFile& machine, const Term& program = {});

}  // namespace kmachine::custom
