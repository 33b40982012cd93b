#pragma once

#include <functional>
#include <string>

#include "syntax/print/value.hpp"

namespace kmachine::cli {

/// Writes a whole file or nothing: an old one is replaced only once the new one is complete.
/// Throws a `Failure` that gives the cause.
void write_file(const std::string& path, const std::function<void(const Sink&)>& contents);

}  // namespace kmachine::cli
