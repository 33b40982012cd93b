#pragma once

#include <string>
#include <vector>

#include "documents/files.hpp"

// The homework that the command line names, on the disk. `max_bytes` is the limit on a text.

namespace kmachine::cli {

/// Each folder gives way to the submissions under it, in order of name. One that has none stays as it is.
std::vector<std::string> submissions_in(const std::vector<std::string>& paths);

/// A file, or standard input for `-`. The rest of its project may be anywhere under its folder.
documents::File named_file(const std::string& path, std::size_t max_bytes);

/// The homework that was typed after `-e`.
documents::File typed_file(const std::string& text);

/// Every file and folder that the paths name or hold. It throws a `Failure` if one of them is not there.
std::vector<documents::File> files_in(const std::vector<std::string>& paths, std::size_t max_bytes);

}  // namespace kmachine::cli
