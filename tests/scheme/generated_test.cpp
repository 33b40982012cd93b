#include <map>

#include "machine/execution.hpp"
#include "syntax/scheme/reader.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/engines.hpp"
#include "tests/support/scheme_generator.hpp"

namespace kmachine::test {
namespace {

struct SchemeSight {
  std::string printed;
  Ending ending = Ending::value;
};

SchemeSight scheme_on(const Program& program, Machine machine, std::uint64_t steps) {
  SchemeSight seen;
  const RunOptions options{.semantics = {.machine = machine}, .limits = {.steps = steps}};
  const auto sink = [&](std::string_view part) { seen.printed += part; };
  seen.ending = execute(program, Engine::step_by_step, options, sink).outcome.ending;
  return seen;
}

SchemeSight scheme_on(const Program& program, const fast::Sizes& sizes, std::uint64_t steps) {
  SchemeSight seen;
  const auto sink = [&](std::string_view part) { seen.printed += part; };
  const auto print = [&](const Term& text) { write_output(text, Language::scheme, sink); };
  const Outcome outcome = fast::run(program.term, {.limits = {.steps = steps}}, print, {}, sizes).outcome;
  if (outcome.value) write_result(outcome.value, program.idiom, sink);
  seen.ending = outcome.ending;
  return seen;
}

}  // namespace

TEST_CASE("the three engines agree on generated Scheme programs", "[scheme][generated]") {
  constexpr std::uint64_t patience = 10'000;
  Dice dice(71);
  std::map<Ending, int> endings;
  for (int round = 0; round < 250; ++round) {
    const std::string text = random_scheme_program(dice, 5, 4);
    INFO(text);
    const Program program = scheme::read_program(text);
    const SchemeSight expected = scheme_on(program, Machine::k, patience);
    ++endings[expected.ending];
    if (expected.ending == Ending::limit) continue;

    const auto require_the_same = [&](std::string_view engine, const SchemeSight& seen) {
      INFO(engine);
      REQUIRE(seen.printed == expected.printed);
      REQUIRE(seen.ending == expected.ending);
    };
    require_the_same("CEK", scheme_on(program, Machine::cek, 100 * patience));
    for (const fast::Sizes& sizes : {fast::Sizes{}, starved, cramped})
      require_the_same("fast", scheme_on(program, sizes, 100 * patience));
  }
  CHECK(endings[Ending::value] > 170);
  CHECK(endings[Ending::stuck] > 5);
}

}  // namespace kmachine::test
