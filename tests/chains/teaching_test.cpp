#include <string>
#include <vector>

#include <nlohmann/json.hpp>

#include "checker/models.hpp"
#include "stepper/quiz.hpp"
#include "syntax/print/text.hpp"
#include "teaching/class_sheets.hpp"
#include "teaching/grade.hpp"
#include "teaching/sheet.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/process.hpp"
#include "text/words.hpp"

namespace kmachine::test::subjects {
namespace {

using Catch::Contains;

/// Keys and their words, in turn.
constexpr auto every_subject = std::to_array<std::string_view>(
    {"machine cek", "machine cek strategy name", "strategy need", "scope dynamic", "view reductions",
     "view reductions strategy name", "language lisp", "language scheme", "language constructors",
     "language lambda"});

teach::Subject subject_of(std::string_view keys) {
  const std::vector<std::string_view> words = split(keys);
  teach::Subject subject;
  for (std::size_t at = 0; at < words.size(); at += 2) subject.set(words[at], words[at + 1]);
  return subject;
}

std::string sheet_for(const std::string& language, const std::string& program) {
  return nlohmann::json{
      {"version", 2}, {"language", language}, {"view", "reductions"}, {"programs", {program}}}
      .dump();
}

double score_of(const std::string& work, const std::string& assignment) {
  return teach::grade("t.txt", work, {}, teach::read_assignment(assignment)).score();
}

std::string refusal_of(const std::string& keys) {
  const Scratch scratch;
  const Finished checked =
      kmachine({"check", "-e", "1", "--assignment", scratch.write("a.json", "{" + keys + "}")});
  CHECK(checked.exit == 2);
  return checked.err;
}

TEST_CASE("the solutions of every kind of exercise score full marks under their own assignment",
          "[subjects]") {
  const std::vector<teach::Person> students{{"Ana Ruiz", "1"}, {"Luis Paz", "2"}};
  for (const std::string_view keys : every_subject) {
    CAPTURE(keys);
    teach::ExerciseRequest request = teach::exercise_on(subject_of(keys));
    request.seed = 19;
    request.count = 2;
    const teach::ClassSheets made = teach::make_class_sheets(students, request, 0, {});
    CAPTURE(made.key, made.assignment);
    teach::Assignment assignment = teach::read_assignment(made.assignment);
    const std::size_t second = made.key.find("Luis Paz");
    assignment.programs = assignment.students[0].programs;
    const teach::Submission own = teach::grade("t.txt", made.key.substr(0, second), {}, assignment);
    CHECK(own.score() == Approx(10));
    CHECK(own.passes());
    CHECK(teach::grade("t.txt", made.key.substr(second), {}, assignment).score() == 0);
  }
}

TEST_CASE("a chain in the course's detail gets full marks, and its two ends alone do not", "[subjects]") {
  const std::string definition =
      "(define (size/k l k) (if (empty? l) (k 0) (size/k (cdr l) (λ (v) (k (add1 v))))))\n\n";
  const std::string call = "(size/k '(7) (λ (x) x))\n";
  const std::string cps = sheet_for("scheme", definition + call);
  CHECK(score_of(definition + call +
                     "= (size/k '() (λ (v) ((λ (x) x) (add1 v))))\n"
                     "= ((λ (v) ((λ (x) x) (add1 v))) 0)\n= ((λ (x) x) 1)\n= 1\n",
                 cps) == Approx(10));
  CHECK(score_of(definition + call + "= 1\n", cps) < 2);
  CHECK(score_of("(define (size/k l k) (k 1))\n\n" + call + "= ((λ (x) x) 1)\n= 1\n", cps) < 5);

  const std::string program = "Not(Sub(Num(9), Add(Num(1), Num(2))))\n";
  const std::string small = sheet_for("constructors", program);
  CHECK(score_of(program + "= Not(Sub(Num(9), Num(3)))\n= Not(Num(6))\n= Boolean(False)\n", small) ==
        Approx(10));
  CHECK(score_of(program + "= Boolean(False)\n", small) < 4);
}

TEST_CASE("a capture and a jump are key steps in Scheme, however they are written", "[subjects]") {
  for (const std::string program :
       {"(+ 1 (let/cc k (* 2 (k 3))))\n", "(+ 1 (call/cc (λ (k) (* 2 (k 3)))))\n"}) {
    CAPTURE(program);
    const std::string sheet = sheet_for("scheme", program);
    const teach::Submission whole =
        teach::grade("t.txt", program + "= (+ 1 (* 2 ((λ↑ (v) (+ 1 v)) 3)))\n= (+ 1 3)\n= 4\n", {},
                     teach::read_assignment(sheet));
    CHECK(whole.score() == Approx(10));
    CHECK_THAT(whole.marks[0].arithmetic.in(Locale::english), Contains("2/2 key steps"));
    CHECK(score_of(program + "= (+ 1 3)\n= 4\n", sheet) < 7);
  }
}

TEST_CASE("any order of β-reductions gets full marks, with or without its renamings", "[subjects]") {
  const std::string term = "(λx.xx)((λy.y)z)\n";
  const std::string sheet = sheet_for("lambda", term);
  CHECK(score_of(term + "→β (λx.xx)z\n→β zz\n", sheet) == Approx(10));
  CHECK(score_of(term + "→β (λy.y)z((λy.y)z)\n→β z((λy.y)z)\n→β zz\n", sheet) == Approx(10));
  CHECK(score_of(term + "→β (λx.xx)z\n", sheet) <= 5);
  CHECK(score_of(term + "→β* zz\n", sheet) <= 5);

  const std::string captures = "(λx.λy.xy)y\n";
  CHECK(score_of(captures + "≡α (λx.λw.xw)y\n→β λw.yw\n", sheet_for("lambda", captures)) == Approx(10));
  CHECK(score_of(captures + "→β λw.yw\n", sheet_for("lambda", captures)) == Approx(10));
  CHECK(score_of(captures + "→β λy.yy\n", sheet_for("lambda", captures)) == 0);
}

TEST_CASE("the flags say what an assignment leaves open, and its constructs are counted", "[subjects]") {
  const Scratch scratch;
  const std::string own = scratch.write(
      "own.json", R"({"version": 2, "count": 1, "each_uses": ["let", "*"], "language": "lisp"})");
  CHECK_THAT(kmachine({"check", "--assignment", own, "--view", "reductions", "-e",
                       "{with {x 1} {+ x x}}\n→ {+ 1 1}\n→ 2"})
                 .out,
             Contains("Score: 5 of 10") && Contains("does not execute"));
  const std::string given = scratch.write("given.json", R"({"version": 2, "programs": ["(λxy.x)ab"]})");
  CHECK_THAT(
      kmachine({"check", "--assignment", given, "--language", "lambda", "-e", "(λuv.u)ab\n→β (λv.a)b\n→β a"})
          .out,
      Contains("Score: 10 of 10"));
}

TEST_CASE("an assignment of no possible kind is refused at its key", "[subjects]") {
  CHECK_THAT(refusal_of(R"("version": 2, "count": 1, "machine": "secd")"),
             Contains("a.json:1:28") && Contains("`cek`"));
  CHECK_THAT(refusal_of(R"("version": 1, "count": 1, "view": "reductions")"), Contains(R"("version": 2)"));
  CHECK_THAT(refusal_of(R"("version": 2, "count": 1, "view": "reductions", "scope": "dynamic")"),
             Contains("substitutes"));
  CHECK_THAT(refusal_of(R"("version": 2, "count": 1, "language": "scheme", "cover": ["if"])"),
             Contains("`cover` counts"));
  CHECK_THAT(refusal_of(R"("version": 2, "language": "lambda", "programs": ["(λx."])"),
             Contains("program 1"));
}

TEST_CASE("the quiz takes what it would reveal, on every kind of exercise", "[subjects]") {
  for (const std::string_view keys : every_subject) {
    const teach::ExerciseRequest request = teach::exercise_on(subject_of(keys));
    const check::CheckOptions kind = request.subject.options();
    const TraceOptions options{teach::page_for(request.subject, {}), {check::semantics_of(kind)}, kind.view};
    const State start = State::initial(teach::make_exercises(request).front());
    Quiz teacher(start, options);
    Quiz student(start, options);
    teacher.question(0);
    while (!teacher.is_over()) {
      student.question(0);
      teacher.reveal();
      const Line line = teacher.question(0);
      const std::string answer = to_text(line.pieces, Charset::unicode);
      CAPTURE(keys, answer);
      CHECK_FALSE(student.hint().sentences.front().empty());
      for (const Definition& definition : line.definitions)
        student.answer(to_text(definition.whole(), Charset::unicode));
      REQUIRE(student.answer(answer).verdict == Quiz::Reply::Verdict::right);
    }
    REQUIRE(student.is_over());
    CHECK(student.result() == teacher.result());
  }
}

TEST_CASE("the quiz on the λ-calculus takes any redex, and no capture", "[subjects]") {
  const auto quiz = [](const std::string& term, const std::string& answers) {
    return kmachine({"step", "--quiz", "--language", "lambda", "-e", term}, answers).out;
  };
  CHECK_THAT(quiz("(λx.xx)((λy.y)z)", "(\\x.xx)z\nzz\n"), Contains("2 of 2 right") && Contains("in 2 steps"));
  CHECK_THAT(quiz("(λx.λy.xy)y", "(λx.λw.xw)y\nλy.yy\nλw.yw\n"),
             Contains("0 of 1 right") && Contains("Wrong answers: 1"));
  CHECK_THAT(quiz("I =def λx.x\nI I a", "(λx.x)a\na\n"), Contains("2 of 2 right"));
}

}  // namespace
}  // namespace kmachine::test::subjects
