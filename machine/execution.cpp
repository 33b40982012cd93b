#include "machine/execution.hpp"

#include "machine/fast/engine.hpp"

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

}  // namespace

bool fast_engine_can_run(const Semantics& semantics) {
  return semantics.strategy == Strategy::by_value && semantics.scope == Scope::lexical &&
         semantics.results == Results::returned;
}

Execution execute(const Program& program, Engine engine, const RunOptions& options, const Sink& sink) {
  const Print print = [&](const Term& value) {
    write_value(value, sink, program.idiom.language);
    sink("\n");
  };
  Execution execution = (engine == Engine::fast ? run_fast : run_step_by_step)(program, options, print);
  if (execution.outcome.value && program.defines.empty()) print(execution.outcome.value);
  return execution;
}

}  // namespace kmachine
