#include "checker/budget.hpp"

#include <algorithm>
#include <string>
#include <thread>

#include <fmt/format.h>

#include "checker/check.hpp"
#include "teaching/assignment.hpp"
#include "teaching/grade.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/process.hpp"

namespace kmachine::test {
namespace {

/// A small part of a file's budget, so that a test which uses it up is quick.
constexpr Resources small_budget{.work = 1'000'000, .bytes = 4'000'000};

check::FileReport marked_on_a_small_budget(const std::string& text, const check::CheckOptions& options = {}) {
  const Allowance allowance(small_budget);
  return check::check_file("homework.txt", text, options);
}

teach::Submission graded_on_a_small_budget(const std::string& text, const std::string& assignment) {
  const teach::Assignment sheet = teach::read_assignment(assignment);
  const Allowance allowance(small_budget);
  return teach::grade("homework.txt", text, {}, sheet);
}

/// `{0}` in the pattern counts from 0, and `{1}` from 1.
std::string numbered_lines(const std::string& pattern, int count) {
  std::string text;
  for (int number = 0; number < count; ++number)
    text += fmt::format(fmt::runtime(pattern), number, number + 1);
  return text;
}

bool names_a_limit(const check::Derivation& derivation) {
  return std::any_of(
      derivation.findings.begin(), derivation.findings.end(), [](const check::Finding& finding) {
        return finding.severity == Severity::review &&
               finding.message.in(Locale::english).find("limit for one file") != std::string::npos;
      });
}

const std::string small_right_exercise = "Ejercicio 9\n□ ≻ ¬true\nnot(-) ≻ true\nnot(-) ≺ true\n□ ≺ false\n";
const std::string growing_stack = "(fix f. λx. 1 + f x) 0";
const std::string doubling_names = "e0 = x + x\n" + numbered_lines("e{1} = e{0} + e{0}\n", 60);

}  // namespace

TEST_CASE("a run that outgrows its share is in doubt, and the next exercise is marked", "[budget]") {
  const std::string program = GENERATE(
      as<std::string>(), "(λx.x x) (λx.x x)", growing_stack, "(fix f. λg. f (λy. g (g y))) (λz.z)",
      "(fix f. λx. f (x, x)) 0", "(fix f. λx. f (x * x)) 3", "(fix f. λx. f (x * x / x)) (expt(7, 10000))",
      "(fix f. λx. x + f (x + 1)) (expt(2, 30000))", "(fix f. λx. 1 + letcc k in f (k, x)) 0",
      "(fix f. λx. f (ref x)) 0", "(fix f. λx. f x + (x" + repeated(" + x", 300) + ")) 0",
      "(fix f. λp. if fst p = snd p then f (0 :: fst p, 0 :: snd p) else 0) ([], [])");
  INFO(program);
  const std::int64_t bytes_before = resources_left.bytes;
  const check::FileReport report =
      marked_on_a_small_budget("□ ≻ " + program + "\n→* □ ≺ 5\n" + small_right_exercise);
  CHECK(resources_left.bytes == bytes_before);
  REQUIRE(report.derivations.size() == 2);
  CHECK(report.derivations[0].verdict() == check::Verdict::review);
  CHECK(names_a_limit(report.derivations[0]));
  CHECK(report.derivations[0].is_result_unknown);
  CHECK(report.derivations[1].is_correct());
}

TEST_CASE("the lines of a run that outgrows its share are still compared", "[budget]") {
  const std::string start = "w = λx.x x\n□ ≻ w w\napp(-, w); □ ≻ w\n";
  const check::Derivation slipped = marked_on_a_small_budget(start + "app(-, w); □ ≪ w\n").derivations.at(0);
  CHECK(slipped.count(Severity::error) == 1);
  CHECK(slipped.steps.at(0).outcome == check::LineOutcome::verified);
  CHECK(slipped.is_result_unknown);

  const std::string loop = "app(-, w); □ ≺ w\napp(w, -); □ ≻ w\napp(w, -); □ ≺ w\n□ ≻ w w\n";
  CHECK(marked_on_a_small_budget(start + loop).derivations.at(0).is_correct());
}

TEST_CASE("a line that never ends does not hide the true result of its derivation", "[budget]") {
  const check::Derivation derivation =
      marked_on_a_small_budget("□ ≻ 1 + 2\nsuma(-, 2); □ ≻ " + growing_stack +
                               "\nsuma(-, 2); □ ≺ 1\nsuma(1, -); □ ≻ 2\nsuma(1, -); □ ≺ 2\n→* □ ≺ 3\n")
          .derivations.at(0);
  CHECK(derivation.result == "3");
  REQUIRE(derivation.findings.size() == 1);
  CHECK(derivation.findings[0].line == 2);
}

TEST_CASE("a derivation that uses up the budget spares those around it", "[budget]") {
  const std::string costly =
      GENERATE(as<std::string>(), "□ ≻ x" + repeated("[x := x + x]", 60) + "[x := 1]\n□ ≺ 3\n",
               doubling_names + "□ ≻ (λx. e60) 1\n→* □ ≺ 3\n",
               "P0 = suma(1, -); □\n" + numbered_lines("P{1} = P{0}; P{0}\n", 60) + "P60 ≻ 1\nP60 ≺ 1\n",
               "□ ≻ " + repeated("7", 100'000) + " + 1\n→* □ ≺ 1\n",
               "□ ≻ 1 + 2\n" + numbered_lines("suma(-, {0})); suma((1, -) if; □ ≻ (1 + + {1}\n", 300));
  INFO(costly.substr(0, 60));
  const check::FileReport report =
      marked_on_a_small_budget(small_right_exercise + "Ejercicio 10\n" + costly + small_right_exercise);
  REQUIRE(report.derivations.size() == 3);
  CHECK(report.derivations[0].is_correct());
  CHECK(report.derivations[1].verdict() == check::Verdict::review);
  CHECK(names_a_limit(report.derivations[1]));
  CHECK(report.derivations[2].is_correct());
}

TEST_CASE("a result too long to print is not known", "[budget]") {
  const std::string program = GENERATE(as<std::string>(), "expt(2, 60000)",
                                       "(fix f. λn. if n = 0 then 0 else let p = f (n - 1) in (p, p)) 60");
  const check::Derivation derivation = marked_on_a_small_budget("□ ≻ " + program + "\n").derivations.at(0);
  CHECK(derivation.is_result_unknown);
  CHECK_FALSE(derivation.result);
  CHECK_FALSE(derivation.true_rules.empty());
}

TEST_CASE("once the budget is gone, all that is left is in doubt", "[budget]") {
  const std::string text = numbered_lines("Ejercicio {0}\n□ ≻ " + growing_stack + "\n→* □ ≺ {1}\n", 200);
  const check::FileReport report = marked_on_a_small_budget(text, {.marks_rules = true});
  CHECK(report.derivations.size() < 100);
  CHECK(report.derivations.back().last_line == 600);
  for (const check::Derivation& derivation : report.derivations) {
    CHECK(derivation.verdict() == check::Verdict::review);
    CHECK(names_a_limit(derivation));
  }

  // Each thread has a budget of its own, and stops at the same point.
  std::size_t on_another_thread = 0;
  std::thread([&] { on_another_thread = marked_on_a_small_budget(text).derivations.size(); }).join();
  CHECK(on_another_thread == report.derivations.size());
}

TEST_CASE("lines that the budget does not reach earn nothing until a review", "[budget]") {
  const std::string version = GENERATE("1", "2");
  const std::string right_so_far =
      "□ ≻ expt(7, 300000)\nexpt(-, 300000); □ ≻ 7\nexpt(-, 300000); □ ≺ 7\n"
      "expt(7, -); □ ≻ 300000\n";
  const teach::Submission submission = graded_on_a_small_budget(
      right_so_far, R"({"version": )" + version + R"x(, "programs": ["expt(7, 300000)"]})x");
  CHECK(submission.report.derivations.at(0).verdict() == check::Verdict::review);
  CHECK(submission.score() == 0);
  CHECK(submission.score_at_most() > 0);
}

TEST_CASE("a file is not marked again for assigned programs that it cannot be about", "[budget]") {
  const teach::Assignment sheet =
      teach::read_assignment(R"({"version": 2, "programs": ["1 + 2", "2 + 3", "3 + 4", "4 + 5"]})");
  const std::int64_t at_first = resources_left.work;
  CHECK(check::check_file("homework.txt", small_right_exercise).count_correct() == 1);
  const std::int64_t for_marking = at_first - resources_left.work;
  CHECK(teach::grade("homework.txt", small_right_exercise, {}, sheet).score() == 0);
  CHECK(at_first - resources_left.work < 3 * for_marking);
}

TEST_CASE("text past the room for words is in doubt, and the limit on memory makes more room", "[budget]") {
  const std::string long_line = repeated("1 ", 700'000) + "\n";
  const std::string text = "□ ≻ ¬true\nnot(-) ≻ true\n" + long_line + small_right_exercise;
  const check::FileReport report = check::check_file("homework.txt", text, {.marks_rules = true});
  REQUIRE(report.derivations.size() == 2);
  CHECK(report.derivations[0].verdict() == check::Verdict::review);
  CHECK(report.derivations[0].steps.at(0).outcome == check::LineOutcome::verified);
  CHECK(report.derivations[1].first_line == 3);
  CHECK(names_a_limit(report.derivations[1]));
  CHECK(report.rules.value().at(0).severity == Severity::review);
  CHECK(check::RoomForText({.memory_bytes = 400 * mebibyte}).take(text) == text.size());
}

TEST_CASE("the flags for steps and memory raise the budget, and never lower it", "[budget]") {
  const Resources usual = check::budget_for(check::default_limits);
  const Resources raised = check::budget_for({.memory_bytes = 400 * mebibyte, .steps = 3'000'000});
  CHECK(raised.work == 3 * usual.work);
  CHECK(raised.bytes == 2 * usual.bytes);
  const Resources lowered = check::budget_for({.memory_bytes = mebibyte, .steps = 5});
  CHECK(lowered.work == usual.work);
  CHECK(lowered.bytes == usual.bytes);

  // This holds 70 MB of integers before it adds them up.
  const std::string check =
      "exec kmachine check -e '□ ≻ (fix f. λn. λx. if n = 0 then 0 else x + f (n - 1) (x + 1)) 600 "
      "(expt(2, 900000)) > 0 →* □ ≺ true'";
  const Finished stopped = shell(check);
  CHECK(stopped.exit == 1);
  CHECK_THAT(stopped.out, Catch::Contains("True result: unknown (the run was stopped at step"));
  CHECK(shell(check + " --max-memory 1G --max-steps 10000000").exit == 0);
}

}  // namespace kmachine::test
