#pragma once

#include <memory>
#include <string_view>

#include "machine/custom/machine_file.hpp"
#include "teaching/subject.hpp"

namespace kmachine::teach {

/// A shipped machine, or the one in a file if the name is a path. A file is looked for among `files`, and
/// then by `find`. Those that are found are added to `files`.
std::shared_ptr<const custom::MachineFile> machine_named(std::string_view name, MachineTexts& files,
                                                         const TextFinder& find);

/// For a reader who is shown some other text: the message names the file and the line.
Diagnostic with_place_in_words(Diagnostic diagnostic, const Source& source);

}  // namespace kmachine::teach
