#include "syntax/constructors/reader.hpp"
#include "syntax/equivalence.hpp"
#include "syntax/languages.hpp"
#include "syntax/print/text.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/generator.hpp"
#include "tests/support/process.hpp"

namespace kmachine::test {
namespace {

std::string random_constructors(Dice& dice, std::size_t depth) {
  const auto shape =
      depth == 0
          ? dice.pick<std::string>({"Num(2)", "Num(-7)", "Boolean(False)", "Id(@)"})
          : dice.pick<std::string>({"Add($, $)", "Div($, $)", "Not($)", "Leq($, $)", "And($, $)", "Fun(@, $)",
                                    "App($, $)", "If($, $, $)", "Let(@, $, $)", "Letcc(@, $)"});
  std::string text;
  for (const char symbol : shape) {
    if (symbol == '$') text += random_constructors(dice, dice.below(depth));
    if (symbol == '@') text += dice.pick<std::string>({"x", "y'", "not", "+", "Add"});
    if (symbol != '$' && symbol != '@') text += symbol;
  }
  return text;
}

}  // namespace

TEST_CASE("constructor notation runs on every engine", "[constructors]") {
  const auto [program, value] = GENERATE(table<std::string, std::string>({
      {"Not(Sub(Num(9), Add(Num(1), Num(2))))", "Boolean(False)"},
      {"Add (Num 1) (Num (-3))", "Num(-2)"},
      {"(Div (Num −7) (Num 2))", "Num(-4)"},
      {R"(App(Fun("x", Mul(Id("x"), Id('x))), Num(- 3)))", "Num(9)"},
      {"If(Or(Bool(#f), Lt(Num(1), Num(2))), Boolean(true), Num(0))", "Boolean(True)"},
      {"Let(not, Num(1), Let(+, Num(2), If(Not(Id(not)), Num(0), Add(Id(not), Id(+)))))", "Num(3)"},
      {"Add(Num(1), Letcc(k, Mul(Num(0), App(Id(k), Num(2)))))", "Num(3)"},
      {"-- a function\nFun(x, Id(x))", "<function>"},
  }));
  INFO(program);
  for (const char* machine : {"fast", "k", "cek"})
    CHECK(kmachine({"run", "--machine", machine, "-"}, program).out == value + "\n");
}

TEST_CASE("errors are worded in constructor notation", "[constructors]") {
  const auto [program, error] = GENERATE(table<std::string, std::string>({
      {"Add(Num(1), Boolean(True))", "`Add` needs an integer, but got `Boolean(True)`"},
      {"App(Num(1), Num(2))", "`Num(1)` is called"},
      {"App(Id(not), Num(1))", "`Id(not)` is not defined"},
      {"Add(1, 2)", "write `Num(1)`"},
      {"Add(Num(1))", "the form is `Add(e1, e2)`"},
      {"Add(Nun(1), Num(2))", "did you mean `Num`?"},
      {"Num(1, 2)", "1:6: error: expected `)`"},
      {"Not(Cont(v, Id(v)))", "belongs in a derivation"},
      {repeated("Not(", 5000), "nesting limit"},
  }));
  CHECK_THAT(kmachine({"run", "-e", program}).err, Catch::Contains(error));
}

TEST_CASE("constructor notation reads back as it is printed", "[constructors]") {
  Dice dice(191);
  for (int round = 0; round < 300; ++round) {
    const std::string text = random_constructors(dice, 5);
    REQUIRE(language_of("", text) == Language::constructors);
    REQUIRE(to_text(constructors::read_term(text), {.expressions = ExpressionSyntax::constructors}) == text);
  }
  CHECK(alpha_equivalent(constructors::read_term("Add(e1, Num(2))"),
                         constructors::read_term("Add(Id(e1), Num(2))")));
}

TEST_CASE("other languages are shown as constructors, or refused", "[constructors]") {
  const auto shown = [](const std::string& text) {
    return kmachine({"inspect", "--show", "constructors", "-e", text});
  };
  CHECK(shown("{with {x 1} {+ x 2 y}}").out == "Let(x, Num(1), Add(Add(Id(x), Num(2)), Id(y)))\n");
  CHECK(shown("λx.x / 2").out == "Fun(x, Div(Id(x), Num(2)))\n");
  CHECK(kmachine({"inspect", "--show", "constructors", "--language", "scheme", "-e",
                  "((lambda (a not) (not a)) (not 1) 2)"})
            .out == "App(App(Fun(a, Fun(not, App(Id(not), Id(a)))), Not(Num(1))), Num(2))\n");
  CHECK_THAT(shown("(+ 1 (car (cons 1 2)))").err,
             Catch::Contains("1:6: error: constructor notation has no way"));
  CHECK_THAT(shown("(let ([x 1]) (set! x 2))").err, Catch::Contains("`(set! x 2)`"));
}

TEST_CASE("inspect reads constructor notation", "[constructors]") {
  const std::string program = "Let(a, Id(a), Add(Id(a), Id(b)))";
  CHECK(kmachine({"inspect", "-e", program}).out == "(with 'a (id 'a) (add (id 'a) (id 'b)))\n");
  CHECK(kmachine({"inspect", "-e", program, "--show", "indices"}).out ==
        "Let(_, Id(a), Add(Id(<:0>), Id(b)))\n");
  CHECK(kmachine({"inspect", "-e", program, "--substitute", "b := Id(a)"}).out ==
        "Let(a', Id(a), Add(Id(a'), Id(a)))\n");
  CHECK(kmachine({"inspect", "-e", program, "--show", "identifiers"}).out ==
        "1:5     binding    a\n1:11    free       a\n1:22    bound      a\n1:29    free       b\n");
}

}  // namespace kmachine::test
