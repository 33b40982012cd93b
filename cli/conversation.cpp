#include "cli/conversation.hpp"

#include <unistd.h>

#include "cli/input.hpp"
#include "cli/line_editor.hpp"
#include "cli/output.hpp"

namespace kmachine::cli {

void converse(const Console& console, const Limits& limits,
              const std::function<std::unique_ptr<Dialogue>(const Host&)>& make) {
  // If the program came through standard input, the commands come from the keyboard.
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> keyboard(
      std::feof(stdin) != 0 && isatty(STDOUT_FILENO) != 0 ? std::fopen("/dev/tty", "r") : nullptr,
      &std::fclose);
  std::FILE* input = keyboard ? keyboard.get() : stdin;
  const Host host{.write = Console::write,
                  .report = [&](const Diagnostic& diagnostic,
                                const Source& source) { console.report(diagnostic, source); },
                  .window = [] { return Console::window().value_or(Window{}); },
                  .read_file = [&](const std::string& path) { return read_file(path, limits.input_bytes); },
                  .write_file = write_file,
                  .is_interactive = isatty(fileno(input)) != 0};
  const std::unique_ptr<Dialogue> dialogue = make(host);
  const std::unique_ptr<LineReader> reader = make_line_reader(input, limits.input_bytes);

  const auto surviving = [&](const std::function<bool()>& action) {
    watch_for_interrupt();
    try {
      return action();
    } catch (const Failure& failure) {
      console.report(failure.diagnostic());
      return true;
    }
  };
  bool goes_on = surviving([&] {
    dialogue->open();
    return true;
  });
  while (goes_on) {
    Console::flush();
    host.is_interactive ? static_cast<void>(watch_for_interrupt()) : stop_watching_for_interrupt();
    const TypedLine typed = reader->read(*dialogue);
    if (typed.event == TypedLine::Event::interrupt) dialogue->abandon_line();
    if (typed.event == TypedLine::Event::line)
      goes_on = surviving([&] { return dialogue->take(typed.text); });
    if (typed.event == TypedLine::Event::end_of_input) {
      surviving([&] {
        dialogue->close();
        return true;
      });
      return;
    }
  }
}

}  // namespace kmachine::cli
