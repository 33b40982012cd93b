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
  std::size_t max_bytes;
  std::optional<Language> language = std::nullopt;
  ReadOptions reading = {};
};

ProgramInput program_input_from(const Arguments& arguments);

/// Decodes the input, and hands it to `use`. A failure on the way, or inside `use`, is reported against it.
Exit with_source(const ProgramInput& input, const Console& console,
                 const std::function<Exit(Source&, Language)>& use);

/// The same, with the program read and its warnings reported.
Exit with_program(const ProgramInput& input, const Console& console,
                  const std::function<Exit(const Program&, const Source&)>& use);

}  // namespace kmachine::cli
