#include "teaching/grade_reports.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "checker/report_formats.hpp"
#include "checker/report_json.hpp"
#include "teaching/messages.hpp"
#include "text/messages.hpp"
#include "text/unicode.hpp"

namespace kmachine::teach {
namespace {

double rounded(double points) { return std::round(points * 10'000) / 10'000; }

/// "derivation 2; 11 of 13 steps; does not use `if`"
std::string account_of(const Mark& mark, const Submission& submission, Locale locale) {
  std::vector<std::string> parts;
  if (mark.derivation) {
    const check::Derivation& derivation = submission.report.derivations[*mark.derivation];
    parts = {say::derivation_is(derivation.name).in(locale),
             say::steps_earned(steps_earned(derivation), derivation.steps_required).in(locale)};
  }
  for (const Message& shortfall : mark.shortfalls) parts.push_back(shortfall.in(locale));
  return printable(fmt::format("{}", fmt::join(parts, "; ")));
}

std::vector<std::string> remarks_on_whole(const Submission& submission, Locale locale) {
  std::vector<std::string> remarks;
  for (const auto* messages : {&submission.shortfalls, &submission.notes}) {
    for (const Message& message : *messages) remarks.push_back(printable(message.in(locale)));
  }
  return remarks;
}

/// A spreadsheet would run a cell that starts like a formula.
std::string csv_cell(const std::string& text) {
  const std::string safe = printable(text);
  const std::size_t first = safe.find_first_not_of(" \t");
  const bool looks_like_a_formula =
      first != std::string::npos && std::string_view("=+-@").find(safe[first]) != std::string_view::npos;
  std::string cell = looks_like_a_formula ? "'" : "";
  for (const char byte : safe) cell.append(byte == '"' ? 2 : 1, byte);
  return cell.find_first_of("\",;\t\n") == std::string::npos ? cell : '"' + cell + '"';
}

bool lacks_steps(const check::Derivation& derivation) {
  return derivation.steps_written < derivation.steps_required;
}

std::string csv_row(const Submission& submission, Locale locale) {
  const check::FileReport& report = submission.report;
  std::size_t errors = 0;
  std::size_t warnings = 0;
  std::string line;
  std::string first_error = report.failure ? report.failure->diagnostic().message.in(locale) : "";
  for (const check::Derivation& derivation : report.derivations) {
    errors += derivation.count(Severity::error);
    warnings += derivation.count(Severity::warning);
    for (const check::Finding& finding : derivation.findings) {
      if (finding.severity != Severity::error || !first_error.empty()) continue;
      line = std::to_string(finding.line);
      first_error = finding.message.in(locale);
    }
  }
  std::vector<std::string> remarks = remarks_on_whole(submission, locale);
  for (const Mark& mark : submission.marks) {
    if (mark.derivation && (!mark.shortfalls.empty() || lacks_steps(report.derivations[*mark.derivation])))
      remarks.push_back(mark.name.in(locale) + ": " + account_of(mark, submission, locale));
  }
  if (report.failure) {
    for (const documents::Remark& remark : report.remarks) remarks.push_back(remark.message.in(locale));
  }
  return fmt::format("{},{},{},{},{},{},{},{},{},{}\r\n", csv_cell(report.path),
                     points_text(submission.score()), points_text(submission.max_score()),
                     report.derivations.size(), report.count_correct(), errors, warnings, line,
                     csv_cell(first_error), csv_cell(fmt::format("{}", fmt::join(remarks, "; "))));
}

Json gradescope_test(const std::string& name, double score, double max_score, bool passes,
                     const std::string& output) {
  return {{"name", printable(name)},
          {"score", rounded(score)},
          {"max_score", rounded(max_score)},
          {"status", passes ? "passed" : "failed"},
          {"output", output}};
}

std::string findings_for(const Mark& mark, const Submission& submission, Locale locale) {
  if (!mark.derivation) return "";
  std::string text;
  for (const check::Finding& finding : submission.report.derivations[*mark.derivation].findings)
    text += "\n" + check::finding_text(finding, say::line_number(finding.line).in(locale), {locale});
  return text;
}

}  // namespace

std::string points_text(double points) { return fmt::format("{}", std::round(points * 100) / 100); }

std::vector<std::string> grade_lines(const Submission& submission, Locale locale) {
  std::vector<std::string> lines{
      say::score_of(points_text(submission.score()), points_text(submission.max_score())).in(locale)};
  for (const Mark& mark : submission.marks) {
    lines.push_back(fmt::format("{}: {}/{} ({})", mark.name.in(locale), points_text(mark.score),
                                points_text(mark.max_score), account_of(mark, submission, locale)));
  }
  for (std::string& remark : remarks_on_whole(submission, locale)) lines.push_back(std::move(remark));
  return lines;
}

std::string graded_json(std::span<const Submission> submissions, Locale locale) {
  Json files = Json::array();
  for (const Submission& submission : submissions) {
    Json& file = files.emplace_back(check::json_of(submission.report, locale));
    file["score"] = rounded(submission.score());
    file["max_score"] = rounded(submission.max_score());
    file["exercises"] = Json::array();
    for (const Mark& mark : submission.marks) {
      file["exercises"].push_back({{"score", rounded(mark.score)},
                                   {"max_score", rounded(mark.max_score)},
                                   {"derivation", mark.derivation ? Json(*mark.derivation) : Json()},
                                   {"message", account_of(mark, submission, locale)}});
    }
    file["remarks"] = remarks_on_whole(submission, locale);
  }
  return check::json_report_of(std::move(files));
}

std::string csv_report(std::span<const Submission> submissions, Locale locale) {
  std::string csv =
      "file,score,max_score,derivations,correct,errors,warnings,first_error_line,first_error,remarks\r\n";
  for (const Submission& submission : submissions) csv += csv_row(submission, locale);
  // Without the mark, Excel reads anything past ASCII in a local code page.
  const bool is_plain = std::all_of(csv.begin(), csv.end(),
                                    [](char byte) { return is_ascii(static_cast<unsigned char>(byte)); });
  return is_plain ? csv : "\xEF\xBB\xBF" + csv;
}

std::string gradescope_report(std::span<const Submission> submissions, Locale locale) {
  Json tests = Json::array();
  for (const Submission& submission : submissions) {
    const std::string prefix = submissions.size() > 1 ? submission.report.path + ": " : "";
    for (const Mark& mark : submission.marks) {
      tests.push_back(gradescope_test(
          prefix + mark.name.in(locale), mark.score, mark.max_score, submission.passes(mark),
          account_of(mark, submission, locale) + "\n" + findings_for(mark, submission, locale)));
    }
    std::vector<std::string> remarks = remarks_on_whole(submission, locale);
    if (const auto& failure = submission.report.failure)
      remarks.insert(remarks.begin(), failure->diagnostic().message.in(locale));
    if (remarks.empty()) continue;
    tests.push_back(gradescope_test(prefix + say::whole_submission().in(locale), 0, 0,
                                    submission.shortfalls.empty() && !submission.report.failure,
                                    fmt::format("{}\n", fmt::join(remarks, "\n"))));
  }
  return json_document(
      {{"output_format", "text"}, {"test_output_format", "text"}, {"tests", std::move(tests)}});
}

}  // namespace kmachine::teach
