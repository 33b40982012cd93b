#include "checker/rules/mark_rules.hpp"

#include <algorithm>

#include "checker/rules/custom/mark_sheet.hpp"
#include "checker/rules/transitions.hpp"
#include "syntax/k/reader.hpp"

namespace kmachine::check {
namespace {

/// A few thousand parses mend every slip of the pen in a real answer, and take a fraction of a second.
constexpr std::size_t parses_for_repairs = 20'000;

/// A program with a free name may have been misread, so it demands nothing.
void need_rules_for(const Derivation& derivation, sheet::Tally& tally) {
  try {
    const Term program = derivation.program ? k::read_term(*derivation.program) : Term();
    if (program && program.free_variables().empty()) tally.need_all_in(program);
  } catch (const Failure&) {
    // The program was too long to be shown whole.
    return;
  }
}

bool mark_rules_of_k(FileReport& report, const Outline& outline, const CheckOptions& options) {
  const sheet::Statements statements = sheet::statements_in(outline);
  const sheet::Rulebook book = sheet::rulebook_for(options.strategy);
  sheet::Marker marker{book, sheet::Tally(book), {parses_for_repairs}};
  for (const Derivation& derivation : report.derivations) need_rules_for(derivation, marker.tally);

  sheet::Transitions transitions(marker);
  transitions.credit(statements.rules);
  sheet::mark_frames(statements.frames, marker);
  transitions.report();

  report.rules = std::move(marker.findings);
  if (marker.found_any || !report.derivations.empty())
    marker.tally.conclude(report, statements.argues_by_analogy);
  return marker.found_any;
}

}  // namespace

bool mark_rules(FileReport& report, const Outline& outline, const CheckOptions& options) {
  const bool found_any =
      (options.machine_file ? file_sheet::mark_sheet : mark_rules_of_k)(report, outline, options);
  std::vector<Finding>& findings = report.rules ? *report.rules : report.rules.emplace();
  std::stable_sort(findings.begin(), findings.end(),
                   [](const Finding& a, const Finding& b) { return a.line < b.line; });
  for (Finding& finding : findings) {
    if (options.strictness == Strictness::strict && finding.severity == Severity::warning)
      finding.severity = Severity::error;
  }
  return found_any;
}

}  // namespace kmachine::check
