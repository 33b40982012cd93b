#include "checker/check.hpp"

#include <algorithm>

#include "checker/accounts.hpp"
#include "checker/judging/judge.hpp"
#include "checker/messages.hpp"
#include "checker/rules/mark_rules.hpp"
#include "documents/markup.hpp"
#include "text/decoding.hpp"
#include "text/messages.hpp"

namespace kmachine::check {
namespace {

/// "lines 3, 62–114": those with no derivation between them make one range.
documents::Remark remark_on(std::vector<std::uint32_t> lines, Phrase<1> reason,
                            const std::vector<Derivation>& derivations) {
  std::sort(lines.begin(), lines.end());
  const auto has_derivation_by = [&](std::uint32_t line) {
    return std::partition_point(derivations.begin(), derivations.end(),
                                [&](const Derivation& derivation) { return derivation.first_line <= line; });
  };
  constexpr std::uint32_t widest_gap = 6;
  std::string ranges;
  for (std::size_t first = 0, last = 0; first < lines.size(); first = ++last) {
    while (last + 1 < lines.size() && lines[last + 1] - lines[last] <= widest_gap &&
           has_derivation_by(lines[last + 1]) == has_derivation_by(lines[first]))
      ++last;
    ranges += (ranges.empty() ? "" : ", ") + std::to_string(lines[first]) +
              (lines[last] > lines[first] ? "–" + std::to_string(lines[last]) : "");
  }
  return {lines.front(),
          reason(lines.front() == lines.back() ? say::line_number(ranges) : say::line_numbers(ranges))};
}

void mark_page(FileReport& report, const documents::PlainText& page, const CheckOptions& options) {
  const Outline outline = outline_of(page);
  Session session(outline, options);
  for (std::size_t next = 0; next < outline.entries.size();) {
    std::optional<Derivation> derivation = judge_derivation(session, next);
    if (!derivation) continue;
    if (derivation->name.empty()) derivation->name = std::to_string(report.derivations.size() + 1);
    for (Finding& finding : derivation->findings) {
      if (options.strictness == Strictness::strict && finding.severity == Severity::warning)
        finding.severity = Severity::error;
    }
    report.derivations.push_back(std::move(*derivation));
  }
  const bool states_rules = options.marks_rules && mark_rules(report, outline, options);
  if (!states_rules && !session.unmarked_lines.empty())
    report.remarks.push_back(remark_on(session.unmarked_lines, say::taken_for_rules, report.derivations));
  if (!outline.other_machine_lines.empty())
    report.remarks.push_back(
        remark_on(outline.other_machine_lines, say::of_another_machine, report.derivations));
  if (options.explains) report.accounts = accounts_of(session);

  if (states_rules || session.unread_derivations < report.derivations.size()) return;
  const bool has_states = !report.derivations.empty() || !outline.other_machine_lines.empty();
  report.derivations.clear();
  report.failure = Failure::bad_input(has_states ? say::another_notation() : say::no_derivation());
}

}  // namespace

FileReport check_file(std::string path, std::string_view bytes, const CheckOptions& options) {
  FileReport report{std::move(path)};
  try {
    const documents::PlainText page = documents::strip_markup(decode(bytes), report.path);
    report.remarks = page.remarks;
    mark_page(report, page, options);
  } catch (const Failure& failure) {
    report.failure = failure;
  }
  return report;
}

}  // namespace kmachine::check
