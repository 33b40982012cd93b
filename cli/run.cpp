#include "machine/run.hpp"

#include <chrono>

#include "cli/command.hpp"
#include "cli/flags.hpp"
#include "cli/input.hpp"
#include "machine/fast/engine.hpp"
#include "syntax/print/value.hpp"

namespace kmachine::cli {
namespace {

constexpr Flag stats{"stats", "", &say::flag_stats};

struct Measured {
  Outcome outcome;
  std::size_t most_bytes = 0;
  std::optional<std::size_t> tallest_stack = std::nullopt;
};

void print_line(const Term& value, Language language) {
  write_value(value, Console::write, language);
  Console::write("\n");
}

Measured run_step_by_step(const Program& program, const RunOptions& options) {
  std::size_t tallest = 0;
  std::size_t most_bytes = metered_bytes;
  Run run(program.term, options);
  while (run.advance()) {
    if (run.printed()) print_line(run.printed(), program.idiom.language);
    tallest = std::max(tallest, run.state().stack.height());
    most_bytes = std::max(most_bytes, metered_bytes);
  }
  return {run.outcome({.idiom = program.idiom}), most_bytes, tallest};
}

/// K knows where each value came from, so it explains a failure better, if it can get there soon.
void let_k_explain(Outcome& failed, const Program& program, RunOptions options) {
  constexpr std::uint64_t steps_worth_repeating = 2'000'000;
  if (failed.steps > steps_worth_repeating) return;
  options.limits.steps = steps_worth_repeating;
  Run run(program.term, options);
  while (run.advance()) continue;
  Outcome on_k = run.outcome({.idiom = program.idiom});
  if (on_k.ending == failed.ending) failed.reason = std::move(on_k.reason);
}

Measured run_fast(const Program& program, const RunOptions& options) {
  const auto print = [&](const Term& value) { print_line(value, program.idiom.language); };
  fast::Finish finish = fast::run(program.term, options, print, {.idiom = program.idiom});
  if (finish.outcome.ending == Ending::stuck || finish.outcome.ending == Ending::uncaught)
    let_k_explain(finish.outcome, program, options);
  return {std::move(finish.outcome), finish.most_bytes};
}

bool uses_fast_engine(const Arguments& arguments, const Semantics& semantics) {
  const bool can = semantics.strategy == Strategy::by_value && semantics.scope == Scope::lexical &&
                   semantics.results == Results::returned;
  if (!arguments.has(flag::run_machine)) return can;
  if (arguments.text(flag::run_machine) != "fast") return false;
  if (!can) throw Failure::bad_input(say::fast_is_by_value());
  return true;
}

Exit perform_run(const Arguments& arguments, const Console& console) {
  RunOptions options = run_options_from(arguments);
  const bool is_fast = uses_fast_engine(arguments, options.semantics);
  return with_program(
      program_input_from(arguments), console, [&](const Program& program, const Source& source) {
        options.interrupt = &watch_for_interrupt();
        const auto start = std::chrono::steady_clock::now();
        const auto [outcome, most_bytes, tallest] =
            is_fast ? run_fast(program, options) : run_step_by_step(program, options);
        const auto time =
            std::chrono::duration_cast<std::chrono::milliseconds>(std::chrono::steady_clock::now() - start);

        if (outcome.value && program.defines.empty()) print_line(outcome.value, program.idiom.language);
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
