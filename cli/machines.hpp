#pragma once

#include <memory>
#include <string>

#include "cli/arguments.hpp"
#include "cli/console.hpp"
#include "machine/custom/reader.hpp"

namespace kmachine::cli {

/// Reads machine files by their paths from the folder of this file.
custom::FileFinder machine_files_beside(const std::string& path);

/// A shipped machine by its name, or a machine file by its path. It reports the file's mistakes and warnings.
Exit load_machine(const std::string& name, const Console& console,
                  std::shared_ptr<const custom::MachineFile>& machine);

/// Gives the arguments their machine file, if `--machine` names one, and refuses the flags that are about K.
Exit choose_machine(Arguments& arguments, const Flags& known, const Console& console);

}  // namespace kmachine::cli
