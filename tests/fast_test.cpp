#include "machine/execution.hpp"
#include "machine/fast/engine.hpp"
#include "syntax/k/reader.hpp"
#include "syntax/print/text.hpp"
#include "syntax/print/value.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/engines.hpp"
#include "tests/support/generator.hpp"
#include "tests/support/process.hpp"

namespace kmachine::test {
namespace {

using Catch::Contains;

/// False if K takes too long to say.
bool held_to_k(const std::string& text, const RunOptions& options = {}) {
  INFO(text);
  const Term program = k::read_program(text, {.self_reference = SelfReference::stays_free}).term;
  const std::optional<std::string> expected = seen_on_k(program, options);
  if (!expected) return false;
  for (const fast::Sizes& sizes : {fast::Sizes{}, starved, cramped})
    REQUIRE(seen_on_fast(program, options, sizes) == *expected);
  return true;
}

}  // namespace

TEST_CASE("the fast engine agrees with K on generated programs, however little room it has", "[fast]") {
  Dice dice(61);
  int compared = 0;
  for (int round = 0; round < 500; ++round) {
    compared += held_to_k(random_program(dice, 5)) ? 1 : 0;
    compared += held_to_k(to_text(arbitrary_term(dice, 3))) ? 1 : 0;
    compared += held_to_k(with_its_names(tangled_program(dice, 5))) ? 1 : 0;
  }
  CHECK(compared > 1400);
}

TEST_CASE("the fast engine agrees with K in frames too large for their live slots to be tracked", "[fast]") {
  Dice dice(62);
  int compared = 0;
  for (int round = 0; round < 150; ++round) {
    // The longer chains go on in a frame of their own.
    const std::string padding =
        repeated("let u = [x] in ", dice.pick<std::size_t>({50, 115}) + dice.below(20));
    compared += held_to_k(with_its_names(padding + tangled_program(dice, 4) + " :: u")) ? 1 : 0;
  }
  CHECK(compared > 130);
}

TEST_CASE("one limit on integers binds every engine, wherever it is set", "[fast]") {
  const Engine engine = GENERATE(Engine::fast, Engine::step_by_step);
  const auto ending = [&](const std::string& program, const RunOptions& options) {
    return execute(k::read_program(program), engine, options, [](std::string_view) {}).outcome.ending;
  };
  CHECK(ending("expt(2, 100)", {.limits = {.integer_bits = 64}}) == Ending::limit);
  CHECK(ending("expt(2, 100)", {.semantics = {.integer_bits = 64}}) == Ending::limit);
  CHECK(ending("iszero(expt(2, 1000001))", {}) == Ending::limit);
  CHECK(ending("iszero(expt(2, 1000001))", {.limits = {.integer_bits = 2'000'000}}) == Ending::value);
}

TEST_CASE("the fast engine meets a low limit on integers where K does", "[fast]") {
  RunOptions options;
  options.limits.integer_bits = GENERATE(5U, 63U, 64U);
  Dice dice(63);
  int compared = 0;
  for (int round = 0; round < 100; ++round)
    compared += held_to_k(with_its_names(tangled_program(dice, 3)), options) ? 1 : 0;
  CHECK(compared > 90);
}

TEST_CASE("an old cell is remembered each time that it is given something young", "[fast]") {
  const Term program =
      k::read_program(
          "let r = ref [] in letrec f n = if n = 0 then !r else (r := n :: !r; [n, n]; f (n - 1)) in f 200")
          .term;
  CHECK(seen_on_fast(program, {}, {.nursery = 64}) == seen_on_k(program, {}));
}

TEST_CASE("an effect of f a comes before b is evaluated", "[fast]") {
  CHECK(seen_on_fast(k::read_program("let f x = (print 1; λy.y) in f 0 (print 2; 3)").term) == "1\n2\n3");
  CHECK(held_to_k("let f a b c d e g h i j k l m n o p q r s = a - s in f" + repeated(" (print 1; 2)", 18)));
}

TEST_CASE("the fast engine compiles long chains, and compares shared data without unfolding it", "[fast]") {
  const auto value_of = [](const std::string& text) { return seen_on_fast(k::read_program(text).term); };
  constexpr std::size_t length = 20'000;
  CHECK(value_of("let x = suc 0 in " + repeated("x + ", length) + "0") == "20000");
  CHECK(value_of("let x = 0; f y = y + 1 in " + repeated("let x = f x in (); ", length) + "x") == "20000");
  CHECK(value_of(repeated("if false then 0 else ", length) + "7") == "7");
  CHECK(value_of("let x = suc 0 in head [" + repeated("x + 1, ", length) + "x]") == "2");
  CHECK(value_of(
            "letrec tree n = if n = 0 then 1 else let t = tree (n - 1) in (t, t) in tree 200 = tree 200") ==
        "true");
}

TEST_CASE("garbage, dead slots and tail calls take no lasting memory", "[fast]") {
  const std::string body =
      GENERATE("loop (n - 1) (ref [n])", "loop (n - 1) (expt(2, 200) + n)",
               // Each continuation would hold the one before, if a dead `last` were kept.
               "loop (n - 1) (fst (letcc k in (k, 0)))", "letcc k in loop (n - 1) k");
  const auto most_bytes_for = [&](const std::string& turns) {
    const Term program =
        k::read_program("letrec loop n last = if n = 0 then 0 else " + body + " in loop " + turns + " 0")
            .term;
    const fast::Finish finish =
        fast::run(program, {}, {}, {}, {.nursery = 256, .old_generation = 256, .stack = 256});
    REQUIRE(finish.outcome.ending == Ending::value);
    return finish.most_bytes;
  };
  INFO(body);
  CHECK(most_bytes_for("50000") < 2 * most_bytes_for("5000"));
}

TEST_CASE("limits stop the fast engine", "[fast]") {
  const auto [flags, program] = GENERATE(table<std::string, std::string>({
      {"--max-memory 4M", "letrec f n = 1 + f n in f 0"},
      {"--max-memory 4M", "letrec f l = f (1 :: l) in f []"},
      {"--max-memory 4M", "letrec f n = [n] :: f n in f 0"},
      {"--max-memory 4M", "letrec f n = 1 + letcc k in f k in f 0"},
      {"--max-memory 4M", "letrec f l = f (expt(2, 99999) :: l) in f []"},
      {"--max-steps 1000", "fix(x.x)"},
      {"--max-steps 1000", "let k = letcc k in k in k k"},
  }));
  const Finished run = shell("kmachine run --machine fast - " + flags, program);
  INFO(program);
  CHECK(run.exit == 3);
  CHECK_THAT(run.err, Contains(flags.substr(0, flags.find(' '))));
}

TEST_CASE("Ctrl-C stops a loop on the fast engine", "[fast]") {
  std::atomic<bool> interrupt = false;
  const Term program = k::read_program("print 1; fix(x.x)").term;
  const auto press = [&](const Term&) { interrupt = true; };
  CHECK(fast::run(program, {.interrupt = &interrupt}, press).outcome.ending == Ending::interrupted);
}

TEST_CASE("a failure after a long run is explained without K", "[fast]") {
  const Finished run =
      kmachine({"run", "-e", "letrec f n = if n = 0 then 1 + (λx.x) else f (n - 1) in f 3000000"});
  CHECK(run.exit == 1);
  CHECK_THAT(run.err, Contains(":1:28: ") && Contains("`suma(1, -)`") && Contains("`λx.x`"));
}

}  // namespace kmachine::test
