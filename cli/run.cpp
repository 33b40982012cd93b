#include "machine/run.hpp"

#include <chrono>

#include "cli/command.hpp"
#include "cli/flags.hpp"
#include "cli/input.hpp"
#include "syntax/print/value.hpp"

namespace kmachine::cli {
namespace {

constexpr Flag stats{"stats", "", &say::flag_stats};

void print_line(const Term& value, Language language) {
  write_value(value, Console::write, language);
  Console::write("\n");
}

Exit perform_run(const Arguments& arguments, const Console& console) {
  RunOptions options = run_options_from(arguments);
  return with_program(
      program_input_from(arguments), console, [&](const Program& program, const Source& source) {
        options.interrupt = &watch_for_interrupt();
        const auto start = std::chrono::steady_clock::now();
        std::size_t tallest = 0;
        std::size_t most_bytes = metered_bytes;
        Run run(program.term, options);
        while (run.advance()) {
          if (run.printed()) print_line(run.printed(), program.idiom.language);
          tallest = std::max(tallest, run.state().stack.height());
          most_bytes = std::max(most_bytes, metered_bytes);
        }
        const auto time =
            std::chrono::duration_cast<std::chrono::milliseconds>(std::chrono::steady_clock::now() - start);

        const Outcome outcome = run.outcome({.idiom = program.idiom});
        if (outcome.value && program.defines.empty()) print_line(outcome.value, program.idiom.language);
        const Exit exit = console.report(outcome, source);
        if (arguments.has(stats))
          console.tell(say::statistics(outcome.steps, tallest, most_bytes / 1024, time.count()));
        return exit;
      });
}

}  // namespace

Command run_command() {
  return {"run",
          &say::about_run,
          &say::program_usage,
          "run -e '2 + letcc k in 3 + continue k 0'",
          joined({program_flags(), machine_flags(), {&stats}, limit_flags()}),
          perform_run};
}

}  // namespace kmachine::cli
