#include "cli/typed_integers.hpp"

#include <cstdio>

#include <unistd.h>

#include "cli/input.hpp"
#include "text/decoding.hpp"

namespace kmachine::cli {
namespace {

std::vector<Integer> integers_of(const Source& source, const Limits& limits, const Console& console) {
  TypedIntegers typed = integers_in(source.text(), limits.integer_bits);
  if (typed.warning) console.report(*typed.warning, source);
  return std::move(typed.integers);
}

/// Until a line has some. A person gets another try; a pipe's first line that has none ends the input.
std::vector<Integer> next_line_of_integers(std::string_view variable, const Limits& limits,
                                           const Console& console) {
  const bool is_typed = isatty(STDIN_FILENO) != 0;
  std::vector<Integer> integers;
  stop_watching_for_interrupt();
  do {
    Console::flush();
    if (is_typed) static_cast<void>(std::fputs((std::string(variable) + "? ").c_str(), stderr));
    const std::optional<std::string> line = read_line(stdin, limits.input_bytes);
    if (!line) break;
    integers = integers_of(Source("<stdin>", decode(*line)), limits, console);
  } while (is_typed && integers.empty());
  watch_for_interrupt();
  // If that was all, the stepper must know, to turn to the keyboard.
  if (!is_typed) static_cast<void>(std::ungetc(std::fgetc(stdin), stdin));
  return integers;
}

}  // namespace

MoreInput input_for(const Source& program, const Arguments& arguments, const Console& console, Piped piped) {
  const std::optional<std::string> given = arguments.text(flag::input);
  const bool goes_by_lines = !given && (piped == Piped::shared || isatty(STDIN_FILENO) != 0);
  return [&program, &console, given, goes_by_lines, limits = limits_from(arguments),
          is_spent = false](Span variable) mutable {
    if (goes_by_lines) return next_line_of_integers(program.text_of(variable), limits, console);
    if (std::exchange(is_spent, true)) return std::vector<Integer>{};
    return integers_of(
        Source(given ? "<--input>" : "<stdin>", decode(given ? *given : read_file("-", limits.input_bytes))),
        limits, console);
  };
}

}  // namespace kmachine::cli
