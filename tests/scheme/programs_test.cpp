#include <set>

#include "machine/execution.hpp"
#include "syntax/scheme/builtins.hpp"
#include "syntax/scheme/reader.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/process.hpp"
#include "text/words.hpp"

namespace kmachine::test {
namespace {

struct SchemeEngine {
  std::string_view name;
  Engine engine;
  Machine machine;
};

constexpr auto scheme_engines = std::to_array<SchemeEngine>({{"K", Engine::step_by_step, Machine::k},
                                                             {"CEK", Engine::step_by_step, Machine::cek},
                                                             {"fast", Engine::fast, Machine::k}});

void check_scheme_run(const std::string& text, const std::string& expected, Ending ending = Ending::value) {
  const Program program = scheme::read_program(text);
  for (const SchemeEngine& each : scheme_engines) {
    INFO(text << "\non " << each.name);
    std::string printed;
    const RunOptions options{.semantics = {.machine = each.machine}, .limits = {.steps = 1'000'000}};
    const auto sink = [&](std::string_view part) { printed += part; };
    CHECK(execute(program, each.engine, options, sink).outcome.ending == ending);
    CHECK(printed == expected);
  }
}

void check_scheme_complaint(const std::string& text, const std::string& complaint) {
  INFO(text);
  const Finished run = kmachine({"run", "--language", "scheme", "-"}, text);
  CHECK(run.exit > 0);
  CHECK(run.out.empty());
  CHECK_THAT(run.err, Catch::Contains(complaint));
}

using SchemeCases = std::vector<std::pair<std::string, std::string>>;

}  // namespace

// `./dev chez` checks the `.out` files.
TEST_CASE("every engine prints what Chez prints", "[scheme][chez]") {
  for (std::filesystem::path file : files_in("tests/scheme/programs", ".scm")) {
    const std::string text = contents_of(file);
    check_scheme_run(text, contents_of(file.replace_extension(".out")));
  }
}

TEST_CASE("each built-in name is held to Chez, and the manual lists those and no others", "[scheme][chez]") {
  std::string calls;
  for (const auto& file : files_in("tests/scheme/programs", ".scm")) {
    if (file.filename().string().starts_with("library_")) calls += contents_of(file);
  }
  const std::vector<std::string_view> used = split_at_any(calls, " \n()[]");
  std::set<std::string> built_in;
  for (const std::string_view name : scheme::built_in_names()) {
    INFO(name);
    CHECK((name == "error" || std::count(used.begin(), used.end(), name) > 0));
    built_in.emplace(name);
  }

  std::set<std::string> listed;
  bool in_section = false;
  for (const std::string& line : lines_of(contents_of(in_source("docs/scheme.md")))) {
    if (line.starts_with("## ")) in_section = line == "## The library";
    if (!in_section || !line.starts_with('|') || line.find('`') == std::string::npos) continue;
    const std::string names = line.substr(line.find('`'));
    for (const std::string_view name : split_at_any(names, " `|")) listed.emplace(name);
  }
  listed.erase("");
  CHECK(listed == built_in);
}

TEST_CASE("short programs mean what they mean in Scheme", "[scheme][chez]") {
  for (const auto& [text, printed] : SchemeCases{
           {"(let/cc k (and #f (k 1)))", "#f\n"},
           {"(+ 1 (let/cc k (if (or #t (k 10)) 2 3)))", "3\n"},
           {"(define (down n) (or (= n 0) (down (- n 1)))) (down 3)", "#t\n"},
           {"(define p (let/cc c (cons 0 c))) (car p) (if (= (car p) 0) ((cdr p) (cons 1 0)) 9) (car p)",
            "0\n1\n"},
           {"(define (on f x) (f x)) (on - 5)", "-5\n"},
           {"(define (on3 f) (f 1 2 3)) (on3 +)", "6\n"},
           {"(let ([n 1]) [add1 n])", "2\n"},
           {"(define (f . xs) xs) (f 1)", "(1)\n"},
           {"((lambda xs xs) 1 2)", "(1 2)\n"},
           {"(apply + 1 '(2 3))", "6\n"},
           {"(+ 1 (let/cc k (k 2) 3))", "3\n"},
           {"(cond ((< 1 2) 7 8) (else 9))", "8\n"},
           {"(cond (#f 1) ((+ 1 2)))", "3\n"},
           {"(let go ((i 3) (s 0)) (if (= i 0) s (go (- i 1) (+ s i))))", "6\n"},
           {"(define (f x) (define y 2) (* x y)) (f 4)", "8\n"},
           {"(define r #f) (* 2 (let/cc k (set! r k) 3)) (r 10)", "6\n20\n"},
           {"> (define r #f)\n> (- 9 (let/cc k (set! r k) 3))\n> (+ 100 (r 1))", "6\n8\n"},
           {"(car (quote (4 5)))", "4\n"},
           {"(when (< 1 2) 3)", "3\n"},
           {"(let/ec k (+ 1 (k 2)))", "2\n"},
           {R"-((display "one, two"))-", "one, two"},
           {R"-("hi")-", "\"hi\"\n"},
           {"#;(skip me) #| and me |# 1", "1\n"},
           {"(car '(red green))", "red\n"},
           {"(list (eq? 'a 'a) (equal? '(1 (2)) '(1 (2))) (eq? (list 1) (list 1)))", "(#t #t #f)\n"},
           {"(list (null? 5) (pair? (list 1)) (procedure? car))", "(#f #t #t)\n"},
           {"(if (let/cc k k) (or #f 7) 2)", "7\n"},
           {"(cons 1 2)", "(1 . 2)\n"},
           {"(first (rest (append (list 1) (map add1 (list 2)))))", "3\n"},
           {"(+ (quotient -7 2) (remainder -7 2) (abs -1))", "-3\n"},
           {"(local ((define y 2)) (* y y))", "4\n"},
           {"(define a 1) a (define a 2) a", "1\n2\n"},
           {"(define b (box 1)) (set-box! b 5) (unbox b)", "5\n"},
           {"(let/cc k (dynamic-wind (lambda () (display 0)) (lambda () (k 1)) (lambda () (display 2))))",
            "021\n"},
           {"(let/cc out (for-each (lambda (x) (if (> x 1) (out x) #f)) '(1 2 3)) 0)", "2\n"},
           {"((λ (x) (* x x)) 3)", "9\n"},
           // Chez has no such options, or refuses these operands. R7RS or Racket gives the answers.
           {"(member 2 '(1 2 3) <) (assoc 2 '((1 a) (3 b)) <) (remove 2 '(1 3 4) <)", "(3)\n(3 b)\n(1 4)\n"},
           {"(iota 3 1) (iota 3 0 -2) (list-copy '(1 . 2))", "(1 2 3)\n(0 -2 -4)\n(1 . 2)\n"},
           {"(define (car x) 0) (define (reverse l) l) (map - '(1 2))", "(-1 -2)\n"},
       })
    check_scheme_run(text, printed);
  for (const char* text :
       {"(define (f a b) (+ a b)) (f 1)", "(define (f) 1) (f 5)", "(+ 1 (call/cc (lambda (k) (k 1 2))))",
        "(let ((s (lambda (n) (if (= n 0) 0 (s (- n 1)))))) (s 2))"})
    check_scheme_run(text, "", Ending::stuck);
  check_scheme_run("(display 1) (error 'f \"no\") 2", "1", Ending::uncaught);
}

TEST_CASE("the library blames the procedure that the program called", "[scheme][chez]") {
  for (const auto& [text, complaint] : SchemeCases{
           {"(length 5)", "`length` needs a list, but got `5`"},
           {"(define l (list 1)) (set-cdr! l l) (length l)", "`length` needs a list"},
           {"(list-ref '(a b) 9)", "`list-ref` needs an index within the length, but got `9`"},
           {"(list-ref '(a b) -1)", "`list-ref` needs an integer that is not negative"},
           {"(first '())", "`first` needs a pair"},
           {"(assq 'a '(1))", "`assq` needs a pair"},
           {"(map + '(1) '(1 2))", "`map` needs lists of the same length"},
           {"(apply + 1 2)", "`apply` needs a list"},
           {"(max 1 'a)", "`max` needs an integer"},
           {"(sort '(1) 2)", "`sort` needs a procedure"},
           {"(assert #f)", "failed assertion"},
       })
    check_scheme_complaint(text, complaint);
}

TEST_CASE("what Scheme leaves out is refused by its name", "[scheme][chez]") {
  for (const auto& [text, feature] : SchemeCases{
           {"(define-syntax swap! (syntax-rules () ((_ a b) (let ((t a)) (set! a b) (set! b t)))))",
            "macros"},
           {"(define-syntax-rule (twice e) (begin e e))", "macros"},
           {"(+ 1.5 1)", "floats"},
           {"'(1e3)", "floats"},
           {"(sqrt 2)", "floats"},
           {"1/2", "fractions"},
           {"(/ 1 2)", "fractions"},
           {"(expt 2 -1)", "fractions"},
           {"'#(1 2)", "vectors"},
           {"(make-vector 3 0)", "vectors"},
           {"(make-hash)", "hash tables"},
           {"#hash((a . 1))", "hash tables"},
           {R"((display #\a))", "characters"},
           {R"((string-ref "a" 0))", "characters"},
           {"(values 1 2)", "multiple values"},
           {"(let-values ([(a b) (values 1 2)]) a)", "multiple values"},
           {"(call-with-values (lambda () 1) list)", "multiple values"},
       })
    check_scheme_complaint(text, feature);
}

}  // namespace kmachine::test
