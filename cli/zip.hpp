#pragma once

#include "documents/files.hpp"

namespace kmachine::cli {

/// As `documents::Readers` asks, with minizip.
std::vector<documents::File> list_zip(std::string bytes);

}  // namespace kmachine::cli
