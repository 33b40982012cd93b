#include "machine/execution.hpp"

#include "machine/fast/engine.hpp"
#include "machine/scheme/messages.hpp"
#include "syntax/constructors/messages.hpp"
#include "syntax/messages.hpp"

namespace kmachine {
namespace {

using Print = std::function<void(const Term&)>;

Execution run_step_by_step(const Program& program, const RunOptions& options, const Print& print) {
  std::size_t tallest = 0;
  std::size_t most_bytes = metered_bytes;
  Run run(program.term, options);
  while (run.advance()) {
    if (run.printed()) print(run.printed());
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
  Outcome on_k = run_step_by_step(program, options, [](const Term&) {}).outcome;
  if (on_k.ending == failed.ending) failed.reason = std::move(on_k.reason);
}

Execution run_fast(const Program& program, const RunOptions& options, const Print& print) {
  fast::Finish finish = fast::run(program.term, options, print, {.idiom = program.idiom});
  if (finish.outcome.ending == Ending::stuck || finish.outcome.ending == Ending::uncaught)
    let_k_explain(finish.outcome, program, options);
  return {std::move(finish.outcome), finish.most_bytes};
}

// Input is part of a program's term. So when a run wants more than it has, it is given that and starts again,
// and what it has printed already is passed over.
Execution run_reading(Program& program, Engine engine, const RunOptions& options, const Print& print,
                      const MoreInput& more) {
  std::vector<Integer> given;
  std::uint64_t printed = 0;
  while (true) {
    std::uint64_t to_pass_over = printed;
    Execution execution =
        (engine == Engine::fast ? run_fast : run_step_by_step)(program, options, [&](const Term& value) {
          if (to_pass_over > 0) return static_cast<void>(--to_pass_over);
          ++printed;
          print(value);
        });
    const Term& exception = execution.outcome.exception;
    const bool wants_more =
        more && exception && exception.is(Kind::error) && exception.fault() == Fault::no_input;
    const std::vector<Integer> added = wants_more ? more(exception.span()) : std::vector<Integer>{};
    if (added.empty()) return execution;
    given.insert(given.end(), added.begin(), added.end());
    program.set_input(given);
  }
}

}  // namespace

void require_a_strategy_for(const Program& program, const Semantics& semantics) {
  const Language language = program.idiom.language;
  if (runs_as_scheme(language) &&
      (semantics.strategy != Strategy::by_value || semantics.scope != Scope::lexical))
    throw Failure::bad_input(language == Language::scheme ? say::scheme_is_by_value()
                                                          : say::constructors_are_by_value());
  if (program.idiom.traits().is_by_value_only && semantics.strategy != Strategy::by_value)
    throw Failure::bad_input(say::while_is_by_value());
}

bool fast_engine_can_run(const Semantics& semantics) {
  return semantics.strategy == Strategy::by_value && semantics.scope == Scope::lexical &&
         semantics.results == Results::returned && semantics.file == nullptr;
}

Execution execute(const Program& program, Engine engine, const RunOptions& options, const Sink& sink,
                  const MoreInput& more) {
  const auto write_line = [&](const Term& printed) { write_output(printed, program.idiom.language, sink); };
  require_a_strategy_for(program, options.semantics);
  Program with_input = program;
  Execution execution = run_reading(with_input, engine, options, write_line, more);
  if (execution.outcome.value && program.defines.empty())
    write_result(execution.outcome.value, program.idiom, sink);
  return execution;
}

void gather_input(Program& program, const RunOptions& options, const MoreInput& more) {
  require_a_strategy_for(program, options.semantics);
  // A step of the fast engine is several of K's, so it gets at least as far.
  if (program.reads_input)
    run_reading(
        program, Engine::fast, options, [](const Term&) {}, more);
}

}  // namespace kmachine
