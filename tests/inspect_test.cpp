#include "syntax/inspect/inspect.hpp"

#include "syntax/equivalence.hpp"
#include "syntax/languages.hpp"
#include "syntax/print/text.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/generator.hpp"
#include "tests/support/process.hpp"

namespace kmachine::test {
namespace {

std::string shown(const std::string& text, Language language, Aspect aspect) {
  const std::string lines = inspect(Source("test", text), language, aspect,
                                    {.self_reference = SelfReference::stays_free}, Locale::english);
  return lines.substr(0, lines.size() - 1);
}

/// The tree with no names in it.
std::string shape_of(const std::string& text, Language language) {
  std::string shape;
  bool in_name = false;
  for (const char symbol : shown(text, language, Aspect::ast)) {
    in_name = symbol == '\'' || (in_name && symbol != ' ' && symbol != ')');
    if (!in_name) shape += symbol;
  }
  return shape;
}

/// Few names, so that they shadow each other; `q` is free.
std::string random_lisp(Dice& dice, int depth) {
  if (depth == 0) return dice.pick<std::string>({"x", "y", "z", "q", "1"});
  const auto shape = dice.pick<std::string>(
      {"{+ E E}", "{with {N E} E}", "{with {{x E} {y E}} E}", "{with* {{N E} {N E}} E}", "{fun {N} E}",
       "{fun {y x} E}", "{rec {N {fun {N} E}} E}", "{let/cc N E}", "{if0 E E E}", "{N E}"});
  std::string text;
  for (const char symbol : shape) {
    if (symbol == 'E')
      text += random_lisp(dice, static_cast<int>(dice.below(static_cast<std::size_t>(depth))));
    if (symbol == 'N') text += dice.pick<char>({'x', 'y', 'z'});
    if (symbol != 'E' && symbol != 'N') text += symbol;
  }
  return text;
}

}  // namespace

TEST_CASE("names to indices and back is the same term up to renaming", "[inspect]") {
  const Language language = GENERATE(Language::k, Language::lisp);

  Dice dice(54);
  for (int round = 0; round < 400; ++round) {
    const std::string text = language == Language::k ? random_program(dice, 4) : random_lisp(dice, 5);
    const std::string indices = shown(text, language, Aspect::indices);
    const std::string named = shown(indices, language, Aspect::names);
    INFO(text << "\n" << indices << "\n" << named);
    if (language == Language::k)
      REQUIRE(alpha_equivalent(read_program(named, language).term, read_program(text, language).term));
    // How a parallel `let` desugars depends on its names, so Lisp is compared as it was written.
    REQUIRE(shape_of(named, language) == shape_of(text, language));
    REQUIRE(shown(named, language, Aspect::indices) == indices);
  }
}

TEST_CASE("inspect shows each aspect of a Lisp program", "[inspect]") {
  const auto [aspect, text, expected] = GENERATE(table<Aspect, std::string, std::string>({
      {Aspect::ast, "{+ 1 {with {a 2} a}}", "(add (num 1) (with 'a (num 2) (id 'a)))"},
      {Aspect::tokens, "(-n\n1)",
       "1:1     open       (\n1:2     symbol     -\n1:3     symbol     n\n2:1     number     1\n2:2     "
       "close      )"},
      {Aspect::core, "(- 9 2 1)", "9 - 2 - 1"},
      {Aspect::identifiers, "{with {a a} a}",
       "1:8     binding    a\n1:10    free       a\n1:13    bound      a"},
      {Aspect::indices, "{with {a 1} {with {b a} {- a b}}}", "{with 1 {with <:0> {- <:1> <:0>}}}"},
      {Aspect::indices, "{with {{a 1} {b 2}} {- b a}}", "{with {1 2} {- <:0 1> <:0 0>}}"},
      {Aspect::names, "{with 1 {with 2 {- <1> <0>}}}", "{with {x 1} {with {y 2} {- x y}}}"},
      {Aspect::names, "{with {1 2} {- <:0,1> x}}", "{with {{y 1} {z 2}} {- z x}}"},
  }));
  CHECK(shown(text, Language::lisp, aspect) == expected);
}

TEST_CASE("inspect refuses an index that has no binder", "[inspect]") {
  CHECK_THROWS_WITH(shown("{with 1 <:1>}", Language::lisp, Aspect::names), Catch::Contains("no binding"));
  CHECK_THROWS_WITH(shown("λ_.<:1>", Language::k, Aspect::names), Catch::Contains("no binding"));
}

TEST_CASE("inspect --substitute stops at a binder of the name, and renames one that would capture",
          "[inspect]") {
  const auto substituted = [](const std::string& text, const std::string& binding) {
    return kmachine({"inspect", "-e", text, "--substitute", binding}).out;
  };
  CHECK(substituted("{with {a {* a 2}} a}", "a := 7") == "{with {a {* 7 2}} a}\n");
  CHECK(substituted("{with {b a} {+ a b}}", "a := {- 1 b}") == "{with {b1 {- 1 b}} {+ {- 1 b} b1}}\n");
  CHECK(substituted("λy.x + y", "x := y") == "λy'.y + y'\n");
}

TEST_CASE("reductions are in the program's own syntax, eager or lazy", "[inspect]") {
  const auto chain = [](const std::string& strategy) {
    return kmachine({"trace", "--view", "reductions", "--format", "plain", "--strategy", strategy, "-e",
                     "{with {a {* 2 3}} {- a a}}"})
        .out;
  };
  CHECK(chain("value") == "{with {a {* 2 3}} {- a a}}\n= {with {a 6} {- a a}}\n= {- 6 6}\n= 0\n");
  CHECK(chain("name") ==
        "{with {a {* 2 3}} {- a a}}\n= {- {* 2 3} {* 2 3}}\n= {- 6 {* 2 3}}\n= {- 6 6}\n= 0\n");
}

}  // namespace kmachine::test
