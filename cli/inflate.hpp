#pragma once

#include <string>
#include <string_view>

namespace kmachine::cli {

/// As `documents::Inflate` asks, with zlib.
std::string inflated(std::string_view packed, std::size_t size);

}  // namespace kmachine::cli
