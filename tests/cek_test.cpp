#include <algorithm>

#include "machine/run.hpp"
#include "stepper/write_trace.hpp"
#include "syntax/k/reader.hpp"
#include "syntax/print/text.hpp"
#include "syntax/print/value.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/generator.hpp"
#include "tests/support/process.hpp"

namespace kmachine::test {
namespace {

constexpr Semantics cek{.machine = Machine::cek};

/// What a user sees of a run: what it prints and how it ends. Nothing if it goes on too long.
std::optional<std::string> behaviour(const Term& program, const Semantics& semantics) {
  constexpr std::uint64_t patience = 5000;
  Run run(program, {semantics});
  std::string seen;
  while (run.advance()) {
    if (run.printed()) seen += show_value(run.printed(), 1000) + "\n";
    if (run.steps() > patience) return std::nullopt;
  }
  const Outcome outcome = run.outcome();
  if (outcome.ending == Ending::value) return seen + show_value(outcome.value, 1000);
  return seen + (outcome.ending == Ending::stuck ? "stuck at " : "uncaught at ") +
         std::to_string(outcome.reason.span.value_or(Span{}).begin);
}

}  // namespace

TEST_CASE("K and CEK agree on value, error and printed output", "[cek]") {
  const Strategy strategy = GENERATE(Strategy::by_value, Strategy::by_name);
  Dice dice(51);
  std::size_t compared = 0;
  for (int round = 0; round < 600; ++round) {
    const std::string text = random_program(dice, 5);
    const Term program = k::read_program(text).term;
    const auto on_k = behaviour(program, {.strategy = strategy});
    const auto on_cek = behaviour(program, {.strategy = strategy, .machine = Machine::cek});
    if (!on_k || !on_cek) continue;
    INFO(text);
    REQUIRE(*on_k == *on_cek);
    ++compared;
  }
  CHECK(compared > 450);
}

TEST_CASE("call by name and call by need agree on pure programs", "[cek]") {
  Dice dice(52);
  std::size_t compared = 0;
  for (int round = 0; round < 1500; ++round) {
    const std::string text = random_program(dice, 4);
    const auto has = [&](const char* word) { return text.find(word) != std::string::npos; };
    if (has("letcc") || has("ref") || has("print")) continue;
    const Term program = k::read_program(text).term;
    INFO(text);
    REQUIRE(behaviour(program, {.strategy = Strategy::by_name}) ==
            behaviour(program, {.strategy = Strategy::by_need, .machine = Machine::cek}));
    ++compared;
  }
  CHECK(compared > 300);
}

TEST_CASE("call by need updates a thunk once", "[cek]") {
  const History history = history_of(k::read_program("let x = 1 + 2 in x * x * x").term,
                                     {.strategy = Strategy::by_need, .machine = Machine::cek});
  CHECK(std::count(history.rules.begin(), history.rules.end(), Rule{RuleKind::update}) == 1);
  CHECK(to_text(history.states.back().focus) == "27");
}

TEST_CASE("under dynamic scope a program means what its printed term means", "[cek]") {
  const auto [text, printed, result] = GENERATE(table<std::string, std::string, std::string>({
      {"let f x y = x + y in f 1 2", "let f = λx y.x + y in f 1 2", "3"},
      {"let f = λx.λy.x + y in f 1 2", "let f = λx.λy.x + y in f 1 2", ""},
      {"(fun (x:Nat) y z -> x - y - z) 9 2 3", "(λ(x:Nat) y z.x - y - z) 9 2 3", "4"},
      {"let f = suma in f 1 2", "let f = λx y.x + y in f 1 2", "3"},
      {"((lambda (x y) (+ x y)) 1 2)", "(λx y.x + y) 1 2", "3"},
  }));
  const auto output = [](const std::string& command, const std::string& program) {
    const std::string out = shell("kmachine " + command + " --scope dynamic", program).out;
    return out.substr(0, out.find('\n'));
  };
  CHECK(output("inspect --show core", text) == printed);
  CHECK(output("trace --format plain", text) == "□ | ∅ ≻ " + printed);
  CHECK(output("run", text) == result);
  CHECK(output("run", printed) == result);
}

TEST_CASE("CEK has proper tail calls, and its recursive closures are freed", "[cek]") {
  const Scope scope = GENERATE(Scope::lexical, Scope::dynamic);
  const auto most_bytes_for = [&](const std::string& turns) {
    Semantics semantics = cek;
    semantics.scope = scope;
    Run run(k::read_program(
                "letrec loop n = if n = 0 then 0 else letrec id x = x in loop (id n - 1) in loop " + turns)
                .term,
            {semantics});
    std::size_t most = 0;
    while (run.advance()) most = std::max(most, metered_bytes);
    REQUIRE(run.outcome().ending == Ending::value);
    return most;
  };
  const std::size_t for_a_few = most_bytes_for("20");
  const std::size_t before = metered_bytes;
  CHECK(most_bytes_for("2000") == for_a_few);
  CHECK(metered_bytes == before);
}

TEST_CASE("however narrow the page, a trace with recursive closures ends", "[cek]") {
  const Strategy strategy = GENERATE(Strategy::by_value, Strategy::by_name, Strategy::by_need);
  Dice dice(55);
  for (int round = 0; round < 12; ++round) {
    const std::string text = "let a = 1 in letrec again n = if n < a then " + random_program(dice, 2) +
                             " else again (n - 1) in again 1";
    TraceOptions options{
        .page = {.format = dice.one_in(2) ? Format::latex : Format::plain, .width = 5 + dice.below(60)},
        .run = {{.strategy = strategy, .machine = Machine::cek}, {.steps = 60}}};
    std::string trace;
    INFO(text);
    CHECK(write_trace(k::read_program(text).term, options, [&](std::string_view more) {
            trace += more;
          }).steps > 20);
    CHECK_THAT(trace, Catch::Contains(options.page.format == Format::latex ? "\\rho" : "ρ1 = "));
  }
}

TEST_CASE("a cyclic environment prints finitely in every format", "[cek]") {
  const auto [format, cycle] = GENERATE(table<std::string, std::string>({{"text", "ρ1 = {f ↦ ⟨λn.n, ρ1⟩}"},
                                                                         {"plain", "ρ1 = {f ↦ ⟨λn.n, ρ1⟩}"},
                                                                         {"json", "{f ↦ ⟨λn.n, ρ1⟩}"},
                                                                         {"html", R"(\u21a6)"},
                                                                         {"latex", R"(\rangle)"},
                                                                         {"markdown", R"(\rangle)"}}));
  const Finished traced =
      kmachine({"trace", "--machine", "cek", "--format", format, "-e", "letrec f n = n in f 1"});
  CHECK(traced.exit == 0);
  CHECK_THAT(traced.out, Catch::Contains(cycle));
}

}  // namespace kmachine::test
