#include "checker/check.hpp"
#include "checker/report_formats.hpp"
#include "stepper/write_trace.hpp"
#include "syntax/k/reader.hpp"
#include "syntax/print/value.hpp"
#include "tests/support/catch.hpp"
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

}  // namespace kmachine::test
