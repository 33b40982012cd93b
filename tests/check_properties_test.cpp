#include "checker/check.hpp"
#include "checker/report_formats.hpp"
#include "stepper/write_trace.hpp"
#include "syntax/k/reader.hpp"
#include "syntax/print/value.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/process.hpp"
#include "tests/support/student.hpp"

namespace kmachine::test {
namespace {

using check::FileReport;

std::vector<std::size_t> lines_with_errors(const FileReport& report) {
  std::vector<std::size_t> lines;
  for (const check::Derivation& derivation : report.derivations) {
    for (const check::Finding& finding : derivation.findings) {
      if (finding.severity == Severity::error) lines.push_back(finding.line);
    }
  }
  return lines;
}

void require_flawless(const std::string& file_name, const std::string& text,
                      const check::CheckOptions& options = {}) {
  const FileReport report = check::check_file(file_name, text, options);
  INFO(check::text_report(report, {}) << text);
  REQUIRE(report.derivations.size() == 1);
  REQUIRE(report.derivations[0].findings.empty());
  REQUIRE(report.remarks.empty());
}

void require_trace_passes(const Term& program, Dice& dice) {
  TraceOptions options;
  options.run.semantics = {dice.pick<Results>({Results::returned, Results::evaluated}),
                           dice.one_in(8) ? Strategy::by_name : Strategy::by_value};
  if (!history_of(program, options.run.semantics, 150).complete) return;
  Page& page = options.page;
  page.format = dice.pick<Format>({Format::text, Format::plain, Format::latex, Format::markdown});
  page.framing = dice.pick<Framing>({Framing::fragment, Framing::standalone});
  page.notation = dice.pick<Notation>({{}, Notation::abstract(), Notation::pfpl()});
  page.notation.names = dice.pick<OperatorNames>({OperatorNames::course, OperatorNames::english});
  page.notation.charset = dice.one_in(3) ? Charset::ascii : Charset::unicode;
  page.audience.locale = dice.pick<Locale>({Locale::english, Locale::spanish});
  page.width = dice.one_in(5) ? 0 : 1 + dice.below(120);

  std::string text;
  write_trace(program, options, [&](std::string_view part) { text += part; });
  // With no telling name, as when it comes through a pipe.
  require_flawless("-", text,
                   {.strictness = check::Strictness::strict, .strategy = options.run.semantics.strategy});
}

}  // namespace

TEST_CASE("whatever trace prints passes a strict check", "[check]") {
  Dice dice(11);
  for (int round = 0; round < 300; ++round)
    require_trace_passes(k::read_program(random_program(dice, 4)).term, dice);
}

TEST_CASE("traces pass a strict check whatever their names and types", "[check]") {
  Dice dice(12);
  for (int round = 0; round < 300; ++round) require_trace_passes(arbitrary_term(dice, 3), dice);
  for (const char* program :
       {"let año = 2; k_1 = 3; k1 = 4; α = 1 in año * k_1 - k1 + α",
        "letrec sum n = if n < 1 then 0 else n + sum (n - 1) in sum 2",
        "let e1 = 1; P1 = 2; e' = 3; v = 4; P = 5 in letcc K in e1 + P1 + continue K (e' * v * P)",
        "expt(7, 200) - 1", "(λx.x nowhere) (λy.y)",
        "let value = λf:Nat -> Nat.f 1 in value (fun g(n:Nat):Nat => n)",
        "let to = 1; ejercicio = 2; donde = 3 in to + ejercicio + donde"}) {
    for (int round = 0; round < 20; ++round) require_trace_passes(k::read_program(program).term, dice);
  }
}

// The figure in docs/checker.md. `./dev test -s '[slips]' | grep exactly` prints it.
TEST_CASE("one planted slip gives exactly one error, on its line", "[check][slips]") {
  constexpr std::size_t cases = 1000;
  Dice dice(13);
  std::size_t exact = 0;
  std::string misses;
  for (std::size_t index = 0; index < cases; ++index) {
    const auto style = static_cast<Style>(index % styles);
    Attempt right;
    std::optional<Attempt> wrong;
    for (std::size_t tries = 0; !wrong; ++tries) {
      if (tries % 30 == 0) right = right_attempt(dice);
      wrong = spoiled(right, static_cast<Mistake>(index % kinds_of_mistake), dice);
    }
    const Submission unspoiled = written_out(right, style);
    require_flawless(unspoiled.file_name, unspoiled.text);

    const Submission submission = written_out(*wrong, style);
    const FileReport report = check::check_file(submission.file_name, submission.text);
    const std::size_t line = submission.lines.at(wrong->slip.value());
    if (lines_with_errors(report) == std::vector{line}) {
      ++exact;
    } else {
      misses += "\nThe slip is on line " + std::to_string(line) + ":\n" + submission.text +
                check::text_report(report, {});
    }
  }
  INFO(misses << exact << " of " << cases << " gave exactly that error");
  CHECK(exact * 100 >= cases * 99);
}

// The figures in docs/checker.md. `./dev test -s '[slips]' | grep reported` prints them.
TEST_CASE("of several slips in a derivation each is reported, and nothing else is", "[check][slips]") {
  Dice dice(14);
  std::size_t slips = 0;
  std::size_t errors = 0;
  std::size_t errors_on_slips = 0;
  std::string misses;
  for (std::size_t index = 0; index < 700; ++index) {
    const CarelessAttempt careless = careless_attempt(dice, 2, 5);
    const Submission submission = written_out(careless.attempt, static_cast<Style>(index % styles));
    const FileReport report = check::check_file(submission.file_name, submission.text);
    const std::vector<std::size_t> found = lines_with_errors(report);
    std::vector<std::size_t> planted;
    for (const std::size_t slip : careless.slips) planted.push_back(submission.lines.at(slip));
    slips += planted.size();
    errors += found.size();
    for (const std::size_t line : planted)
      errors_on_slips += std::find(found.begin(), found.end(), line) == found.end() ? 0U : 1U;
    if (found != planted)
      misses += "\nThe slips are on lines " + Catch::Detail::stringify(planted) + ":\n" + submission.text +
                check::text_report(report, {});
  }
  INFO(misses << errors_on_slips << " of " << slips << " slips were reported, among " << errors << " errors");
  CHECK(errors_on_slips * 100 >= slips * 99);
  CHECK(errors_on_slips * 1000 >= errors * 995);
}

TEST_CASE("making one line unreadable never adds an error on another", "[check]") {
  Dice dice(15);
  for (std::size_t index = 0; index < 500; ++index) {
    const Submission submission =
        written_out(careless_attempt(dice, 0, 2).attempt, static_cast<Style>(index % styles));
    const std::vector<std::size_t> before =
        lines_with_errors(check::check_file(submission.file_name, submission.text));

    // A smudge goes beside a bracket or a digit, so that the markup stays whole.
    std::vector<std::string> lines = lines_of(submission.text);
    const std::size_t smudged = submission.lines.at(dice.below(submission.lines.size()));
    std::string& line = lines.at(smudged - 1);
    const std::size_t place =
        line.find_first_of("(0123456789", std::max<std::size_t>(dice.below(line.size()), 8));
    if (place == std::string::npos) continue;
    line.insert(place, "@?@");
    std::string text;
    for (const std::string& each : lines) text += each + "\n";

    const FileReport report = check::check_file(submission.file_name, text);
    std::vector<std::size_t> added = lines_with_errors(report);
    std::erase_if(added, [&](std::size_t number) {
      return std::find(before.begin(), before.end(), number) != before.end();
    });
    INFO("line " << smudged << " is smudged\n" << text << check::text_report(report, {}));
    CHECK(added.empty());
  }
}

}  // namespace kmachine::test
