#include "cli/help.hpp"

#include <map>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/messages.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::cli {
namespace {

constexpr std::size_t page_width = 80;

/// A term, and its description wrapped in a column beside it.
std::string entry(const std::string& term, const std::string& description, std::size_t column) {
  const std::string indent(column - 1, ' ');
  std::string text;
  std::string line = fmt::format("  {:<{}}", term, column - 3);
  if (display_width(line) >= column) text = std::exchange(line, indent) + "\n";
  for (const std::string& part : wrapped(description, page_width - column))
    text += std::exchange(line, indent) + " " + part + "\n";
  return text;
}

std::string in_spanish(std::string_view placeholder) {
  static const std::map<std::string_view, std::string_view> words{{"CONSTRUCTS", "CONSTRUCCIONES"},
                                                                  {"FILE", "ARCHIVO"},
                                                                  {"NAME", "NOMBRE"},
                                                                  {"DIR", "CARPETA"},
                                                                  {"INTEGERS", "ENTEROS"},
                                                                  {"PROGRAM", "PROGRAMA"},
                                                                  {"RULES", "REGLAS"},
                                                                  {"SIZE", "TAMAÑO"},
                                                                  {"TEXT", "TEXTO"}};
  std::vector<std::string_view> choices = split(placeholder, '|');
  for (std::string_view& choice : choices) {
    if (const auto word = words.find(choice); word != words.end()) choice = word->second;
  }
  return fmt::format("{}", fmt::join(choices, "|"));
}

std::string example_section(std::string_view example, Locale locale) {
  return fmt::format("\n{}:\n  kmachine {}\n", say::example().in(locale), example);
}

}  // namespace

std::string spelling_of(const Flag& flag, Locale locale) {
  const std::string letter = flag.letter == 0 ? "" : fmt::format("-{}, ", flag.letter);
  return fmt::format("{}--{}{}{}", letter, flag.name, flag.value.empty() ? "" : " ",
                     locale == Locale::spanish ? in_spanish(flag.value) : std::string(flag.value));
}

std::string general_help(Locale locale) {
  std::string text =
      fmt::format("{}\n\n{}: kmachine {}\n\n{}:\n", say::about().in(locale), say::usage().in(locale),
                  say::general_usage().in(locale), say::commands().in(locale));
  for (const Command& command : commands())
    text += entry(std::string(command.name), (*command.about)().in(locale), 12);
  return text + example_section(commands().front().example, locale) + "\n" + say::more_help().in(locale) +
         "\n";
}

std::string help_for(const Command& command, Locale locale) {
  std::string text = fmt::format("kmachine {}: {}\n\n{}: kmachine {} {}\n\n{}:\n", command.name,
                                 (*command.about)().in(locale), say::usage().in(locale), command.name,
                                 (*command.usage)().in(locale), say::flags().in(locale));
  for (const Flag* flag : command.flags)
    text += entry(spelling_of(*flag, locale), (*flag->help)().in(locale), 30);
  return text + example_section(command.example, locale);
}

}  // namespace kmachine::cli
