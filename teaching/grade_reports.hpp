#pragma once

#include <span>

#include "teaching/grade.hpp"

namespace kmachine::teach {

/// Those of the derivations, and then those of the rules.
std::vector<const check::Finding*> findings_in(const check::FileReport& report, Severity severity);

/// To two decimals, with no trailing zero.
std::string points_text(double points);

/// The score, then a line for each exercise and for each shortfall of the whole.
std::vector<std::string> grade_lines(const Submission& submission, Locale locale);

/// `json_report`, with each file's grade.
std::string graded_json(std::span<const Submission> submissions, Locale locale);
std::string csv_report(std::span<const Submission> submissions, Locale locale);
/// Gradescope's `results.json`.
std::string gradescope_report(std::span<const Submission> submissions, Locale locale);

}  // namespace kmachine::teach
