#include <chrono>

#include "cli/command.hpp"
#include "cli/flags.hpp"
#include "cli/input.hpp"
#include "machine/execution.hpp"

namespace kmachine::cli {
namespace {

constexpr Flag stats{"stats", "", &say::flag_stats};

Engine engine_from(const Arguments& arguments, const Semantics& semantics) {
  const bool can_be_fast = fast_engine_can_run(semantics);
  const std::string machine = arguments.text(flag::run_machine).value_or(can_be_fast ? "fast" : "");
  if (machine == "fast" && !can_be_fast) throw Failure::bad_input(say::fast_is_by_value());
  return machine == "fast" ? Engine::fast : Engine::step_by_step;
}

Exit perform_run(const Arguments& arguments, const Console& console) {
  RunOptions options = run_options_from(arguments);
  const Engine engine = engine_from(arguments, options.semantics);
  return with_program(
      program_input_from(arguments), console, [&](const Program& program, const Source& source) {
        options.interrupt = &watch_for_interrupt();
        const auto start = std::chrono::steady_clock::now();
        const auto [outcome, most_bytes, tallest] = execute(program, engine, options, Console::write);
        const auto time =
            std::chrono::duration_cast<std::chrono::milliseconds>(std::chrono::steady_clock::now() - start);

        const Exit exit = console.report(outcome, source);
        if (arguments.has(stats)) {
          console.tell(tallest ? say::statistics(outcome.steps, *tallest, most_bytes / 1024, time.count())
                               : say::fast_statistics(outcome.steps, most_bytes / 1024, time.count()));
        }
        return exit;
      });
}

}  // namespace

Command run_command() {
  return {"run",
          &say::about_run,
          &say::program_usage,
          "run -e '2 + letcc k in 3 + continue k 0'",
          joined({program_flags(), machine_flags(flag::run_machine), {&stats}, limit_flags()}),
          perform_run};
}

}  // namespace kmachine::cli
