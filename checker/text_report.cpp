#include <algorithm>
#include <array>
#include <utility>

#include <fmt/format.h>

#include "checker/messages.hpp"
#include "checker/report_formats.hpp"
#include "text/messages.hpp"
#include "text/unicode.hpp"

namespace kmachine::check {
namespace {

constexpr std::size_t label_width = 12;
constexpr std::size_t longest_line = 400;

std::string labelled(const Message& label, const std::string& text, Audience audience) {
  return paint(fmt::format("  {:>{}} ", label.in(audience.locale) + ":", label_width - 1), ink::faint,
               audience.colour) +
         text + "\n";
}

/// The text under its label, and a line of carets under its marks.
std::string shown(const Message& label, const MarkedText& marked, std::string_view ink, Audience audience) {
  if (marked.text.empty()) return "";
  if (marked.marks.empty()) return labelled(label, printable(shortened(marked.text, longest_line)), audience);
  std::string text;
  std::string carets;
  std::size_t done = 0;
  for (const Span mark : marked.marks) {
    const std::string before = printable(marked.text.substr(done, mark.begin - done));
    const std::string part = printable(marked.text.substr(mark.begin, mark.end - mark.begin));
    text += before + paint(part, ink, audience.colour);
    carets += std::string(display_width(before), ' ') + std::string(display_width(part), '^');
    done = mark.end;
  }
  return labelled(label, text + printable(marked.text.substr(done)), audience) +
         std::string(label_width + 2, ' ') + paint(carets, ink, audience.colour) + "\n";
}

std::size_t count_of(Severity severity, const std::vector<Finding>& findings) {
  return static_cast<std::size_t>(
      std::count_if(findings.begin(), findings.end(),
                    [&](const Finding& finding) { return finding.severity == severity; }));
}

/// "Not correct: 1 error, 2 doubts. "
std::string verdict_with_counts(Verdict verdict, const std::array<Phrase<>, 3>& words,
                                const std::vector<Finding>& findings, Audience audience) {
  constexpr std::array inks{ink::good, ink::note, ink::error};
  const auto index = static_cast<std::size_t>(verdict);
  std::string text = paint(words.at(index)().in(audience.locale), inks.at(index), audience.colour);
  std::string separator = ": ";
  const auto add = [&](Severity severity, const Phrase<>& one, const Phrase<1>& many) {
    if (const std::size_t count = count_of(severity, findings); count > 0)
      text += std::exchange(separator, ", ") + (count == 1 ? one() : many(count)).in(audience.locale);
  };
  add(Severity::error, say::one_error, say::errors);
  add(Severity::review, say::one_doubt, say::doubts);
  add(Severity::warning, say::one_warning, say::warnings);
  return text + ". ";
}

std::string findings_text(const std::vector<Finding>& findings, const FileReport& report, Audience audience) {
  std::string text;
  for (const Finding& finding : findings)
    text += "\n" + finding_text(finding, place_text(report, finding.line, audience.locale), audience);
  return findings.empty() ? "" : text + "\n";
}

std::string without_spaces(std::string text) {
  std::erase(text, ' ');
  return text;
}

/// A row for each account, and one more for a reading that differs from the text.
std::string accounts_table(const FileReport& report, Audience audience) {
  constexpr std::array roles{say::taken_for_prose,      say::taken_for_heading,
                             say::kind_definition,      say::kind_program,
                             say::taken_for_state,      say::kind_rule,
                             say::taken_for_mention,    say::taken_for_working,
                             say::taken_for_conclusion, say::taken_for_other_notation};
  constexpr std::array outcomes{say::line_verified, say::line_slip, say::line_in_doubt};
  using Row = std::array<std::string, 4>;
  const auto words = [&](const Phrase<>& phrase) -> std::string { return phrase().in(audience.locale); };
  std::vector<Row> rows{{words(say::account_line), words(say::account_role), words(say::account_outcome),
                         words(say::account_text)}};
  for (const LineAccount& account : report.accounts) {
    rows.push_back({report.places.name_of(account.line).in(audience.locale),
                    words(roles.at(static_cast<std::size_t>(account.role))),
                    account.outcome ? words(outcomes.at(static_cast<std::size_t>(*account.outcome))) : "",
                    account.text});
    if (!account.reading.empty() && without_spaces(account.reading) != without_spaces(account.text))
      rows.push_back({"", "", words(say::label_read_as) + ":", account.reading});
  }
  std::array<std::size_t, 3> widths{};
  for (const Row& row : rows) {
    for (std::size_t column = 0; column < widths.size(); ++column)
      widths.at(column) = std::max(widths.at(column), display_width(row.at(column)));
  }
  std::string table;
  for (const Row& row : rows) {
    std::string text = printable(shortened(row[3], longest_line));
    std::replace(text.begin(), text.end(), '\n', ' ');
    const std::string line = fmt::format("{:>{}}  {:{}}  {:{}}  {}", row[0], widths[0], row[1], widths[1],
                                         row[2], widths[2], text);
    table += (table.empty() ? paint(line, ink::faint, audience.colour) : line) + "\n";
  }
  return table;
}

}  // namespace

Verdict verdict_on_rules(const FileReport& report) {
  if (!report.rules) return Verdict::correct;
  if (count_of(Severity::error, *report.rules) > 0) return Verdict::incorrect;
  return count_of(Severity::review, *report.rules) > 0 ? Verdict::review : Verdict::correct;
}

std::string rules_verdict_text(const FileReport& report, Audience audience) {
  if (!report.rules) return "";
  return verdict_with_counts(verdict_on_rules(report),
                             {say::rules_correct, say::verdict_review, say::rules_wrong}, *report.rules,
                             audience) +
         say::rules_stated(report.rules_right, report.rules_needed).in(audience.locale);
}

std::size_t count_to_review(const FileReport& report) {
  return static_cast<std::size_t>(
      std::count_if(report.derivations.begin(), report.derivations.end(),
                    [](const Derivation& derivation) { return derivation.verdict() == Verdict::review; }));
}

std::string verdict_text(const Derivation& derivation, Audience audience) {
  constexpr std::size_t longest_value = 200;
  Message truth = derivation.why_no_result.empty() ? say::unknown_result()
                                                   : say::no_result_because(derivation.why_no_result);
  if (derivation.is_result_unknown) truth = say::unknown_result_because(derivation.why_no_result);
  if (derivation.result) truth = Message(shortened(*derivation.result, longest_value));
  const Message written = derivation.written_result
                              ? Message(shortened(*derivation.written_result, longest_value))
                              : say::no_result();
  return verdict_with_counts(derivation.verdict(),
                             {say::verdict_correct, say::verdict_review, say::verdict_wrong},
                             derivation.findings, audience) +
         printable(say::results(truth, written).in(audience.locale));
}

Message heading_of(const Derivation& derivation, const documents::Places& places) {
  const Message lines = places.name_of(derivation.first_line, derivation.last_line);
  return say::derivation_heading(derivation.name, derivation.first_line == derivation.last_line
                                                      ? say::line_number(lines)
                                                      : say::line_numbers(lines));
}

std::string place_text(const FileReport& report, std::uint32_t line, Locale locale) {
  const documents::Place place = report.places.of(line);
  const std::string file = printable(place.file.empty() ? report.path : place.file);
  if (place.page > 0) return say::page_and_line(file, place.page, place.line).in(locale);
  return line == 0 ? file : fmt::format("{}:{}", file, place.line);
}

std::string finding_text(const Finding& finding, const std::string& place, Audience audience) {
  const Locale locale = audience.locale;
  std::string text = fmt::format("{}{}: {} [{}]\n",
                                 place.empty() ? "" : paint(place + ":", ink::strong, audience.colour) + " ",
                                 severity_label(finding.severity, audience),
                                 printable(finding.message.in(locale)), label_of(finding.kind).in(locale));
  text += shown(say::label_written(), finding.written, ink::error, audience);
  text += shown(label_of_expected(finding), finding.expected, ink::good, audience);
  if (!finding.why.empty())
    text += labelled(say::label_rule(),
                     (finding.rule.empty() ? "" : finding.rule + ". ") + printable(finding.why.in(locale)),
                     audience);
  return text;
}

std::string text_report(const FileReport& report, Audience audience) {
  const Locale locale = audience.locale;
  const std::string path = printable(report.path);
  std::string text;
  for (const documents::Remark& remark : report.remarks) {
    text += fmt::format("{}: {}: {}\n", place_text(report, remark.line, locale),
                        paint(say::note().in(locale), ink::note, audience.colour),
                        printable(remark.message.in(locale)));
  }
  const auto start_section = [&](const Message& heading) {
    text += (text.empty() ? "" : "\n") + paint(printable(heading.in(locale)), ink::strong, audience.colour) +
            "\n";
  };
  if (!report.accounts.empty()) text += (text.empty() ? "" : "\n") + accounts_table(report, audience);
  if (report.rules) {
    start_section(say::rules_heading());
    text += findings_text(*report.rules, report, audience) + rules_verdict_text(report, audience) + "\n";
  }
  for (const Derivation& derivation : report.derivations) {
    start_section(heading_of(derivation, report.places));
    text += shown(say::label_program(), {derivation.program.value_or("")}, {}, audience);
    text += findings_text(derivation.findings, report, audience) + verdict_text(derivation, audience) + "\n";
  }
  if (report.derivations.empty()) return text;
  Message summary = say::file_summary(path, report.count_correct(), report.derivations.size());
  if (const std::size_t count = count_to_review(report); count > 0)
    summary = say::and_to_review(summary, count);
  return text + "\n" + summary.in(locale) + "\n";
}

}  // namespace kmachine::check
