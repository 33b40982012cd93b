#include "cli/input.hpp"

#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include <unistd.h>

#include "cli/flags.hpp"
#include "cli/messages.hpp"
#include "machine/custom/machine_file.hpp"
#include "machine/language_choice.hpp"
#include "syntax/languages.hpp"
#include "text/decoding.hpp"
#include "text/messages.hpp"

namespace kmachine::cli {
namespace {

[[noreturn]] void refuse_file(int error) {
  if (error == ENOENT) throw Failure::bad_input(say::no_such_file());
  if (error == EISDIR) throw Failure::bad_input(say::is_a_folder());
  if (error == EACCES) throw Failure::bad_input(say::no_permission());
  throw Failure::bad_input(say::cannot_read(std::generic_category().message(error)));
}

Failure input_limit(std::size_t max_bytes) {
  return Failure::limit(with_remedy(Remedy::raise_input_limit, say::input_too_big(in_size_units(max_bytes))));
}

/// Nothing for `-e`. With no argument at all it is standard input, unless that would wait on a person.
std::optional<std::string> path_from(const Arguments& arguments, const Flag& text) {
  const bool inline_text = arguments.has(text);
  if (arguments.files().size() > (inline_text ? 0U : 1U)) {
    throw Failure::bad_input(
        {say::one_program_only(), {}, inline_text ? say::quote_the_program() : Message()});
  }
  if (inline_text) return std::nullopt;
  if (!arguments.files().empty()) return arguments.files().front();
  if (isatty(STDIN_FILENO) != 0) throw Failure::bad_input(say::no_program());
  return "-";
}

Unlabelled unlabelled(const Source& source, const Arguments& arguments) {
  const ReadOptions reading = read_options_from(arguments);
  return {source.name(),
          source.text(),
          reading,
          {.strategy = arguments.choice<Strategy>(flag::strategy), .scope = reading.scope}};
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
    if (bytes.size() > max_bytes) throw input_limit(max_bytes);
  }
  if (std::ferror(file) != 0) refuse_file(errno);
  return bytes;
}

std::optional<std::string> read_line(std::FILE* file, std::size_t max_bytes) {
  int byte = std::fgetc(file);
  if (byte == EOF) return std::nullopt;
  std::string line;
  for (; byte != EOF && byte != '\n'; byte = std::fgetc(file)) {
    if (line.size() == max_bytes) throw input_limit(max_bytes);
    line += static_cast<char>(byte);
  }
  return line;
}

bool names_a_program(const Arguments& arguments) {
  return arguments.has(flag::expression) || !arguments.files().empty();
}

Input input_from(const Arguments& arguments, const Flag& text) {
  return {path_from(arguments, text), arguments.text(text).value_or(""), "<-e>",
          limits_from(arguments).input_bytes};
}

Exit with_source(const Input& input, const Console& console, const std::function<Exit(Source&)>& use) {
  Source source(input.path == "-" ? "<stdin>" : input.path.value_or(input.name_of_text), "");
  try {
    source = Source(source.name(), decode(input.path ? read_file(*input.path, input.max_bytes) : input.text));
    return use(source);
  } catch (const Failure& failure) {
    return console.report(failure, source);
  }
}

Language language_of(const Source& source, const Arguments& arguments, const Console& console) {
  if (arguments.machine_file) return Language::custom;
  if (const std::optional<Language> asked = language_from(arguments)) return *asked;
  const LanguageChoice choice = choose_language(unlabelled(source, arguments));
  if (choice.warning) console.report(*choice.warning, source);
  return choice.language;
}

Exit report_run(Outcome outcome, const Source& source, Language language, const Arguments& arguments,
                const Console& console) {
  if (language == Language::lisp && !language_from(arguments))
    suggest_scheme(outcome, unlabelled(source, arguments));
  return console.report(outcome, source);
}

Program program_in(const Source& source, Language language, const Arguments& arguments,
                   const Console& console) {
  if (arguments.machine_file)
    return arguments.machine_file->read_program(source.text(), read_options_from(arguments));
  Program program = read_program(source.text(), language, read_options_from(arguments));
  for (const Diagnostic& warning : program.warnings) console.report(warning, source);
  return program;
}

}  // namespace kmachine::cli
