#pragma once

#include <cstdio>
#include <functional>
#include <string>

#include "cli/arguments.hpp"
#include "cli/console.hpp"
#include "cli/flags.hpp"
#include "syntax/k/reader.hpp"

namespace kmachine::cli {

/// The bytes of a file, or of standard input for `-`. Throws a `Failure` that gives the cause.
std::string read_file(const std::string& path, std::size_t max_bytes);

/// Without its line end; nothing at the end of the file.
std::optional<std::string> read_line(std::FILE* file, std::size_t max_bytes);

bool names_a_program(const Arguments& arguments);

/// A file, or else text from the command line.
struct Input {
  std::optional<std::string> path;
  std::string text;
  std::string name_of_text;
  std::size_t max_bytes;
};

Input input_from(const Arguments& arguments, const Flag& text = flag::expression);

/// Decodes the input, and hands it to `use`. A failure on the way, or inside `use`, is reported against it.
Exit with_source(const Input& input, const Console& console, const std::function<Exit(Source&)>& use);

/// By `--language`, or else by the source, which may take a short run of it. Reports any doubt.
Language language_of(const Source& source, const Arguments& arguments, const Console& console);

/// Reports how a run ended. If the language was a guess and Scheme would do better, the error says so.
Exit report_run(Outcome outcome, const Source& source, Language language, const Arguments& arguments,
                const Console& console);

/// Reports its warnings.
Program program_in(const Source& source, Language language, const Arguments& arguments,
                   const Console& console);

}  // namespace kmachine::cli
