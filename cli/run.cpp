#include <chrono>

#include "cli/command.hpp"
#include "cli/flags.hpp"
#include "cli/input.hpp"
#include "cli/messages.hpp"
#include "cli/typed_integers.hpp"
#include "extras/stack_code/machine.hpp"
#include "machine/execution.hpp"
#include "machine/lambda/reduction.hpp"

namespace kmachine::cli {
namespace {

constexpr Flag stats{"stats", "", &say::flag_stats};

Engine engine_from(const Arguments& arguments, const Semantics& semantics) {
  const bool can_be_fast = fast_engine_can_run(semantics);
  const std::string machine = arguments.text(flag::run_machine).value_or(can_be_fast ? "fast" : "");
  if (machine == "fast" && !can_be_fast) throw Failure::bad_input(say::fast_is_by_value());
  return machine == "fast" ? Engine::fast : Engine::step_by_step;
}

Exit run_source(const Source& source, const Arguments& arguments, const Console& console,
                RunOptions options) {
  const MoreInput input = input_for(source, arguments, console);
  const Language language = language_of(source, arguments, console);
  const auto report_counted = [&](const Outcome& outcome) {
    const Exit exit = console.report(outcome, source);
    if (arguments.has(stats)) console.tell(say::steps_taken(outcome.steps));
    return exit;
  };
  require_flags_for(language, arguments);
  if (language == Language::lambda) {
    const Program program = program_in(source, language, arguments, console);
    options.interrupt = &watch_for_interrupt();
    return report_counted(
        lambda::execute(program, arguments.choice<lambda::Order>(flag::order), options, Console::write));
  }
  if (language == Language::pcode) {
    require_flags_for_stack_code(arguments);
    const pcode::Code code = pcode::read_code(source.text(), options.limits.integer_bits);
    options.interrupt = &watch_for_interrupt();
    return report_counted(pcode::execute({code, options, input}, Console::write));
  }

  const Program program = program_in(source, language, arguments, console);
  options.interrupt = &watch_for_interrupt();
  const auto start = std::chrono::steady_clock::now();
  const auto [outcome, most_bytes, tallest] =
      execute(program, engine_from(arguments, options.semantics), options, Console::write, input);
  const auto time =
      std::chrono::duration_cast<std::chrono::milliseconds>(std::chrono::steady_clock::now() - start);
  const Exit exit = report_run(outcome, source, language, arguments, console);
  if (arguments.has(stats)) {
    console.tell(tallest ? say::statistics(outcome.steps, *tallest, most_bytes / 1024, time.count())
                         : say::fast_statistics(outcome.steps, most_bytes / 1024, time.count()));
  }
  return exit;
}

Exit perform_run(const Arguments& arguments, const Console& console) {
  const RunOptions options = run_options_from(arguments);
  return with_source(input_from(arguments), console,
                     [&](const Source& source) { return run_source(source, arguments, console, options); });
}

}  // namespace

Command run_command() {
  return {"run",
          &say::about_run,
          &say::program_usage,
          "run -e '2 + letcc k in 3 + continue k 0'",
          joined({program_flags(),
                  machine_flags(flag::run_machine),
                  {&flag::order, &flag::input, &stats},
                  limit_flags()}),
          perform_run};
}

}  // namespace kmachine::cli
