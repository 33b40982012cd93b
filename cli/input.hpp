#pragma once

#include <functional>
#include <string>

#include "cli/arguments.hpp"
#include "cli/console.hpp"

namespace kmachine::cli {

/// The bytes of a file, or of standard input for `-`. Throws a `Failure` that gives the cause.
std::string read_file(const std::string& path, std::size_t max_bytes);

bool names_a_program(const Arguments& arguments);

/// Reads the program that the arguments name, reports its warnings, and hands it to `use`. A failure on the
/// way, or inside `use`, is reported against the program's source.
Exit with_program(const Arguments& arguments, const Console& console,
                  const std::function<Exit(const Term&, const Source&)>& use);

}  // namespace kmachine::cli
