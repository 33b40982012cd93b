#include <fmt/format.h>

#include "machine/fast/compiler.hpp"
#include "machine/fast/engine.hpp"
#include "syntax/print/value.hpp"
#include "syntax/scheme/reader.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/engines.hpp"
#include "tests/support/generator.hpp"
#include "tests/support/process.hpp"
#include "text/words.hpp"

// What only the fast engine has to get right in Scheme: its compiler, its collector and its limits.

namespace kmachine::test {
namespace {

std::string value_or_ending(const Outcome& outcome) {
  return outcome.value ? show_value(outcome.value, 5000, Language::scheme)
                       : fmt::format("ending {}", static_cast<int>(outcome.ending));
}

struct FastRun {
  std::string seen;
  fast::Finish finish;
};

FastRun fast_run_of(const std::string& text, const RunOptions& options = {}, const fast::Sizes& sizes = {}) {
  std::string printed;
  fast::Finish finish = fast::run(
      scheme::read_program(text).term, options, [&](const Term& string) { printed += string.text(); }, {},
      sizes);
  return {printed + value_or_ending(finish.outcome), std::move(finish)};
}

/// What it prints and how it ends, which must be the same on K. Empty if K takes too long to say.
std::string agreed_with_k(const std::string& text, RunOptions options = {}) {
  INFO(text);
  options.limits.steps = 30'000;
  Run run(scheme::read_program(text).term, options);
  std::string expected;
  while (run.advance()) {
    if (run.printed()) expected += run.printed().text();
  }
  if (run.steps() == options.limits.steps) return {};
  expected += value_or_ending(run.outcome());
  for (const fast::Sizes& sizes : {fast::Sizes{}, starved, cramped})
    REQUIRE(fast_run_of(text, options, sizes).seen == expected);
  return expected;
}

/// `E` is an integer, mostly; `F` a procedure of two; `T` a test; `N` a name.
std::string scheme_tangle(Dice& dice, char sort, int depth) {
  static const auto leaves =
      split("x~y~z~x~y~z~(unbox r)~(car p)~0~1~2~-3~4611686018427387903~-4611686018427387904~536870911", '~');
  static const auto procedures = split(
      "f~g~+~max~(lambda (x y) E)~(lambda (z . y) (+ (car y) z))~(lambda all (apply F all))~(let ([N E]) F)~"
      "(lambda (y z) (set! y E) E)~(if T F F)~"
      "(letrec ([u (lambda (x y) (if (eq? v v) E (v x y)))] [v (lambda (y z) (u z y))]) v)",
      '~');
  static const auto tests = split(
      "(< E E)~(>= E E)~(= E E)~(eq? E E)~(zero? E)~(< E E E)~(not T)~(and T T)~(or T T)~(if T T T)~E~#f~#t~"
      "(null? (cdr p))~(pair? E)~(number? E)~(symbol? (if T 'a E))~(eq? 'a (if T 'a 'b))~(string? (if T "
      "\"a\" E))~"
      "(equal? (list E \"a\") (list E \"a\"))",
      '~');
  static const auto integers = split(
      "(+ E E)~(- E E)~(* E E)~(+ E E E)~(- E)~(quotient E 3)~(remainder E -7)~(modulo E E)~(add1 E)~(F E "
      "E)~(F E E)~"
      "(f E E)~(g E E)~(apply F E (list E))~(let ([N E]) E)~(let ([x E] [y E]) E)~(let* ([N E] [N E]) E)~"
      "(let ([f F]) E)~(if T E E)~(if T E E)~(cond [T E] [E => (lambda (N) E)])~(or (and T E) E)~"
      "(case E [(0 1) E] [(a 4611686018427387903) E] [else E])~(begin (write T) E)~(begin (display E) E)~"
      "(begin (set! N E) E)~(begin (set-box! r E) E)~(begin (set-car! p E) E)~"
      "(begin (set-cdr! p (list E)) (+ E (cadr p)))~(string-length (string-append (number->string E) \"a\"))~"
      "(let/cc k (+ E (k E)))~(call/cc (lambda (k) (if T (k E) E)))~(begin (let/cc k (k)) E)~"
      "(let ([c (let/cc k (cons k 0))] [N E]) (if (< (cdr c) 2) ((car c) (cons (car c) (+ (cdr c) 1))) E))~"
      "(dynamic-wind (lambda () (display 'in)) (lambda () E) (lambda () (display 'out)))~"
      "(let h ([n 3] [x E] [y E]) (if (< n 1) E (h (- n 1) y x)))~(do ([n 0 (+ n 1)] [N E E]) ((= n 2) E))~"
      "(let () (define (h . n) (if (null? n) E (+ w (h)))) (define w E) (h E E))~((lambda () E))~"
      "(foldl F E (map (lambda (N) E) `(1 ,E)))",
      '~');
  if (dice.one_in(400))
    return std::string(dice.pick(split("#t~'()~unbound~f~r~(f 1)~(error 'f \"no\")", '~')));
  if (depth <= 0) return std::string(sort == 'F' ? dice.pick(split("f g")) : dice.pick(leaves));
  const auto& choices = sort == 'E' ? integers : tests;
  std::string text;
  for (const char symbol : dice.pick(sort == 'F' ? procedures : choices)) {
    if (symbol == 'E' || symbol == 'F' || symbol == 'T') {
      text += scheme_tangle(dice, symbol, static_cast<int>(dice.below(static_cast<std::size_t>(depth))));
    } else {
      text += symbol == 'N' ? dice.pick<char>({'x', 'y', 'z'}) : symbol;
    }
  }
  return text;
}

constexpr std::string_view tangled_names =
    "(define r (box 5)) (define p (list 1 2)) (define x 7) (define y 21) (define z 4)"
    "(define (f a b) (- a b)) (define (g a b) (+ x (* a b)))";

}  // namespace

TEST_CASE("the fast engine agrees with K on tangled Scheme, however little room it has", "[scheme-fast]") {
  Dice dice(181);
  int compared = 0;
  for (int round = 0; round < 300; ++round) {
    const std::string forms =
        std::string(tangled_names) + scheme_tangle(dice, 'E', 5) + " " + scheme_tangle(dice, 'E', 5);
    compared += agreed_with_k(round % 2 == 0 ? forms : "(let () " + forms + ")").empty() ? 0 : 1;
  }
  CHECK(compared > 280);
}

TEST_CASE("the fast engine agrees with K on Scheme in large frames, and under a low limit on integers",
          "[scheme-fast]") {
  Dice dice(182);
  int compared = 0;
  for (int round = 0; round < 100; ++round) {
    RunOptions options;
    if (round % 2 == 0) options.limits.integer_bits = dice.pick<std::size_t>({8, 63, 64});
    const std::string padding = repeated("[u (list x)]", dice.pick<std::size_t>({50, 115}) + dice.below(20));
    const std::string text =
        fmt::format("{} (let* ({}) (cons {} u))", tangled_names, padding, scheme_tangle(dice, 'E', 4));
    compared += agreed_with_k(text, options).empty() ? 0 : 1;
  }
  CHECK(compared > 90);
}

TEST_CASE("the fast engine keeps the identity and the order of definitions that Scheme can see",
          "[scheme-fast]") {
  const auto [text, expected] = GENERATE(table<std::string, std::string>({
      {"(define (f) 1) (list (eq? f f) (eq? car car) (eq? map map) (eq? f car))", "(#t #t #t #f)"},
      {"(define (two n) (define (a) (b n)) (define (b m) a) (list (eq? a (a)) (eq? a b))) (two 1)",
       "(#t #f)"},
      {"(define (adder n) (lambda (m) (+ n m))) (eq? (adder 1) (adder 1))", "#f"},
      {"(define (f) '(1 2)) (set-car! (f) (list 3)) (list (eq? (f) (f)) (f))", "(#t ((3) 2))"},
      {"(list (eqv? (expt 2 99) (expt 2 99)) (eq? 'a (string->symbol (string-append \"a\" \"\"))))",
       "(#t #t)"},
      {"(define (f) (length '(1))) (f) (define (length l) 9) (f)", "1\n9"},
      {"(define (f) (g)) (f) (define (g) 1)", "ending 2"},
      {"(let () (define a (b)) (define (b) 1) a)", "ending 2"},
      {"(define (cons a b) 0) (define (car l) 0) `(1 ,(cadr (list 2 3)))", "(1 3)"},
      {"(+ 1 (let/cc k (set! c k) 4)) (c 1) 'end", "5\n2\nend"},
      {"(+ 1 (let/cc k (set! c k) 4)) (c 1)", "5\n2"},
      {"(define (f a) (lambda (b) (if (= b 0) a ((f (+ a 1)) (- b 1))))) (define g (f 1))"
       "(list ((f 0) 3) (g 1) (let ([f (lambda (a) -)]) ((f 0) 3)))",
       "(3 2 -3)"},
      {"(define (f a) (lambda (a) (set! a (+ a 1)) a)) ((f (display 1)) (begin (display 2) 2))", "123"},
      {"(define (f a) (lambda (b) a)) ((f 1) 2) ((f 1 2))", "1\nending 2"},
      {"(+ 1 'a (display 2))", "2ending 2"},
      {"(define l (list 1 (box 2))) (set-cdr! (cdr l) l) l", "#0=(1 #&2 . #0#)"},
  }));
  CHECK(agreed_with_k(text) == expected);
}

TEST_CASE("the fast engine compiles long Scheme programs, and runs deep ones", "[scheme-fast]") {
  constexpr std::size_t length = 5'000;
  std::string chain = "(define (f0) 0)";
  for (std::size_t index = 1; index <= length; ++index)
    chain += fmt::format("(define (f{}) (+ 1 (f{})))", index, index - 1);
  CHECK(fast_run_of(chain + "(f5000)").seen == "5000");
  CHECK(fast_run_of("(define n 0)" + repeated("(set! n (+ n 1))", length) + "n").seen == "5000");
  CHECK(fast_run_of("(cond " + repeated("[(null? 1) 0]", length) + "[else 7])").seen == "7");
  CHECK(fast_run_of("(length '(" + repeated("(a \"b\") ", length) + "))").seen == "5000");
  CHECK(fast_run_of("(apply + (build-list 100000 add1))").seen == "5000050000");
  // The header of a procedure has few bits for its parameters.
  for (const std::size_t count : {59U, 60U, 61U, 127U, 128U, 300U}) {
    const std::string ones = repeated(" (add1 0)", count);
    CHECK(agreed_with_k(fmt::format("(define (f . l) (length l)) (list (f{0}) ((values f){0}) (+{0}))",
                                    ones)) == fmt::format("({0} {0} {0})", count));
  }
}

TEST_CASE("only what a Scheme program uses of the library is compiled", "[scheme-fast]") {
  const auto procedures_in = [](std::string_view text) {
    return fast::compile(scheme::read_program(text).term, Limits{}.integer_bits).lambdas.size();
  };
  CHECK(procedures_in("(car (list (call/cc (lambda (k) 1))))") == procedures_in("1"));
  CHECK(procedures_in("(cadr (list 1 2))") == procedures_in("1") + 1);
}

TEST_CASE("Scheme's garbage and tail calls take no lasting memory", "[scheme-fast]") {
  const std::string body = GENERATE("(loop (- n 1) (number->string n))", "(apply loop (list (- n 1) n))",
                                    "(call/cc (lambda (k) (loop (- n 1) k)))",
                                    "(and n (or #f (cond [n => (lambda (m) (loop (- m 1) m))])))",
                                    "(begin (set-car! old (list n)) (loop (- n 1) n))");
  const auto most_bytes_for = [&](int turns) {
    const FastRun run = fast_run_of(
        fmt::format("(define old '(0)) (define (loop n last) (if (= n 0) 0 {})) (loop {} 0)", body, turns),
        {}, {.nursery = 256, .old_generation = 256, .stack = 256});
    REQUIRE(run.seen == "0");
    return run.finish.most_bytes;
  };
  INFO(body);
  CHECK(most_bytes_for(20'000) < 2 * most_bytes_for(2'000));
}

TEST_CASE("limits stop Scheme on the fast engine", "[scheme-fast]") {
  const auto [flags, program] = GENERATE(table<std::string, std::string>({
      {"--max-memory 4M", "(define (f . l) (+ 1 (f l l))) (define g f) (g)"},
      {"--max-memory 4M", "(define (f g) (+ 1 (g g))) (f f)"},
      {"--max-memory 4M", "(let loop ([s \"a\"]) (loop (string-append s s)))"},
      {"--max-memory 4M", "(let loop ([n 0]) (string->symbol (number->string n)) (loop (+ n 1)))"},
      {"--max-memory 4M", "(define l (list 0)) (let loop ([p l]) (set-cdr! p (list p)) (loop (cdr p)))"},
      {"--max-memory 4M", "(display (build-list 50000 add1))"},
      {"--max-steps 1000", "((lambda l ((car l) (car l))) (lambda l ((car l) (car l))))"},
      {"--max-steps 1000", "((call/cc call/cc) (call/cc call/cc))"},
  }));
  const Finished run = shell("kmachine run --language scheme --machine fast - " + flags, program);
  INFO(program);
  CHECK(run.exit == 3);
  CHECK_THAT(run.err, Catch::Contains(flags.substr(0, flags.find(' '))));
}

TEST_CASE("the fast engine explains a failure in Scheme as K does, without running it on K",
          "[scheme-fast]") {
  const std::string text =
      GENERATE("(+ 1 (list 2 (box 3)))", "(< 1 2 'a)", "(quotient 1 0)", "(car)", "(5 1)", "(list unbound)",
               "(define (f a) a) (f 1 2)", "(length 1 2)", "(+ 1 (length 5))", "(map car '(1))",
               "(error 'f \"no\" 1)", "(set-car! 1 2)");
  INFO(text);
  Run run(scheme::read_program(text).term, {});
  while (run.advance()) {
  }
  const Diagnostic expected = run.outcome().reason;
  const Diagnostic reason = fast_run_of(text).finish.outcome.reason;
  CHECK(reason.message.in(Locale::english) == expected.message.in(Locale::english));
  CHECK(reason.span.value_or(Span{}).begin == expected.span.value_or(Span{}).begin);
}

TEST_CASE("the fast engine blames the use of a name that is not defined yet", "[scheme-fast]") {
  const std::string text = "(letrec ([a b] [b 1]) a)";
  const Diagnostic reason = fast_run_of(text).finish.outcome.reason;
  CHECK_THAT(reason.message.in(Locale::english), Catch::Contains("`b`"));
  CHECK(reason.span.value_or(Span{}).begin == text.find('b'));
}

}  // namespace kmachine::test
