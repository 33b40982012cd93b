#include <set>

#include "machine/execution.hpp"
#include "machine/scheme/schemas.hpp"
#include "syntax/equivalence.hpp"
#include "syntax/print/text.hpp"
#include "syntax/scheme/reader.hpp"
#include "syntax/scheme/terms.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/process.hpp"
#include "traces/reasons.hpp"

namespace kmachine::test {
namespace {

std::string scheme_trace(const std::string& program, std::vector<std::string> flags = {}) {
  flags.insert(flags.begin(),
               {"trace", "--language", "scheme", "--format", "plain", "--width", "0", "-e", program});
  return kmachine(flags).out;
}

Term every_form() { return scheme::read_program(contents_of(in_source("tests/scheme/forms.scm"))).term; }

TEST_CASE("a Scheme trace has a call's operands in one frame, and each form starts on an empty stack",
          "[scheme]") {
  CHECK(scheme_trace("(+ 1 (let/cc k (* 2 (k 3))) 4) 'a") ==
        "□ ≻ (+ 1 (let/cc k (* 2 (k 3))) 4)\n"
        "→ (+ 1 □ 4); □ ≻ (let/cc k (* 2 (k 3)))\n"
        "→ (+ 1 □ 4); □ ≻ (* 2 (cont((+ 1 □ 4); □) 3))\n"
        "→ (* 2 □); (+ 1 □ 4); □ ≻ (cont((+ 1 □ 4); □) 3)\n"
        "→ (+ 1 □ 4); □ ≺ 3\n"
        "→ □ ≻ (+ 1 3 4)\n"
        "→ □ ≺ 8\n"
        "→ □ ≻ 'a\n"
        "→ □ ≺ 'a\n");
}

TEST_CASE("a Scheme trace passes over the library, but not over what the library calls", "[scheme]") {
  CHECK(scheme_trace("(length '(1 2))") == "□ ≻ (length '(1 2))\n→ □ ≺ 2\n");
  CHECK(scheme_trace("(define (f x) (* x 2)) (map f '(1))", {"--view", "reductions"}) ==
        "(define (f x) (* x 2))\n(map f '(1))\n= (cons (* 1 2) (map f (cdr '(1))))\n"
        "= (cons 2 (map f (cdr '(1))))\n= '(2)\n");
  const Finished endless = kmachine(
      {"trace", "--language", "scheme", "--max-steps", "20", "--max-memory", "4M", "-e", "(iota 100000000)"});
  CHECK(endless.exit == 3);
}

TEST_CASE("a Scheme state shows the cells, the assigned names and the changed pairs", "[scheme]") {
  CHECK_THAT(scheme_trace("(let loop ([n 1]) n)"), Catch::Contains("□ ≺ 1 | μ = {loop_0 ↦ (lambda (n) n)}"));
  CHECK_THAT(scheme_trace("(define a 1) (define b 1) (set! b 2)"),
             Catch::EndsWith("□ ≺ (void) | μ = {b ↦ 2}\n"));
  CHECK_THAT(scheme_trace("(set-car! '(1 2) 5)"), Catch::EndsWith("| μ = {'(1 2) ↦ '(5 2)}\n"));
}

TEST_CASE("substitution in Scheme renames a parameter that would capture a top-level name", "[scheme]") {
  CHECK_THAT(scheme_trace("(((lambda (f) (lambda (car) (f car))) car) '(1))", {"--view", "reductions"}),
             Catch::EndsWith("= ((lambda (car') (car car')) '(1))\n= (car '(1))\n= 1\n"));
}

TEST_CASE("each of Scheme's forms is printed so that it reads back", "[scheme]") {
  const Term program = every_form();
  const std::string text = to_text(program, {.expressions = ExpressionSyntax::scheme});
  INFO(text);
  CHECK(alpha_equivalent(scheme::read_program(text).term, program));
}

TEST_CASE("every step of Scheme has a printed rule and a reason, and every printed rule is used",
          "[scheme]") {
  for (const Machine machine : {Machine::k, Machine::cek}) {
    const std::vector<Schema> rules = scheme::schemas({.machine = machine});
    std::set<std::string> unused;
    for (const Schema& schema : rules)
      unused.insert(to_text(schema.from, {.expressions = ExpressionSyntax::scheme}) + name_of(schema.rule));
    for (const LibrarySteps library : {LibrarySteps::taken_singly, LibrarySteps::passed_over}) {
      Run run(every_form(), {.semantics = {.machine = machine}, .library = library});
      while (const std::optional<Rule> rule = run.advance()) {
        const Schema& schema = schema_of(rules, run.previous(), {*rule, run.state()});
        unused.erase(to_text(schema.from, {.expressions = ExpressionSyntax::scheme}) + name_of(schema.rule));
        REQUIRE_FALSE(
            reason_for(run.previous(), *rule, run.state(), [](const Term&) { return "e"; }).empty());
      }
      CHECK(run.outcome().reason.message.in(Locale::english) == "here: stop 1");
    }
    CAPTURE(unused);
    CHECK(unused.empty());
  }
}

TEST_CASE("a failure inside Scheme's library is blamed on the program's own call", "[scheme]") {
  for (const std::string machine : {"k", "cek"}) {
    const Finished failed = kmachine({"run", "--language", "scheme", "--machine", machine, "-e",
                                      "(+ 1 (map (lambda (l) (length l)) '((1) . 5)))"});
    CHECK_THAT(failed.err, Catch::StartsWith("<-e>:1:6: error: `map` needs a list"));
  }
}

}  // namespace
}  // namespace kmachine::test
