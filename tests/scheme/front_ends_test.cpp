#include "machine/language_choice.hpp"
#include "stepper/driver.hpp"
#include "syntax/scheme/reader.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/process.hpp"

namespace kmachine::test {
namespace {

using Catch::Contains;

Language chosen_for(std::string_view text, std::string_view file = "") {
  return choose_language({file, text}).language;
}

bool warns_of_scheme(std::string_view text) {
  const LanguageChoice choice = choose_language({"a.scm", text});
  REQUIRE(choice.language == Language::lisp);
  return choice.warning.has_value();
}

std::string scheme_screens(const std::string& program, const std::string& commands) {
  const Finished run = kmachine({"step", "--language", "scheme", "-e", program}, commands);
  return run.out + run.err;
}

}  // namespace

TEST_CASE("what runs as K, Lisp or WHILE keeps its language, and so do its mistakes", "[fronts]") {
  for (const char* text :
       {"(λx.x) 1", "(* comment *) 1", "(f 3)", "(1 + 2) *", "(λx.x", "[1, 2]", "(not true)"}) {
    INFO(text);
    CHECK(chosen_for(text) == Language::k);
  }
  for (const char* text : {"(list 1 2)", "(if 1 2 3)", "(if #t 1 (display 2))", "{with {x} x}", "(let (x 1))",
                           "(with (x 1) x x)", "(+ 1 y)"}) {
    INFO(text);
    CHECK(chosen_for(text) == Language::lisp);
  }
  CHECK(chosen_for("{with {x 1} {x 2}}", "a.rkt") == Language::lisp);
  CHECK(chosen_for("(display 1)", "a.k") == Language::k);
  CHECK(chosen_for("while x < 1 do x := 1 od") == Language::imperative);
}

TEST_CASE("other bracketed text is Scheme", "[fronts]") {
  for (const char* text :
       {"((λ (x) (* x x)) 3)", "> (+ 1 2)", R"("in. then")", "'a", "(display 1)", "(car '(a))",
        "`(1 ,(+ 1 1))", "(define (f . xs) xs) (f 1)", "(define (try x) 1 x) (try 2)", "(+ 1 1.5)",
        "(vector 1 2)", "(define (f n) (if (= n 0) 0 (f (- n 1)))) (define r (f 10000000)) (display r)"}) {
    INFO(text);
    CHECK(chosen_for(text) == Language::scheme);
  }
  CHECK(chosen_for("(if 1 2 3)", "a.scm") == Language::scheme);
  CHECK(chosen_for("#lang racket\n(and #f (car '()))") == Language::scheme);
}

TEST_CASE("a Scheme file that runs as Lisp gets a warning only if the two could differ", "[fronts]") {
  const std::string slow = "(define (f n) (if (= n 0) 0 (f (- n 1)))) ";
  CHECK(warns_of_scheme("(list 1 2)"));
  CHECK(warns_of_scheme("(/ 7 2)"));
  CHECK(warns_of_scheme("(define (f a b) a) ((f 1) 2)"));
  CHECK(warns_of_scheme(slow + "(list (f 10000000))"));
  CHECK_FALSE(warns_of_scheme("(+ 1 (let/cc k (k 2)))"));
  CHECK_FALSE(warns_of_scheme(slow + "(f 10000000)"));
  CHECK_FALSE(warns_of_scheme("{with {x 1} {list x}}"));
  CHECK_THAT(kmachine({"run", "-"}, "#lang racket\n(list 1)").err, Contains("--language scheme"));
}

TEST_CASE("an error in Lisp names Scheme only if that would help", "[fronts]") {
  CHECK_THAT(kmachine({"run", "-e", "(if 1 2 3)"}).err, Contains("--language scheme"));
  CHECK_THAT(kmachine({"run", "-e", "(+ 1 #t)"}).err, !Contains("scheme"));
}

TEST_CASE("what does not take Scheme says so", "[fronts]") {
  for (const char* command : {"type -e", "inspect -e", "inspect --show core -e", "check -e x --against",
                              "run --strategy name -e", "step --scope dynamic -e"}) {
    const Finished run = shell("kmachine " + std::string(command) + R"sh( "(car '(a))")sh");
    INFO(command);
    CHECK(run.exit == 2);
    CHECK_THAT(run.err, Contains("Scheme"));
  }
}

TEST_CASE("the stepper marks the user's own code in Scheme, inside the library too", "[fronts]") {
  const std::string program = "(define (f x) (* x x))\n(+ 1 (length (map f '(1 2))))";
  RunOptions options;
  options.library = GENERATE(LibrarySteps::passed_over, LibrarySteps::taken_singly);
  options.semantics.machine = GENERATE(Machine::k, Machine::cek);
  Driver driver(State::initial(scheme::read_program(program).term), options);
  std::string places;
  do {
    REQUIRE(driver.place().begin < driver.place().end);
    places += "|" + program.substr(driver.place().begin, driver.place().end - driver.place().begin) + "|";
  } while (driver.forward(1) == Arrival::as_asked);
  CHECK_THAT(places, Contains("|(* x x)|") && Contains("|(map f '(1 2))|"));
}

TEST_CASE("the stepper breaks on Scheme's rules and lines, and shows what it changes", "[fronts]") {
  CHECK_THAT(scheme_screens("(if 1 2 3)", "break if-true\nc\n"), Contains("breakpoint on if-true"));
  CHECK_THAT(scheme_screens("(define (f x)\n  (+ x 1))\n(f 1)", "break 2\nc\n"),
             Contains("breakpoint on line 2"));
  CHECK_THAT(scheme_screens("(define c 1) (set! c 2) 3", "break set!\nc\n"), Contains("c ↦ 2  changed"));
  CHECK_THAT(scheme_screens(R"((display "a b"))", "c\n"), Contains("a b\n"));
  const std::string page = kmachine({"trace", "docs/examples/saved.scm", "--format", "html"}).out;
  CHECK_THAT(page, Contains(R"("captured":"P1")") && Contains(R"("restored":"P1")"));
}

TEST_CASE("a session changes to Scheme, and keeps its definitions and continuations", "[fronts]") {
  const Finished run =
      kmachine({"repl"}, "(define c #f)\n(+ 1 (let/cc k\n (set! c k) 4))\n(c 10)\n(list 1) (display 2)\n");
  CHECK(run.out == "c = #f\n5\n11\n(1)\n2\n");
  CHECK(run.err.empty());
}

TEST_CASE("an error in a Scheme session leaves no wind behind", "[fronts]") {
  const Finished run = kmachine(
      {"repl", "--language", "scheme"},
      "(define c (let/cc k k))\n(dynamic-wind void (lambda () (car 1)) (lambda () (display 0)))\n(c 5)\nc\n");
  CHECK(run.out == "5\n");
  CHECK_THAT(run.err, Contains("car"));
}

}  // namespace kmachine::test
