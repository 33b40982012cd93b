#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "tests/support/catch.hpp"
#include "tests/support/generator.hpp"
#include "tests/support/process.hpp"

namespace kmachine::test {
namespace {

void check_pasted_values(const std::vector<std::pair<std::string, std::string>>& cases) {
  for (const auto& [program, value] : cases) {
    const Finished run = kmachine({"run", "-e", program});
    INFO(program << "\n" << run.err);
    CHECK(run.out == value + "\n");
  }
}

TEST_CASE("a program pasted from LaTeX reads as it is printed", "[pasted]") {
  check_pasted_values({
      {R"((\lambda x. x + 3) 4)", "7"},
      {R"(if \neg true then 1 else let k_{1} = 2 in k_1 \times 3)", "6"},
      {R"($\mathsf{let}\;x = 2\;\mathsf{in}\quad\left(\lambda y.\,y \leq x\right)~1$.)", "true"},
      {R"(\begin{align*} &\texttt{let } a = 4 \\ & b = 6 \\[2pt] &\text{in } a \cdot b \end{align*})", "24"},
      {R"(\[ \frac{8}{1+1} + \sqrt{9} + \textcolor{red}{\mathsf{suma}(1, 2)} \])", "10"},
      {R"((\lambda x:\mathsf{Nat} \to \mathsf{Nat}. x\ 1) (\y. y))", "1"},
      {R"(e = 1 + \letcc k \in \mathit{k}~2)", "3"},
      {R"((\lam x. x + 1) 1)", "2"},
  });
}

TEST_CASE("an error in LaTeX points into the source", "[pasted]") {
  CHECK_THAT(kmachine({"run", "-e", R"(\neg \mathsf{true} \land \foo 1)"}).err,
             Catch::Contains("1:26: error"));
  for (const std::string program :
       {R"($7 % 2$)", R"(let x_1 = 1 in x_{1+1})", "true & false", "plus(1; 2; 3)"})
    CHECK(kmachine({"run", "-e", program}).out.empty());
}

TEST_CASE("the spellings of Harper and of ML are read", "[pasted]") {
  check_pasted_values({
      {"plus(1; times(2; 3))", "7"},
      {"ap(lam{nat}(x.let(x; y.if(true; y; 0))); 3)", "3"},
      {"ap(lam(arr(nat; nat); f.ap(f; 1)); lam[nat](x.x))", "1"},
      {"ifz(3; 0; x.x)", "2"},
      {"letcc[nat](k. 1 + throw[nat](2; k))", "2"},
      {"handle(raise[nat](1); x.x + 1)", "2"},
      {"1 + callcc (fn k => 10 + throw k 2)", "3"},
      {"let n = 5 in let val n = 2 val m = ~3 in n * m end", "-6"},
      {"fun sum(n) = if n = 0 then 0 else n + sum(n - 1);\nval x = 3\nsum(x);", "6"},
      {"fun f(m, n) = m - n; f(5, 2)", "3"},
      {"(fun f(m:Nat, n:Nat):Nat => m - n) 5 2", "3"},
      {"let x = 1;; let y = 2;; x + y;;", "3"},
      {"let rec even n = n = 0 || odd (n - 1) and odd n = n > 0 && even (n - 1) in even 4", "true"},
      {"(λx:Nat λy:Nat.dif(x, y)) 3 2", "1"},
      {"false andalso true orelse true", "true"},
  });
}

TEST_CASE("no borrowed word is reserved", "[pasted]") {
  check_pasted_values({
      {R"((\lambda. lambda) 1)", "1"},
      {R"((\lambda x. lambda + x) 1 2)", "3"},
      {R"((\left right. left - right) 3 2)", "1"},
      {"let val n = n + 1 in val 2", "3"},
      {"let fn = 1; callcc = 2; dif = 3; throw = 4 in fn + callcc + dif + throw", "10"},
      {"let plus x = x in plus(1; 2)", "2"},
      {"plus(1; 2) 3", "5"},
      {"{with {set {fun {x y} y}} {set 1 2}}", "2"},
      {"(define (seqn a b) a) (seqn 1 2)", "1"},
  });
}

TEST_CASE("WAE has boxes, variables and annotations", "[pasted]") {
  check_pasted_values({
      {"{with {b {newbox 1}} {seqn {setbox b 4} {openbox b}}}", "4"},
      {"{with {b {newbox 1}} {+ {setbox b 4} {openbox b}}}", "8"},
      {"{with {x 1} {with {f {fun {x} {set x 5}}} {+ {f x} x}}}", "6"},
      {"(define n 0) (define (tick) (set n (+ n 1))) (seqn (tick) (tick) n)", "2"},
      {"{rec {f {fun {n} {if0 n {set f 7} {f {- n 1}}}}} {seqn {f 2} f}}", "7"},
      {"{with {{n : number 2}} {* n n}}", "4"},
      {"{with {{n : number} 2} n}", "2"},
      {"{{fun {f : {number -> number}} : number {f 1}} {fun {{x : number}} x}}", "1"},
  });
  CHECK(kmachine({"type", "-e", "{fun {x : boolean} x}"}).out == "Bool -> Bool\n");
  CHECK(kmachine({"type", "-e", "{fun {x : number} : boolean x}"}).exit != 0);
  CHECK(kmachine({"inspect", "-e", "{set x {newbox 1}}"}).out == "(set (id 'x) (newbox (num 1)))\n");
}

TEST_CASE("each line of Lisp's reductions runs to the same value, whatever is shadowed", "[pasted]") {
  const std::vector<std::pair<std::string, std::string>> uses{{"add1", "(add1 x)"},
                                                              {"+", "(+ x 1)"},
                                                              {"*", "(* x 2)"},
                                                              {"if", "(if #t x 0)"},
                                                              {"zero?", "(if0 x 1 2)"},
                                                              {"let", "(let* ((y x)) y)"},
                                                              {"lambda", "((λ (y) y) x)"},
                                                              {"head", "(car (list x))"},
                                                              {"cons", "(car [x])"},
                                                              {"rec", "(letrec ((y x)) y)"},
                                                              {"try", "(try x catch 0)"},
                                                              {"throw", "(try (throw) catch x)"},
                                                              {"true", "(if true x 0)"},
                                                              {"empty", "(if (null? empty) x 0)"}};
  Dice dice(18);
  for (const auto& [word, use] : uses) {
    const std::string inner = "(let ((" + word + " " + dice.pick<std::string>({"0", "(λ (y) 0)"}) + ")) (f " +
                              std::to_string(dice.below(9)) + "))";
    const std::string program =
        fmt::format("(let ((f (lambda (x) (- {} {})))) {})", use, dice.pick(uses).second, inner);
    const std::string value = kmachine({"run", "--language", "lisp", "-e", program}).out;
    REQUIRE(!value.empty());
    const std::vector<std::string> lines =
        lines_of(kmachine({"trace", "--language", "lisp", "--view", "reductions", "--width", "0", "--format",
                           "plain", "-e", program})
                     .out);
    REQUIRE(lines.size() > 2);
    for (const std::string& line : lines) {
      INFO(program << "\n" << line);
      CHECK(kmachine({"run", "--language", "lisp", "-e", line.substr(line.starts_with("= ") ? 2 : 0)}).out ==
            value);
    }
  }
}

}  // namespace
}  // namespace kmachine::test
