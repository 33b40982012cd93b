#include <catch2/catch.hpp>
#include <fmt/format.h>

#include "machine/fast/engine.hpp"
#include "syntax/k/reader.hpp"
#include "syntax/print/text.hpp"
#include "syntax/print/value.hpp"
#include "syntax/words.hpp"
#include "tests/support/generator.hpp"
#include "tests/support/process.hpp"

namespace kmachine::test {
namespace {

using Catch::Contains;

/// Each allocation collects, and each collection spills the stack, one frame to a piece.
constexpr fast::Sizes starved{.nursery = 0, .block = 8, .old_generation = 0, .stack = 0, .tall_stack = 0};
constexpr fast::Sizes cramped{
    .nursery = 24, .block = 16, .old_generation = 200, .stack = 8, .tall_stack = 12};

std::string ending_of(const Outcome& outcome) {
  if (outcome.value) return show_value(outcome.value, 5000);
  const Span place = outcome.reason.span.value_or(Span{});
  return fmt::format("ending {} at {}-{}", static_cast<int>(outcome.ending), place.begin, place.end);
}

/// What it prints and how it ends; nothing if that takes long.
std::optional<std::string> seen_on_k(const Term& program, const RunOptions& options,
                                     std::uint64_t patience = 20'000) {
  Run run(program, options);
  std::string seen;
  while (run.advance()) {
    if (run.printed()) seen += show_value(run.printed(), 5000) + "\n";
    if (run.steps() > patience) return std::nullopt;
  }
  return seen + ending_of(run.outcome());
}

std::string seen_on_fast(const Term& program, RunOptions options = {}, const fast::Sizes& sizes = {}) {
  options.limits.steps = 10'000'000;
  std::string seen;
  const auto print = [&](const Term& value) { seen += show_value(value, 5000) + "\n"; };
  const std::string ending = ending_of(fast::run(program, options, print, {}, sizes).outcome);
  return seen + ending;
}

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

/// Aimed at the compiler and the collector: calls of every shape, captured variables, permuted arguments,
/// re-entry, and integers at the edge of a word. `E` is an integer, mostly; `F` a function of two; `N` a
/// name.
std::string tangled_program(Dice& dice, char sort, int depth) {
  static const auto leaves =
      split("x y z x y z x y z !r 0 1 2 (-3) 4611686018427387903 (-4611686018427387904) 536870911");
  static const auto functions = split(
      "f~g~f~g~λN.λN.E~λN.(print N; λN.E)~(λN.λN.λN.E) E~let N = E in F~if E < E then F else "
      "F~fix(w.λN.λN.E)~"
      "fst (fix(w.(λN.fst (snd w) N, (λN.λN.E, E))))",
      '~');
  static const auto integers = split(
      "E + E~E - E~E * E~E / E~E mod E~suc E~pred E~F E E~F E E~f E E~g E E~let N = E in E~let f = F in "
      "E~let g = F in E~"
      "let f = λN.λN.E in E~let h = F E in h E + h E~if E < E then E else E~if E >= E then E else E~if E = E "
      "then E else E~"
      "if ¬(E > E) or E <= E then E else E~if (E, [E]) ≠ (E, [E]) then E else E~print E; E~r := E; E~"
      "letcc k in E + continue k E~letcc k in if E < E then k E else E~letcc k in let f = λN.k in E~"
      "let p = letcc k in (k, 0) in let N = E in if snd p < 2 then fst p (fst p, snd p + 1) else E~"
      "try E catch E~try E + error catch E~handle E + raise E with N => E~handle E with N => E~"
      "let c = ref [E] in c := E :: !c; c := E :: !c; head (tail !c) + E~"
      "letrec h n x y z = if n < 1 then E else h (n - 1) N N E in h 3 E E E~"
      "letrec h n x y = if n < 1 then E else E + h (n - 1) E N in h 2 E E~"
      "let w = fix(w.(λn.λN.if n < 1 then E else snd w (n - 1) E, λn.λN.(λq.q) (fst w) n E)) in fst w 2 E + "
      "(λq.snd q 1 E) w~"
      "let w = fix(w.(print N; λn.if n < 1 then E else w (n - 1))) in w 2",
      '~');
  if (dice.one_in(300)) return std::string(dice.pick(split("true () [] unbound f r (1,2)")));
  if (depth <= 0) return std::string(sort == 'E' ? dice.pick(leaves) : dice.pick(split("f g")));
  std::string text = "(";
  for (const char symbol : dice.pick(sort == 'E' ? integers : functions)) {
    if (symbol == 'E' || symbol == 'F') {
      text += tangled_program(dice, symbol, static_cast<int>(dice.below(static_cast<std::size_t>(depth))));
    } else {
      text += symbol == 'N' ? dice.pick<char>({'x', 'y', 'z'}) : symbol;
    }
  }
  return text + ")";
}

std::string with_its_names(const std::string& body) {
  return "let r = ref 5; x = !r + 2; y = x * 3; z = 4; f a b = a - b; g a b = x + a * b in " + body;
}

}  // namespace

TEST_CASE("the fast engine agrees with K on generated programs, however little room it has", "[fast]") {
  Dice dice(61);
  int compared = 0;
  for (int round = 0; round < 500; ++round) {
    compared += held_to_k(random_program(dice, 5)) ? 1 : 0;
    compared += held_to_k(to_text(arbitrary_term(dice, 3))) ? 1 : 0;
    compared += held_to_k(with_its_names(tangled_program(dice, 'E', 5))) ? 1 : 0;
  }
  CHECK(compared > 1400);
}

TEST_CASE("the fast engine agrees with K in frames too large for their live slots to be tracked", "[fast]") {
  Dice dice(62);
  int compared = 0;
  for (int round = 0; round < 150; ++round) {
    const std::string padding = repeated("let u = [x] in ", 50 + dice.below(20));
    compared += held_to_k(with_its_names(padding + tangled_program(dice, 'E', 4) + " :: u")) ? 1 : 0;
  }
  CHECK(compared > 130);
}

TEST_CASE("the fast engine meets a low limit on integers where K does", "[fast]") {
  RunOptions options;
  options.semantics.integer_bits = options.limits.integer_bits = GENERATE(5U, 63U, 64U);
  Dice dice(63);
  int compared = 0;
  for (int round = 0; round < 100; ++round)
    compared += held_to_k(with_its_names(tangled_program(dice, 'E', 3)), options) ? 1 : 0;
  CHECK(compared > 90);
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
