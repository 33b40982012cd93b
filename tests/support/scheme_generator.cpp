#include "tests/support/scheme_generator.hpp"

#include <algorithm>
#include <map>

#include "text/words.hpp"

namespace kmachine::test {
namespace {

/// `again?` is true only a few times, so that most programs that come back to a continuation still end.
constexpr std::string_view scheme_preamble = R"(
(define x 1) (define y 2) (define z 3) (define p (list 4 5)) (define b (box 6)) (define saved #f) (define turns 4)
(define (f x) (+ x 1)) (define (g . l) (apply + l)) (define (again?) (set! turns (- turns 1)) (> turns 0))
)";

/// What a capital letter stands for. A `~` separates the choices.
struct SchemeSort {
  std::string_view leaves;
  std::string_view branches;
};

const std::map<char, SchemeSort> scheme_sorts{
    // A name.
    {'N', {"x~y~z", "x~y~z"}},
    // An integer.
    {'E',
     {"N~N~N~0~1~-3~4611686018427387903~(car p)~(unbox b)",
      "(+ E E)~(- E E E)~(* E E)~(modulo E 7)~(add1 E)~(F E)~(F E)~(g E E)~(if T E E)~(begin S E)~(begin S S "
      "E)~"
      "(let ([x E] [y E]) S E)~(let* ([N E] [N E]) S E)~(let ([f F]) (f E))~(let ([+ -]) (+ E E))~"
      "(let loop ([i 2] [N E]) (if (= i 0) E (loop (- i 1) E)))~(do ([i 0 (+ i 1)] [N E E]) ((= i 2) E) S)~"
      "(letrec ([h (lambda (i N) (if (= i 0) E (+ E (h (- i 1) E))))]) (h 2 E))~"
      "(let () (define (h) (+ u E)) (define u E) S (h))~(local [(define u E) (define (h N) E)] (h u))~"
      "(cond [T S E] [(and T E) => F] [(and T E)] [else E])~(case E [(0 1) E] [(2 a) S E] [else E])~"
      "(or (and T E) E)~(let/cc k (+ E (k E)))~(let/ec k (when T (k E)) E)~(call/cc (lambda (k) (F (k E))))~"
      "(let/cc k (set! saved k) E)~(let/cc k (set! saved k) E)~(if (and saved (again?)) (saved E) E)~"
      "(dynamic-wind (lambda () (display '<) S) (lambda () E) (lambda () (display '>) S))~"
      "(let/cc k (dynamic-wind (lambda () S) (lambda () (k E)) (lambda () (display '!))))~"
      "(apply + E L)~(apply F (list E))~(length L)~(car (cons E L))~(fold-left - E L)~"
      "((lambda (N . l) S (apply g E l)) E E E)~((if T + *) E E)"}},
    // A procedure from an integer to an integer.
    {'F',
     {"f~g~-~add1~abs",
      "(lambda (N) E)~(lambda (N) S E)~(lambda l (+ E (car l)))~(let ([N E]) (lambda (i) S (+ i E)))~"
      "(if T F F)~(compose F F)"}},
    // A list of integers.
    {'L',
     {"p~'()~(list x y)",
      "(list E E)~(cons E L)~(map F L)~(append L L)~`(1 ,E ,@L)~(reverse L)~((lambda l l) E E)~"
      "(let ([l (list E E)]) (set-car! (cdr l) E) l)"}},
    // A test.
    {'T',
     {"#t~#f~(< x y)~(odd? z)",
      "(< E E)~(= E E)~(>= E E E)~(not T)~(and T T)~(or T T)~(null? L)~(eq? p L)~(equal? L L)~(memv E L)~E"}},
    // An effect.
    {'S',
     {"(display N)~(set! N (+ N 1))",
      "(set! N E)~(set! N E)~(write L)~(set-box! b E)~(set-car! p E)~(set-cdr! p (list E))~(when T S S)~"
      "(unless T S)~(for-each (lambda (N) S) L)"}},
    // A form of the top level.
    {'P',
     {"E",
      "E~E~E~L~T~S~(define N E)~(define (f N) E)~(define f F)~(set! f F)~(define (abs N) E)~"
      "(begin (define N E) E)~(when (and saved (again?)) (saved E))~(when (and saved (again?)) (saved E))"}},
    // A mistake.
    {'M',
     {"'a~#t~(void)~unbound~car~(f)~(f 1 2)~(x 1)~(car x)~(cons 1)~(unbox p)~(quotient x 0)~(error 'f "
      "\"no\")~"
      "(length 5)~(apply f p)~(let/cc k (k 1 2))~(let () (define u v) (define v 1) u)~"
      "(letrec ([u (lambda () v)] [v (u)]) v)",
      ""}},
};

std::string scheme_text(Dice& dice, char sort, std::size_t depth, std::string_view without) {
  if (sort == 'E' && dice.one_in(250)) return scheme_text(dice, 'M', 0, without);
  const SchemeSort& choices = scheme_sorts.at(sort);
  std::vector<std::string_view> shapes = split(depth == 0 ? choices.leaves : choices.branches, '~');
  for (const std::string_view word : split(without, '~'))
    std::erase_if(shapes, [&](std::string_view shape) { return shape.find(word) != std::string_view::npos; });
  std::string text;
  for (const char symbol : dice.pick(shapes)) {
    if (scheme_sorts.contains(symbol)) {
      text += scheme_text(dice, symbol,
                          depth == 0 ? 0 : depth - 1 - dice.below(std::min<std::size_t>(depth, 2)), without);
    } else {
      text += symbol;
    }
  }
  return text;
}

}  // namespace

std::string random_scheme_program(Dice& dice, int forms, std::size_t depth, std::string_view without) {
  std::string text(scheme_preamble);
  for (int form = 0; form < forms; ++form) text += scheme_text(dice, 'P', depth, without) + "\n";
  return text + "(list x y z p (unbox b))";
}

}  // namespace kmachine::test
