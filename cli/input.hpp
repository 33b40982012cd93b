#pragma once

#include <functional>
#include <string>

#include "cli/arguments.hpp"
#include "cli/console.hpp"
#include "syntax/k/reader.hpp"

namespace kmachine::cli {

/// The bytes of a file, or of standard input for `-`. Throws a `Failure` that gives the cause.
std::string read_file(const std::string& path, std::size_t max_bytes);

bool names_a_program(const Arguments& arguments);

/// A file, or else text from the command line.
struct ProgramInput {
  std::optional<std::string> path;
  std::string text;
  std::string name_of_text;
};

using UseProgram = std::function<Exit(const Term&, const Source&)>;

/// Reads a program, reports its warnings, and hands it to `use`. A failure on the way, or inside `use`, is
/// reported against the program's source.
Exit with_program(const ProgramInput& input, const Limits& limits, SelfReference self_reference,
                  const Console& console, const UseProgram& use);

/// The same, for the program that the arguments name.
Exit with_program(const Arguments& arguments, const Console& console, const UseProgram& use);

}  // namespace kmachine::cli
