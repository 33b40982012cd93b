#include "machine/run.hpp"
#include "syntax/k/reader.hpp"
#include "syntax/print/text.hpp"
#include "syntax/traversal.hpp"
#include "syntax/types/inference.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/generator.hpp"
#include "tests/support/process.hpp"

namespace kmachine::test {
namespace {

std::string type_of(const std::string& text) {
  const auto typed = infer_type(k::read_program(text).term);
  if (const auto* type = std::get_if<Message>(&typed)) return type->in(Locale::english);
  return "error: " + std::get<Diagnostic>(typed).message.in(Locale::english);
}

/// With one subterm in the place of another, which brings it to the edge of having a type.
Term grafted(const Term& program, Dice& dice) {
  std::vector<Term> parts;
  for_each_subterm(program, [&](const Term& part) {
    parts.push_back(part);
    return Walk::into;
  });
  const Term cut = dice.pick(parts);
  const Term graft = dice.pick(parts);
  return rewrite(program, [&](const Term& part, const Term&, std::size_t) {
    return part.identity() == cut.identity() ? Rewrite::done(graft) : Rewrite::inside(part);
  });
}

}  // namespace

TEST_CASE("programs get their most general types", "[types]") {
  const auto [text, expected] = GENERATE(table<std::string, std::string>({
      {"λf.λx.f (f x)", "(a -> a) -> a -> a"},
      {"let id x = x in (id 1, id true)", "Int * Bool"},
      {"let id = λx:a.x in (id 1, id ())", "Int * Unit"},
      {"((1, λx.x), [ref []])", "(Int * (a -> a)) * [Ref([b])]"},
      {"letrec map f l = if null l then [] else f (head l) :: map f (tail l) in map",
       "(a -> b) -> [a] -> [b]"},
      {"letrec f x = g x; g x = f x in (f 1, f true)", "a * b"},
      {"λf.letcc k in f k", "(Cont(a) -> a) -> a"},
      {"letcc[Nat](k.if continue(k, 1) then 2 else error)", "Nat"},
      {"letcc k in 1 + k 2", "Int"},
      {"(λx:Nat.x) ((λy:Int.y) 1)", "Nat"},
      {"λx.handle raise x with y => y + 1", "Int -> Int"},
      {"λx.λy.x = y", "a -> a -> Bool, where a can be compared"},
      {"let r = ref (λx.x + 1) in r = r", "Bool"},
  }));
  CHECK(type_of(text) == expected);
}

TEST_CASE("what could get stuck has no type", "[types]") {
  const auto [text, reason] = GENERATE(table<std::string, std::string>({
      {"1 + true", "`Bool`, but `Int`"},
      {"λx.x x", "contain itself"},
      {"λf.(f 1, f true)", "`Bool`, but `Int`"},
      {"let r = ref [] in r := [true]; head !r + 1", "is needed"},
      {"let f = letcc k in λx.continue k (λy.x) in f 1; ¬f true", "is needed"},
      {"let throw_it x = raise x in handle (throw_it 1; throw_it true) with y => y", "is needed"},
      {"letcc[Bool](k.1)", "`Int`, but `Bool`"},
      {"let f (x:Nat):Bool = x in f", "is needed"},
      {"let same x = x = x in same (1, λy.y)", "would be compared"},
      {"λx:Natural.x", "not a type"},
      {"y", "not bound"},
  }));
  CHECK_THAT(type_of(text), Catch::StartsWith("error: ") && Catch::Contains(reason));
}

TEST_CASE("a type error marks both places that disagree", "[types]") {
  const Finished run = kmachine({"type", "-e", "if true then 1 else false"});
  CHECK(run.exit == 1);
  CHECK_THAT(run.err, Catch::Contains(":1:21: error") && Catch::Contains(":1:14: note"));
}

TEST_CASE("a well-typed program never gets stuck", "[types]") {
  Dice dice(71);
  int typed = 0;
  int stuck = 0;
  for (int round = 0; round < 2000; ++round) {
    const Term program = grafted(k::read_program(random_program(dice, 4)).term, dice);
    Run run(program, {.limits = {.steps = 500}});
    while (run.advance()) continue;
    const bool has_a_type = std::holds_alternative<Message>(infer_type(program));
    const bool is_stuck = run.outcome().ending == Ending::stuck;
    INFO(to_text(program));
    REQUIRE(!(has_a_type && is_stuck));
    typed += has_a_type ? 1 : 0;
    stuck += is_stuck ? 1 : 0;
  }
  CHECK(typed > 400);
  CHECK(stuck > 300);
}

TEST_CASE("long programs are typed, and a type too large to print is refused", "[types]") {
  CHECK(type_of("let x = 0 in " + repeated("let x = x + 1 in ", 10'000) + "[" + repeated("x, ", 10'000) +
                "x]") == "[Int]");
  CHECK_THROWS_WITH(type_of("let x = 0 in " + repeated("let x = (x, x) in ", 40) + "x"),
                    Catch::Contains("type limit"));
}

TEST_CASE("the REPL types an expression with the definitions that it uses", "[types]") {
  const Finished run = kmachine(
      {"repl"}, "let bad = if true then 1 else ()\nlet id x = x; n = 2\n:type (id n, id)\n:type bad\n");
  CHECK(lines_of(run.out).back() == "Int * (a -> a)");
  CHECK_THAT(run.err, Catch::Contains("`Unit`, but `Int`"));
}

}  // namespace kmachine::test
