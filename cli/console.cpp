#include "cli/console.hpp"

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>

#include <sys/ioctl.h>
#include <unistd.h>

#include "cli/messages.hpp"

namespace kmachine::cli {
namespace {

std::string_view environment(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

Locale locale_of_environment() {
  for (const char* name : {"LC_ALL", "LC_MESSAGES", "LANG"}) {
    const std::string_view value = environment(name);
    if (!value.empty())
      return value.substr(0, value.find_first_of("_.@-")) == "es" ? Locale::spanish : Locale::english;
  }
  return Locale::english;
}

Colour colour_of(int descriptor) {
  const bool wanted =
      isatty(descriptor) != 0 && environment("NO_COLOR").empty() && environment("TERM") != "dumb";
  return wanted ? Colour::on : Colour::off;
}

// After what has gone to standard output, so that the two keep their order in a terminal. If standard
// error is lost too, there is nobody left to tell.
void write_error(const std::string& text) {
  static_cast<void>(std::fflush(stdout));
  static_cast<void>(std::fputs(text.c_str(), stderr));
}

Message help_with_flags(const Diagnostic& diagnostic) {
  switch (diagnostic.remedy) {
    case Remedy::none: return diagnostic.help;
    case Remedy::raise_step_limit: return say::raise_it_with("`--max-steps`");
    case Remedy::raise_memory_limit: return say::raise_it_with("`--max-memory`");
    case Remedy::raise_integer_limit: return say::raise_it_with("`--max-bits`");
    case Remedy::raise_input_limit: return say::raise_it_with("`--max-input`");
    case Remedy::raise_state_limit: return say::raise_it_with("`--max-state`");
    case Remedy::name_long_terms: return say::state_too_big_help();
    case Remedy::give_input: return say::give_input();
    case Remedy::keep_own_name_free: return say::read_as_letrec_help();
    case Remedy::run_whole_program: return say::run_it_whole();
    case Remedy::turn_indices_into_names: return say::show_names();
    case Remedy::read_as_scheme:
      return diagnostic.help.empty() ? say::read_as_scheme()
                                     : say::two_helps(diagnostic.help, say::read_as_scheme());
    case Remedy::mark_as_k: return say::has_k_derivations();
    case Remedy::mark_as_cek: return say::has_another_kind(say::cek_derivations(), "`--machine cek`");
    case Remedy::mark_as_reductions:
      return say::has_another_kind(say::reduction_chains(), "`--view reductions`");
    case Remedy::mark_as_lambda:
      return say::has_another_kind(say::lambda_chains(), "`--view reductions --language lambda`");
    case Remedy::mark_on_machine:
      return say::has_another_kind(say::other_machines_derivations(),
                                   quote("--machine " + diagnostic.machine));
    case Remedy::name_a_column: return say::with_flag("`--column`", diagnostic.help);
  }
  unreachable();
}

std::atomic<bool> interrupted{false};

}  // namespace

Console::Console() : locale_(locale_of_environment()) {
  // So that a closed pipe or a full quota shows as a failed write.
  static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
}

Audience Console::audience() const { return {locale_, colour_of(STDOUT_FILENO)}; }

std::optional<Window> Console::window() {
  winsize size{};
  if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) != 0 || size.ws_col == 0) return std::nullopt;
  return Window{size.ws_col, size.ws_row};
}

void Console::write(std::string_view text) {
  if (!text.empty() && std::fwrite(text.data(), 1, text.size(), stdout) != text.size())
    throw OutputLost(errno);
}

void Console::flush() {
  if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) throw OutputLost(errno);
}

void Console::tell(const Message& message) const { write_error(message.in(locale_) + "\n"); }

void Console::report(const Diagnostic& diagnostic, const Source& source) const {
  Diagnostic worded = diagnostic;
  worded.help = help_with_flags(diagnostic);
  write_error(render(worded, source, {locale_, colour_of(STDERR_FILENO)}));
}

void Console::report(const Diagnostic& diagnostic) const { report(diagnostic, Source("kmachine", "")); }

Exit Console::report(const Failure& failure, const Source& source) const {
  report(failure.diagnostic(), source);
  return failure.cause() == Failure::Cause::limit ? Exit::limit : Exit::bad_input;
}

Exit Console::report(const Outcome& outcome, const Source& source) const {
  flush();
  if (outcome.ending == Ending::value) return Exit::success;
  report(outcome.reason, source);
  if (outcome.ending == Ending::limit) return Exit::limit;
  return outcome.ending == Ending::interrupted ? Exit::interrupted : Exit::failure;
}

void stop_watching_for_interrupt() { static_cast<void>(std::signal(SIGINT, SIG_DFL)); }

const std::atomic<bool>& watch_for_interrupt() {
  interrupted = false;
  struct sigaction action {};
  action.sa_handler = [](int) { interrupted = true; };
  action.sa_flags = static_cast<int>(SA_RESETHAND | SA_RESTART);
  sigaction(SIGINT, &action, nullptr);
  return interrupted;
}

}  // namespace kmachine::cli
