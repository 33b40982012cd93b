#pragma once

#include <filesystem>
#include <string_view>

namespace kmachine::cli {

/// Makes the folders on the way, and then writes as `write_file` does: a failure leaves an older file as it
/// was. Throws a `Failure` with the path and the cause.
void save_file(const std::filesystem::path& path, std::string_view bytes);

}  // namespace kmachine::cli
