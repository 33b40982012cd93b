#include <algorithm>
#include <cerrno>
#include <system_error>

#include <sys/resource.h>
#include <unistd.h>

#include "cli/command.hpp"
#include "cli/flags.hpp"
#include "cli/help.hpp"
#include "cli/machines.hpp"
#include "cli/messages.hpp"
#include "stepper/messages.hpp"
#include "text/messages.hpp"
#include "text/near_name.hpp"

namespace kmachine::cli {
namespace {

void reserve_stack() {
  constexpr rlim_t wanted = parser_stack_bytes;
  rlimit stack{};
  if (getrlimit(RLIMIT_STACK, &stack) != 0 || stack.rlim_cur >= wanted) return;
  stack.rlim_cur = std::min(wanted, stack.rlim_max);
  setrlimit(RLIMIT_STACK, &stack);
}

// Ahead of the other flags, so that a mistake in one of them is reported in the right language.
void choose_locale(const std::vector<std::string>& words, Console& console) {
  for (std::size_t index = 0; index < words.size(); ++index) {
    const std::string flag =
        words[index] == "--lang" && index + 1 < words.size() ? "--lang=" + words[index + 1] : words[index];
    if (flag == "--lang=es") console.speak(Locale::spanish);
    if (flag == "--lang=en") console.speak(Locale::english);
  }
}

/// The first word that is not `--lang` or its value, which is taken out of `words`.
std::string take_command_name(std::vector<std::string>& words) {
  for (std::size_t index = 0; index < words.size(); ++index) {
    if (words[index] == "--lang") {
      ++index;
    } else if (!words[index].starts_with("--lang=")) {
      std::string name = words[index];
      words.erase(words.begin() + static_cast<std::ptrdiff_t>(index));
      return name;
    }
  }
  return "";
}

Command find_command(const std::string& name) {
  std::vector<std::string_view> names;
  for (const Command& command : commands()) {
    if (command.name == name) return command;
    names.push_back(command.name);
  }
  Message help = say::see("`kmachine --help`");
  if (name.ends_with(".k") || name == "-e") help = say::did_you_mean(quote("kmachine run " + name));
  throw Failure::bad_input({say::unknown_command(quote(name)), {}, suggestion_for(name, names, help)});
}

Exit dispatch(std::vector<std::string> words, const Console& console) {
  std::string name = take_command_name(words);
  if (name.empty() && isatty(STDIN_FILENO) != 0) name = "repl";
  if (name.empty()) {
    console.tell(Message(general_help(console.locale())));
    return Exit::bad_input;
  }
  if (name == "--version") {
    Console::write("kmachine " KMACHINE_VERSION "\n");
    return Exit::success;
  }
  if (name == "--help" || name == "-h" || name == "help") {
    name = take_command_name(words);
    words = {"--help"};
  }
  if (name.empty()) {
    Console::write(general_help(console.locale()));
    return Exit::success;
  }

  const Command command = find_command(name);
  Arguments arguments(command.name, command.flags, words);
  if (arguments.has(flag::help)) {
    Console::write(help_for(command, console.locale()));
    return Exit::success;
  }
  const Exit chosen = choose_machine(arguments, command.flags, console);
  return chosen == Exit::success ? command.perform(arguments, console) : chosen;
}

Exit run_to_the_end(const std::vector<std::string>& words) {
  Console console;
  choose_locale(words, console);
  try {
    const Exit exit = dispatch(words, console);
    Console::flush();
    return exit;
  } catch (const Failure& failure) {
    return console.report(failure, Source("kmachine", ""));
  } catch (const OutputLost& lost) {
    if (lost.error == EPIPE) return Exit::closed_pipe;
    console.report({say::cannot_write(std::generic_category().message(lost.error))});
    return Exit::bad_input;
  } catch (const std::bad_alloc&) {
    console.report({say::out_of_memory()});
    return Exit::limit;
  } catch (const std::exception& bug) {
    console.report({say::our_bug(bug.what())});
    return Exit::our_bug;
  }
}

}  // namespace
}  // namespace kmachine::cli

int main(int count, char** words) {
  kmachine::cli::reserve_stack();
  return static_cast<int>(kmachine::cli::run_to_the_end({words + std::min(count, 1), words + count}));
}
