#pragma once

#include <span>

#include "documents/files.hpp"
#include "teaching/people.hpp"

namespace kmachine::teach {

/// What Moodle or Canvas put in the path of a file that it offers for download.
struct PlatformName {
  Person person;
  std::string path;  ///< as the student named it
  std::string moodle_folder = {};
};

/// One for each file.
std::vector<std::optional<PlatformName>> platform_names(std::span<const documents::File> files);
bool has_platform_names(std::span<const documents::File> files);

}  // namespace kmachine::teach
