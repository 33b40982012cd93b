#include "checker/check.hpp"
#include "tests/support/catch.hpp"

namespace kmachine::test {
namespace {

/// Each chain's verdict, with the lines of its errors.
std::string chain_verdicts(const std::string& text, const std::string& file_name = "work.txt") {
  std::string shown;
  for (const check::Derivation& chain :
       check::check_file(file_name, text, {.view = View::reductions}).derivations) {
    shown.append(shown.empty() ? "" : ", ").append(name_of(chain.verdict()));
    for (const check::Finding& finding : chain.findings) {
      if (finding.severity == Severity::error) shown.append(" ").append(std::to_string(finding.line));
    }
  }
  return shown;
}

const std::string capturing_session = "> (define r #f)\n> (+ (* 2 5) (* 3 (let/cc k (set! r k) 1)))\n13\n";

TEST_CASE("a continuation may keep its operands as they were written", "[chains][habits]") {
  CHECK(chain_verdicts(
            capturing_session +
            "> (r 4)\n= ((λ↑ (v) (+ (* 2 5) (* 3 v))) 4)\n= (+ (* 2 5) (* 3 4))\n= (+ 10 12)\n= 22") ==
        "correct");
  CHECK(chain_verdicts(capturing_session +
                       "> (r 4)\n= ((λ↑ (v) (+ (* 2 6) (* 3 v))) 4)\n= (+ 12 12)\n= 24") == "incorrect 5");
}

TEST_CASE("a continuation that is stated by itself is marked", "[chains][habits]") {
  CHECK(chain_verdicts(capturing_session + "La continuación es:\n\n(λ↑ (w) (+ 10 (* 3 w)))\n") == "correct");
  CHECK(chain_verdicts(capturing_session + "La continuación es:\n\n(λ↑ (w) (* 3 w))\n") == "incorrect 6");
}

TEST_CASE("an arrow keeps the language's order, and an equation need not", "[chains][habits]") {
  CHECK(chain_verdicts("(- (+ 1 2) (+ 3 4))\n→ (- (+ 1 2) 7)\n→ (- 3 7)\n→ -4") == "incorrect 2");
  CHECK(chain_verdicts("(- (+ 1 2) (+ 3 4))\n= (- (+ 1 2) 7)\n= (- 3 7)\n= -4") == "correct");
  const check::FileReport report =
      check::check_file("work.txt", "(- (+ 1 2) (+ 3 4))\n→ (- (+ 1 2) 7)", {.view = View::reductions});
  CHECK(report.derivations.at(0).findings.at(0).expected.text == "(- 3 (+ 3 4))");
}

TEST_CASE("a chain over Haskell's equations is left for review", "[chains][habits]") {
  CHECK(chain_verdicts("factK 0 k = k 1\nfactK n k = factK (n-1) (\\v -> k (n * v))\n\n"
                       "factK 0 (\\x -> x) =\n(\\x -> x) 1 =\n1\n") == "review");
}

TEST_CASE("what surrounds a β-reduction is not taken for a part of it", "[chains][habits]") {
  CHECK(chain_verdicts("(λh.h a) (λz.z)\n→β (λz.z) a →β a\n\nredex 1: (λh.h a) (λz.z)    reducto: (λz.z) a\n"
                       "redex 2: (λh.h a) (λz.z)\nredex 3: (λz.z) a\n") == "correct");
  CHECK(chain_verdicts("con K =def λx.λy.x y Ω =def (λx.xx)(λx.xx)\n\nK a Ω\n→β (λy.a) Ω\n→β a\n") ==
        "correct");
  CHECK(chain_verdicts("(λp.p) F\n→β F\n\nDa falso como debe de ser.\n") == "correct");
  CHECK(chain_verdicts(R"tex(\documentclass{article}\begin{document}
Sean $P =_{def} \lambda a.\lambda s.sa$ y
$I =_{def} \lambda y.y$.
\begin{align*}
& PmI \\
&= (\lambda a.\lambda s.sa)\,m \\
&\qquad (\lambda y.y) && \text{por la definición de P} \\
&\to_\beta^* m
\end{align*}\end{document})tex",
                       "work.tex") == "correct");
}

TEST_CASE("work with derivations of another kind is told which", "[chains][habits]") {
  const auto remedy = [](const std::string& text, View view) {
    const check::FileReport report = check::check_file("work.txt", text, {.view = view});
    return report.failure ? report.failure->diagnostic().remedy : Remedy::none;
  };
  CHECK(remedy("{+ 1 {* 2 3}}\n= {+ 1 6}\n= 7", View::states) == Remedy::mark_as_reductions);
  CHECK(remedy("(λx.xy)z\n→β zy", View::states) == Remedy::mark_as_lambda);
  CHECK(remedy("□ | ∅ ≻ λx.x\n→ □ ≺ ⟨λx.x, ∅⟩", View::states) == Remedy::mark_as_cek);
  CHECK(remedy("□ ≻ 1\n→ □ ≺ 1", View::reductions) == Remedy::mark_as_k);
  CHECK(remedy("No hice la tarea.", View::states) == Remedy::none);
}

}  // namespace
}  // namespace kmachine::test
