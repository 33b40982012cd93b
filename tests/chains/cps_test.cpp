#include "machine/execution.hpp"
#include "syntax/inspect/inspect.hpp"
#include "syntax/languages.hpp"
#include "syntax/print/text.hpp"
#include "syntax/scheme/terms.hpp"
#include "syntax/traversal.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/process.hpp"
#include "tests/support/scheme_generator.hpp"

namespace kmachine::test {
namespace {

std::string in_cps(const std::string& text, Language language) {
  return inspect(Source("test", text), language, Aspect::cps, {}, Locale::english);
}

/// What it prints, with its value; nothing if it has no value within so many steps.
std::optional<std::string> output_of_a_run(const Program& program, std::uint64_t steps) {
  std::string output;
  const auto sink = [&](std::string_view part) { output += part; };
  if (!execute(program, Engine::fast, {.limits = {.steps = steps}}, sink).outcome.value) return std::nullopt;
  return replaced(replaced(output, "#<continuation>", "#<procedure>"), "<continuation>", "<function>");
}

/// Whether a `λ` is applied on the spot, or a continuation is captured.
bool has_a_redex_or_a_capture(const Term& term) {
  const bool is_call = term.is(Op::apply) || term.is(scheme::Form::call);
  if (is_call && (term.first().is(Kind::lambda) || term.first().is_procedure())) return true;
  return term.is(Kind::letcc) || term.is(Op::resume) || term.is(scheme::Form::let_cc) ||
         term.is(scheme::Form::let_ec) || (term.is(Kind::variable) && term.name().text() == "call/cc");
}

/// The program's own redexes stay, so they are made into calls of a name first.
Term with_named_operators(const Term& program) {
  return rewrite(
      program, [](const Term& part, const Term&, std::size_t) { return Rewrite::inside(part); },
      [](const Term& part) {
        const Symbol name("operator");
        if (part.is(Op::apply) && !part.first().is(Kind::variable))
          return Term::let(part.first(), {name}, part.with_child(0, Term::variable(name)));
        if (!part.is(scheme::Form::call) || part.first().is(Kind::variable)) return part;
        const Term body = Term::parameter(Kind::parameter, name, part.with_child(0, Term::variable(name)));
        return scheme::with_parts(scheme::Form::let, std::array{body, part.first()}, {});
      });
}

/// False if the original has no value, and so there is nothing to compare.
bool require_the_same_in_cps(const std::string& text, Language language) {
  constexpr std::uint64_t patience = 5000;
  const Program original = read_program(text, language);
  const std::optional<std::string> expected = output_of_a_run(original, patience);
  if (!expected) return false;
  const std::string converted = in_cps(text, language);
  INFO(text << "\nbecomes\n" << converted);
  REQUIRE(output_of_a_run(read_program(converted, language), 1000 * patience).value_or("no value") ==
          *expected);

  Notation notation{.idiom = original.idiom};
  if (language == Language::lisp) notation.expressions = ExpressionSyntax::lisp;
  const std::string strict = in_cps(to_text(with_named_operators(original.term), notation), language);
  INFO("and with no redex of its own\n" << strict);
  for_each_subterm(read_program(strict, language).term, [&](const Term& part) {
    if (has_a_redex_or_a_capture(part)) FAIL(to_text(part, notation));
    return Walk::into;
  });
  return true;
}

}  // namespace

TEST_CASE("CPS is written as a person would write it", "[cps]") {
  const auto [program, converted] = GENERATE(table<std::string, std::string>({
      {"(define (size l) (if (empty? l) 0 (add1 (size (cdr l)))))",
       "(define (size/k l k) (if (empty? l) (k 0) (size/k (cdr l) (λ (v) (k (add1 v))))))\n"
       "(define (size l) (size/k l (λ (x) x)))"},
      {"(+ 1 (let/cc c (* 2 (c 3))))", "(let ([j (λ (v) (+ 1 v))]) (j 3))"},
      {"(lambda (f k) (- (if k (f 1) 2)))",
       "(λ (f k k1) (let ([j (λ (v) (k1 (- v)))]) (if k (f 1 j) (j 2))))"},
      {"(lambda (f x) (+ x (let ([x (f 1)]) x)))", "(λ (f x k) (f 1 (λ (x1) (k (+ x x1)))))"},
      {"(lambda (f) (define y (f 1)) (* y y))", "(λ (f k) (f 1 (λ (y) (k (* y y)))))"},
      {"{with {f {fun {x y} {+ x y}}} {* 2 {f 1 2}}}",
       "{with {f/k {fun {x y k} {k {+ x y}}}} {with {f {fun {x y} {f/k x y {fun {x} x}}}} {f/k 1 2 {fun {v} "
       "{* 2 v}}}}}"},
      {"2 + letcc c in 3 + continue c 0", "let j = λv.2 + v in j 0"},
      {"Fun(f, Not(App(Id(f), Num(1))))",
       "Fun(f, Fun(k, App(App(Id(f), Num(1)), Fun(v, App(Id(k), Not(Id(v)))))))"},
  }));
  CHECK(kmachine({"inspect", "--show", "cps", "-e", program}).out == converted + "\n");
}

TEST_CASE("what has no CPS is refused by name", "[cps]") {
  const auto [program, name] = GENERATE(table<std::string, std::string>({
      {"(dynamic-wind void void void)", "1:2: error: `dynamic-wind`"},
      {"(sort '(2 1) <)", "`sort`"},
      {"(map + '(1) '(2))", "`map`"},
      {"(define (f) (abs 1)) (display (f)) (define (abs x) x)", "`abs`"},
      {"try 1 / 0 catch 2", "`try`"},
      {"{+ 1 2} {+ 3 4}", "one expression"},
      {"(define (f) 1) (list " + repeated("(f) ", 5000) + ")", "nesting limit"},
  }));
  const Finished refusal = kmachine({"inspect", "--show", "cps", "-e", program});
  CHECK(refusal.out.empty());
  CHECK_THAT(refusal.err, Catch::Contains(name));
}

TEST_CASE("CPS keeps the meaning of names that it needs itself", "[cps]") {
  for (const char* text : {
           "(define (f k v j) (+ k (g v) (if j (g k) v))) (define (g f/k) f/k) (f 1 2 3)",
           "(define (f λ let void) (when λ (+ let (g void)))) (define (g x) x) (f 1 2 3) (f #f 2 3)",
           "(define (car x) 7) (define (reverse . l) l) (map car (reverse 1 2))",
           "(define (f x) x) (+ (let ([+ (f 1)]) +) (let ([a (f 2)]) a) (let ([a (f 3)]) a))",
           "(foldr cons '() (filter odd? (build-list 5 add1))) (andmap odd? '(1 3)) (ormap even? '(1))",
           "(foldl + 0 '(1 2))",
           "(define (h f) (f (lambda (k) (k 1)))) (+ 1 (h call/cc)) (call/cc procedure?)",
       })
    CHECK(require_the_same_in_cps(text, Language::scheme));
}

TEST_CASE("a Scheme program in CPS prints the same, with no redex or capture left", "[cps][generated]") {
  // With no captures, definitions are converted in another way.
  const std::string without = std::string("dynamic-wind~compose~define (abs") + GENERATE("", "~cc~/ec");
  Dice dice(192);
  int compared = 0;
  for (int round = 0; round < 50; ++round)
    compared += require_the_same_in_cps(random_scheme_program(dice, 5, 4, without), Language::scheme) ? 1 : 0;
  CHECK(compared > 30);
}

TEST_CASE("a K or Lisp program in CPS prints the same, with no redex or capture left", "[cps][generated]") {
  Dice dice(193);
  int compared = 0;
  for (int round = 0; round < 300; ++round) {
    const std::string text =
        random_program(dice, 4, round % 3 == 0 ? Vocabulary::course : Vocabulary::everything);
    const Term term = read_program(text, Language::k).term;
    bool has_handlers = false;
    for_each_subterm(term, [&](const Term& part) {
      has_handlers = has_handlers || part.is(Kind::try_catch) || part.is(Kind::handle);
      return Walk::into;
    });
    if (!has_handlers) compared += require_the_same_in_cps(text, Language::k) ? 1 : 0;
    if (round % 3 != 0) continue;
    const std::string lisp =
        replaced(to_text(term, {.expressions = ExpressionSyntax::lisp}), "(continue ", "(");
    compared += require_the_same_in_cps(lisp, Language::lisp) ? 1 : 0;
  }
  CHECK(compared > 200);
  for (const char* text :
       {"{define {even n} {if0 n #t {odd {- n 1}}}} {define {odd n} {if0 n #f {even {- n 1}}}} {even 7}",
        "{rec {f {fun {n a} {if0 n a {f {- n 1} {* n a}}}}} {+ {f 3 1} {{f 2} 1}}}",
        "{with {head {fun {} 1}} {+ {head} {car {list {head}}}}}"}) {
    const Program converted = read_program(in_cps(text, Language::lisp), Language::lisp);
    CHECK(output_of_a_run(converted, 5000).value() ==
          output_of_a_run(read_program(text, Language::lisp), 5000).value());
  }
}

}  // namespace kmachine::test
