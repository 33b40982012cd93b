#include "tests/support/machine_generator.hpp"

#include <stdexcept>

#include "teaching/random_program.hpp"

namespace kmachine::test {

Term random_program(const custom::MachineFile& machine, std::mt19937& random, int depth) {
  Term program;
  while (!program) program = teach::random_program(machine, random, depth);
  return program;
}

RandomRun random_run(const custom::MachineFile& machine, std::mt19937& random, std::size_t fewest,
                     std::size_t most) {
  constexpr int most_attempts = 20'000;
  for (int attempt = 0; attempt < most_attempts; ++attempt) {
    RandomRun run{random_program(machine, random, 2 + attempt % 3), {}};
    std::optional<Step> next = Step{{}, machine.as_state(machine.start(run.program))};
    for (; next && run.states.size() <= most; next = machine.step(next->next, Limits{}.integer_bits))
      run.states.push_back(next->next.focus);
    if (!next && run.states.size() > fewest && machine.outcome(run.states.back(), 0).value) return run;
  }
  throw std::logic_error("no random program of " + machine.name() + " reaches a result");
}

}  // namespace kmachine::test
