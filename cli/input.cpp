#include "cli/input.hpp"

#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include <unistd.h>

#include "cli/flags.hpp"
#include "syntax/decoding.hpp"
#include "syntax/languages.hpp"
#include "syntax/messages/reading.hpp"

namespace kmachine::cli {
namespace {

[[noreturn]] void refuse_file(int error) {
  if (error == ENOENT) throw Failure::bad_input(say::no_such_file());
  if (error == EISDIR) throw Failure::bad_input(say::is_a_folder());
  if (error == EACCES) throw Failure::bad_input(say::no_permission());
  throw Failure::bad_input(say::cannot_read(std::generic_category().message(error)));
}

/// Nothing for `-e`. With no argument at all it is standard input, unless that would wait on a person.
std::optional<std::string> path_of_program(const Arguments& arguments) {
  const bool inline_text = arguments.has(flag::expression);
  if (arguments.files().size() > (inline_text ? 0U : 1U)) {
    throw Failure::bad_input(
        {say::one_program_only(), {}, inline_text ? say::quote_the_program() : Message()});
  }
  if (inline_text) return std::nullopt;
  if (!arguments.files().empty()) return arguments.files().front();
  if (isatty(STDIN_FILENO) != 0) throw Failure::bad_input(say::no_program());
  return "-";
}

}  // namespace

std::string read_file(const std::string& path, std::size_t max_bytes) {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> opened(
      path == "-" ? nullptr : std::fopen(path.c_str(), "rb"), &std::fclose);
  std::FILE* file = path == "-" ? stdin : opened.get();
  if (file == nullptr) refuse_file(errno);

  std::string bytes;
  std::array<char, 16384> buffer{};
  while (const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), file)) {
    bytes.append(buffer.data(), count);
    if (bytes.size() > max_bytes)
      throw Failure::limit(
          {say::input_too_big(in_size_units(max_bytes)), {}, say::raise_it_with("`--max-input`")});
  }
  if (std::ferror(file) != 0) refuse_file(errno);
  return bytes;
}

bool names_a_program(const Arguments& arguments) {
  return arguments.has(flag::expression) || !arguments.files().empty();
}

ProgramInput program_input_from(const Arguments& arguments) {
  return {path_of_program(arguments),
          arguments.text(flag::expression).value_or(""),
          "<-e>",
          limits_from(arguments).input_bytes,
          language_from(arguments),
          read_options_from(arguments)};
}

Exit with_source(const ProgramInput& input, const Console& console,
                 const std::function<Exit(Source&, Language)>& use) {
  Source source(input.path == "-" ? "<stdin>" : input.path.value_or(input.name_of_text), "");
  try {
    source = Source(source.name(), decode(input.path ? read_file(*input.path, input.max_bytes) : input.text));
    return use(source, input.language ? *input.language : language_of(source.name(), source.text()));
  } catch (const Failure& failure) {
    return console.report(failure, source);
  }
}

Exit with_program(const ProgramInput& input, const Console& console,
                  const std::function<Exit(const Program&, const Source&)>& use) {
  return with_source(input, console, [&](const Source& source, Language language) {
    const Program program = read_program(source.text(), language, input.reading);
    for (const Diagnostic& warning : program.warnings) console.report(warning, source);
    return use(program, source);
  });
}

}  // namespace kmachine::cli
