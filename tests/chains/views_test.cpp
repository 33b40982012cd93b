#include "tests/support/catch.hpp"
#include "tests/support/process.hpp"

namespace kmachine::test {
namespace {

Finished environments_of(const std::string& program, std::vector<std::string> flags = {}) {
  flags.insert(flags.begin(), {"trace", "--view", "environments", "-e", program});
  return kmachine(flags);
}

std::string tables_of(const std::string& program, const std::vector<std::string>& flags = {}) {
  const std::string text = environments_of(program, flags).out;
  return text.substr(0, text.rfind("\n\n") + 1);
}

}  // namespace

TEST_CASE("each captured continuation is shown as a function", "[views]") {
  const auto [program, lines] = GENERATE(table<std::string, std::string>({
      {"(define saved #f)\n(* 2 (- (let/cc k (set! saved k) 9) 4))\n(saved 7)",
       "2:9     k = (λ↑ (v) (* 2 (- v 4)))\n"},
      {"(list 'a (call/cc (lambda (c) 1)) (call/cc procedure?))",
       "1:10    c = (λ↑ (v) (list 'a v (call/cc procedure?)))\n1:35    (λ↑ (v) (list 'a 1 v))\n"},
      {"{+ {* 2 3} {withcc k {k 1}}}", "1:12    k = (λ↑ (v) {+ 6 v})\n"},
      {"1 + letcc a in continue a (letcc b in 2)",
       "1:5     a = (λ↑ (v) 1 + v)\n1:28    b = (λ↑ (v) 1 + continue((λ↑ (v) 1 + v), v))\n"},
      {"1 + 2", "No continuation was captured.\n"},
  }));
  CHECK(kmachine({"inspect", "--show", "continuations", "-e", program}).out == lines);
}

TEST_CASE("showing continuations stops at the limit on steps", "[views]") {
  const Finished run = kmachine({"inspect", "--show", "continuations", "--max-steps", "50", "-e",
                                 "letrec f x = letcc k in f x in f 0"});
  CHECK(run.exit == 3);
  CHECK_THAT(run.out, Catch::StartsWith("1:14    k = (λ↑ (v) v)\n"));
}

TEST_CASE("shadowed rows stay under dynamic scope", "[views]") {
  CHECK(tables_of("{with {x 1} {with {f {fun {x y} x}} {f 1 1}}}", {"--scope", "dynamic"}) ==
        "ε:\n  y | 1\n  x | 1\n  f | {fun {x} {fun {y} x}}\n  x | 1\n");
  CHECK(tables_of("let f = λn.if n = 0 then 0 else f (n - 1) in f 1 + f 0",
                  {"--scope", "dynamic", "--strict"}) ==
        "ε:\n  n | 0\n  n | 1\n  f | λn.if n = 0 then 0 else f (n - 1)\n\n"
        "ε in the call `f 0`:\n  n | 0\n  f | λn.if n = 0 then 0 else f (n - 1)\n");
}

TEST_CASE("lazy rows hold expressions", "[views]") {
  const std::string program = "{with {a {+ 1 2}} {with {b a} {with {c {/ 1 0}} {* b b}}}}";
  CHECK(tables_of(program, {"--strategy", "name"}) == "ε:\n  c | {/ 1 0}\n  b | a\n  a | {+ 1 2}\n");
  CHECK(tables_of(program, {"--strategy", "need"}) == "ε:\n  c | {/ 1 0}\n  b | a = 3\n  a | {+ 1 2} = 3\n");
  CHECK(tables_of("let f = λx.x in f (f 1)", {"--strategy", "name"}) ==
        "ε:\n  f | ⟨x, x, ∅⟩\n\n∅ in the call `f (f 1)`:\n  x | ⟨f 1, ε⟩\n\n∅ in the call `f 1`:\n  x | 1\n");
}

TEST_CASE("Scheme's definitions and cells are drawn", "[views]") {
  CHECK(tables_of("(define (counter n) (lambda () (set! n (+ n 1)) n)) (define c (counter 5)) (c)") ==
        "ε0 (the definitions, which lie under every table):\n"
        "        c | ⟨(), (begin (set! n (+ n 1)) n), ε1⟩\n"
        "  counter | ⟨n, (lambda () (set! n (+ n 1)) n), ε0⟩\n\n"
        "ε1:\n  n | 6\n\nε0 in the call `(counter 5)`:\n  n | 6\n");
}

TEST_CASE("the stacks are drawn when the run is stuck, and are bounded when it is long", "[views]") {
  const Finished stuck = environments_of("(let (f (lambda (n) (f n))) (f 1))", {"--strict"});
  CHECK(stuck.exit == 1);
  CHECK_THAT(stuck.out, Catch::Contains("∅ in the call `(f 1)`:\n  n | 1\n"));

  for (const char* scope : {"static", "dynamic"}) {
    const Finished endless = environments_of("letrec f n = f (n + 1) in f 0", {"--scope", scope});
    CHECK(endless.exit == 3);
    CHECK(lines_of(endless.out).size() < 200);
    CHECK_THAT(endless.out, Catch::Contains("left out: "));
  }
}

TEST_CASE("the stacks come in each format, or are refused", "[views]") {
  const auto in = [](const char* format) {
    return environments_of("let a_b = 1 in a_b", {"--format", format});
  };
  CHECK_THAT(in("latex").out,
             Catch::Contains("\\begin{tabular}{|r|l|}\n\\hline\n$\\mathit{a\\_b}$ & $1$ \\\\\n"));
  CHECK_THAT(in("markdown").out, Catch::Contains("| a\\_b | 1 |\n"));
  CHECK_THAT(in("json").out, Catch::Contains(R"("rows":[{"name":"a_b","value":"1"}])"));
  CHECK_THAT(in("html").err, Catch::Contains("for `--view environments` use another format"));
  CHECK_THAT(environments_of("1", {"--machine", "k"}).err, Catch::Contains("needs environments"));
}

}  // namespace kmachine::test
