#include "teaching/grade_reports.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "checker/messages.hpp"
#include "checker/report_formats.hpp"
#include "checker/report_json.hpp"
#include "teaching/csv_cell.hpp"
#include "teaching/grade_json.hpp"
#include "teaching/messages.hpp"
#include "text/messages.hpp"
#include "text/unicode.hpp"

namespace kmachine::teach {
namespace {

/// "derivation 2; 11 of 13 steps; does not use `if`"
std::string account_of(const Mark& mark, const Submission& submission, Locale locale) {
  std::vector<std::string> parts;
  if (mark.derivation)
    parts.push_back(say::derivation_is(submission.report.derivations[*mark.derivation].name).in(locale));
  if (!mark.arithmetic.empty()) parts.push_back(mark.arithmetic.in(locale));
  for (const Message& shortfall : mark.shortfalls) parts.push_back(shortfall.in(locale));
  if (mark.in_doubt > 0)
    parts.push_back(say::at_most_after_review(points_text(mark.score_at_most())).in(locale));
  else if (submission.verdict(mark) == check::Verdict::review)
    parts.push_back(say::needs_review().in(locale));
  return printable(fmt::format("{}", fmt::join(parts, "; ")));
}

std::vector<std::string> remarks_on_whole(const Submission& submission, Locale locale) {
  std::vector<std::string> remarks;
  for (const auto* messages : {&submission.shortfalls, &submission.notes}) {
    for (const Message& message : *messages) remarks.push_back(printable(message.in(locale)));
  }
  return remarks;
}

/// Whether the counts of errors are not enough to explain the mark.
bool needs_account(const Mark& mark, const Submission& submission) {
  if (!mark.derivation) return mark.is_for_rules && mark.score < mark.max_score;
  if (!mark.shortfalls.empty() || mark.in_doubt > 0) return true;
  if (submission.scoring == Scoring::by_key_steps) return mark.score < mark.max_score;
  const check::Derivation& derivation = submission.report.derivations[*mark.derivation];
  return steps_earned(derivation) + derivation.count(Severity::error) < derivation.steps_required ||
         derivation.steps_written < derivation.steps_required;
}

/// The columns that every grades file has.
std::string csv_cells(const Submission& submission, Locale locale) {
  const check::FileReport& report = submission.report;
  const std::vector<const check::Finding*> errors = findings_in(report, Severity::error);
  std::string line;
  std::string first_error;
  if (report.failure) {
    first_error = report.failure->diagnostic().message.in(locale);
  } else if (!errors.empty()) {
    if (errors.front()->line > 0) line = std::to_string(report.places.of(errors.front()->line).line);
    first_error = errors.front()->message.in(locale);
    if (const documents::Place place = report.places.of(errors.front()->line);
        place.page > 0 || !place.file.empty())
      first_error.insert(0, check::place_text(report, errors.front()->line, locale) + ": ");
  }
  std::vector<std::string> remarks = remarks_on_whole(submission, locale);
  for (const Mark& mark : submission.marks) {
    if (needs_account(mark, submission))
      remarks.push_back(mark.name.in(locale) + ": " + account_of(mark, submission, locale));
  }
  if (report.failure) {
    for (const documents::Remark& remark : report.remarks) remarks.push_back(remark.message.in(locale));
  }
  return fmt::format("{},{},{},{},{},{},{},{},{},{}", csv_cell(report.path), points_text(submission.score()),
                     points_text(submission.max_score()), report.derivations.size(), report.count_correct(),
                     errors.size(), findings_in(report, Severity::warning).size(), line,
                     csv_cell(first_error), csv_cell(fmt::format("{}", fmt::join(remarks, "; "))));
}

/// Scripts that were written for the first ten columns get only those, unless the rest have something to say.
bool needs_verdict_cells(const Submission& submission) {
  return submission.scoring == Scoring::by_key_steps || submission.report.rules ||
         !findings_in(submission.report, Severity::review).empty() ||
         submission.score_at_most() > submission.score();
}

std::string verdict_cells(const Submission& submission) {
  const check::FileReport& report = submission.report;
  std::vector<std::string_view> verdicts;
  verdicts.reserve(report.derivations.size());
  for (const check::Derivation& derivation : report.derivations)
    verdicts.push_back(name_of(derivation.verdict()));
  return fmt::format(",{},{},{},{},{}", points_text(submission.score_at_most()),
                     check::count_to_review(report), findings_in(report, Severity::review).size(),
                     fmt::join(verdicts, " "), report.rules ? name_of(check::verdict_on_rules(report)) : "");
}

Json gradescope_test(const std::string& name, double score, double max_score, bool passes,
                     const std::string& output) {
  return {{"name", printable(name)},
          {"score", rounded(score)},
          {"max_score", rounded(max_score)},
          {"status", passes ? "passed" : "failed"},
          {"output", output}};
}

std::string findings_text(const std::vector<check::Finding>& findings, const documents::Places& places,
                          Locale locale) {
  std::string text;
  for (const check::Finding& finding : findings)
    text += "\n" + check::finding_text(
                       finding,
                       finding.line == 0 ? "" : say::line_number(places.name_of(finding.line)).in(locale),
                       {locale});
  return text;
}

Json gradescope_test(const Mark& mark, const std::string& prefix, const Submission& submission,
                     Locale locale) {
  const check::FileReport& report = submission.report;
  std::string output = account_of(mark, submission, locale) + "\n";
  if (mark.derivation)
    output += findings_text(report.derivations[*mark.derivation].findings, report.places, locale);
  if (mark.is_for_rules && report.rules) output += findings_text(*report.rules, report.places, locale);
  Json test = gradescope_test(prefix + mark.name.in(locale), mark.score, mark.max_score,
                              submission.passes(mark), output);
  test["extra_data"] = {{"verdict", name_of(submission.verdict(mark))},
                        {"score_at_most", rounded(mark.score_at_most())}};
  return test;
}

}  // namespace

std::vector<const check::Finding*> findings_in(const check::FileReport& report, Severity severity) {
  std::vector<const check::Finding*> found;
  const auto add = [&](const std::vector<check::Finding>& findings) {
    for (const check::Finding& finding : findings) {
      if (finding.severity == severity) found.push_back(&finding);
    }
  };
  for (const check::Derivation& derivation : report.derivations) add(derivation.findings);
  if (report.rules) add(*report.rules);
  return found;
}

std::string points_text(double points) { return fmt::format("{}", std::round(points * 100) / 100); }

std::vector<std::string> grade_lines(const Submission& submission, Locale locale) {
  std::vector<std::string> lines{
      say::score_of(points_text(submission.score()), points_text(submission.max_score())).in(locale)};
  if (submission.score_at_most() > submission.score())
    lines[0] += ", " + say::at_most_after_review(points_text(submission.score_at_most())).in(locale);
  for (const Mark& mark : submission.marks) {
    lines.push_back(fmt::format("{}: {}/{} ({})", mark.name.in(locale), points_text(mark.score),
                                points_text(mark.max_score), account_of(mark, submission, locale)));
  }
  for (std::string& remark : remarks_on_whole(submission, locale)) lines.push_back(std::move(remark));
  return lines;
}

double rounded(double points) { return std::round(points * 10'000) / 10'000; }

Json json_of(const Submission& submission, Locale locale) {
  Json file = check::json_of(submission.report, locale);
  file["score"] = rounded(submission.score());
  file["max_score"] = rounded(submission.max_score());
  file["score_at_most"] = rounded(submission.score_at_most());
  file["status"] = submission.report.failure || !findings_in(submission.report, Severity::review).empty()
                       ? "review"
                       : "marked";
  file["exercises"] = Json::array();
  for (const Mark& mark : submission.marks) {
    file["exercises"].push_back({{"name", mark.name.in(locale)},
                                 {"score", rounded(mark.score)},
                                 {"max_score", rounded(mark.max_score)},
                                 {"score_at_most", rounded(mark.score_at_most())},
                                 {"derivation", mark.derivation ? Json(*mark.derivation) : Json()},
                                 {"message", account_of(mark, submission, locale)}});
  }
  file["remarks"] = remarks_on_whole(submission, locale);
  return file;
}

std::string graded_json(std::span<const Submission> submissions, Locale locale) {
  Json files = Json::array();
  for (const Submission& submission : submissions) files.push_back(json_of(submission, locale));
  return check::json_report_of(std::move(files));
}

std::string csv_report(std::span<const Submission> submissions, Locale locale) {
  const bool has_verdicts = std::any_of(submissions.begin(), submissions.end(), needs_verdict_cells);
  std::string csv =
      "file,score,max_score,derivations,correct,errors,warnings,first_error_line,first_error,remarks";
  csv += has_verdicts ? ",score_at_most,to_review,doubts,verdicts,rules\r\n" : "\r\n";
  for (const Submission& submission : submissions)
    csv += csv_cells(submission, locale) + (has_verdicts ? verdict_cells(submission) : "") + "\r\n";
  return csv_file(csv);
}

Json gradescope_tests(const Submission& submission, const std::string& prefix, Locale locale) {
  const check::FileReport& report = submission.report;
  Json tests = Json::array();
  for (const Mark& mark : submission.marks)
    tests.push_back(gradescope_test(mark, prefix, submission, locale));
  // With `--rules` alone they are marked, and carry no points.
  if (report.rules && (submission.marks.empty() || !submission.marks.back().is_for_rules))
    tests.push_back(gradescope_test({.name = say::rules_heading(),
                                     .max_score = 0,
                                     .arithmetic = say::rules_earned(report.rules_right, report.rules_needed),
                                     .is_for_rules = true},
                                    prefix, submission, locale));
  std::vector<std::string> remarks = remarks_on_whole(submission, locale);
  if (report.failure) remarks.insert(remarks.begin(), report.failure->diagnostic().message.in(locale));
  if (!remarks.empty())
    tests.push_back(gradescope_test(prefix + say::whole_submission().in(locale), 0, 0,
                                    submission.shortfalls.empty() && !report.failure,
                                    fmt::format("{}\n", fmt::join(remarks, "\n"))));
  return tests;
}

std::string gradescope_report(std::span<const Submission> submissions, Locale locale) {
  Json tests = Json::array();
  for (const Submission& submission : submissions) {
    for (Json& test :
         gradescope_tests(submission, submissions.size() > 1 ? submission.report.path + ": " : "", locale))
      tests.push_back(std::move(test));
  }
  return json_document(
      {{"output_format", "text"}, {"test_output_format", "text"}, {"tests", std::move(tests)}});
}

}  // namespace kmachine::teach
