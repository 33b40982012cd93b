#include "checker/check.hpp"

#include <algorithm>
#include <filesystem>

#include <unistd.h>

#include "checker/report_formats.hpp"
#include "cli/command.hpp"
#include "cli/flags.hpp"
#include "cli/input.hpp"
#include "cli/messages.hpp"
#include "cli/submissions.hpp"
#include "syntax/languages.hpp"
#include "teaching/class_page.hpp"
#include "teaching/grade_reports.hpp"
#include "text/words.hpp"

namespace kmachine::cli {
namespace {

using namespace check;
using teach::Submission;

enum class ReportFormat : std::uint8_t { text, json, html, csv, gradescope };

constexpr Flag format{"format", "text|json|html|csv|gradescope", &say::flag_format};
constexpr Flag text{"expression", "TEXT", &say::flag_derivation, 'e'};
constexpr Flag against{"against", "PROGRAM", &say::flag_against};
constexpr Flag strict{"strict", "", &say::flag_strict_check};
constexpr Flag k_strategy{"strategy", "value|name", &say::flag_k_strategy};
constexpr Flag no_skip{"no-skip", "RULES", &say::flag_no_skip};
constexpr Flag mark_rules{"rules", "", &say::flag_mark_rules};
constexpr Flag explain_lines{"explain", "", &say::flag_explain_lines};
constexpr Flag assignment_file{"assignment", "FILE", &say::flag_assignment};

struct Marker {
  CheckOptions options;
  /// As text, since each thread needs a term of its own.
  std::optional<std::pair<std::string, Language>> against = std::nullopt;
  std::optional<teach::Assignment> assignment = std::nullopt;

  [[nodiscard]] Submission mark(const std::string& name, std::string bytes) const {
    CheckOptions own = options;
    if (against) own.against = read_program(against->first, against->second).term;
    return teach::grade(name, std::move(bytes), own, assignment);
  }

  [[nodiscard]] Submission mark_file(const std::string& path) const {
    const std::string name = path == "-" ? "<stdin>" : path;
    try {
      if (std::error_code unknown; std::filesystem::is_directory(path, unknown))
        throw Failure::bad_input(say::no_submissions());
      return mark(name, read_file(path, options.limits.input_bytes));
    } catch (const Failure& failure) {
      return teach::grade_unread(name, failure, assignment);
    }
  }
};

Exit exit_for(const Submission& submission) {
  const FileReport& report = submission.report;
  if (report.failure) return report.failure->cause() == Failure::Cause::limit ? Exit::limit : Exit::bad_input;
  const bool is_correct = report.count_correct() == report.derivations.size();
  return is_correct && submission.passes() ? Exit::success : Exit::failure;
}

void write_text(const Submission& submission, const Marker& marker, const Console& console) {
  Console::write(text_report(submission.report, console.audience()));
  if (!marker.assignment || submission.report.failure) return;
  std::string indent;
  for (const std::string& line : teach::grade_lines(submission, console.locale()))
    Console::write(std::exchange(indent, "  ") + line + "\n");
}

/// One line of the terminal, written over and over.
void show_progress(const std::string& line) {
  Console::flush();
  static_cast<void>(std::fputs(("\r\x1b[K" + line).c_str(), stderr));
}

Exit check_all(const Arguments& arguments, const Console& console, const Marker& marker) {
  std::vector<std::string> paths = submissions_in(arguments.files());
  if (paths.empty() && !arguments.has(text)) {
    if (isatty(STDIN_FILENO) != 0) throw Failure::bad_input(say::no_homework());
    paths.emplace_back("-");
  }
  const auto chosen = arguments.choice<ReportFormat>(format);
  const bool shows_progress = paths.size() > 1 && isatty(STDERR_FILENO) != 0;
  std::vector<Submission> marked;
  Exit worst = Exit::success;
  const auto take = [&](Submission submission) {
    const FileReport& report = submission.report;
    if (shows_progress) show_progress("");
    if (chosen == ReportFormat::text && !marked.empty() && !report.derivations.empty()) Console::write("\n");
    if (chosen == ReportFormat::text) write_text(submission, marker, console);
    if (report.failure) console.report(report.failure->diagnostic(), Source(report.path, ""));
    worst = std::max(worst, exit_for(submission));
    if (chosen != ReportFormat::html) std::string().swap(submission.bytes);
    marked.push_back(std::move(submission));
    if (shows_progress && marked.size() < paths.size())
      show_progress(say::marking_progress(marked.size(), paths.size()).in(console.locale()));
  };
  if (const auto written = arguments.text(text)) take(marker.mark("<-e>", *written));
  mark_in_parallel(
      paths.size(), [&](std::size_t index) { return marker.mark_file(paths[index]); }, take);

  if (chosen == ReportFormat::json) Console::write(teach::graded_json(marked, console.locale()));
  if (chosen == ReportFormat::html) Console::write(teach::class_page(marked, console.locale()));
  if (chosen == ReportFormat::csv) Console::write(teach::csv_report(marked, console.locale()));
  if (chosen == ReportFormat::gradescope) Console::write(teach::gradescope_report(marked, console.locale()));
  return worst;
}

Exit perform_check(const Arguments& arguments, const Console& console) {
  Marker marker{{.strictness = arguments.has(strict) ? Strictness::strict : Strictness::lenient,
                 .strategy = arguments.choice<Strategy>(k_strategy),
                 .limits = limits_from(arguments),
                 .marks_rules = arguments.has(mark_rules),
                 .explains = arguments.has(explain_lines)}};
  const std::string rule_names = arguments.text(no_skip).value_or("");
  for (const std::string_view name : listed_in(rule_names))
    marker.options.no_skip.push_back(teach::known_rule(name));
  const std::size_t max_bytes = marker.options.limits.input_bytes;

  if (const std::optional<std::string> path = arguments.text(assignment_file)) {
    const Exit read = with_source({path, "", "", max_bytes}, console, [&](const Source& source) {
      marker.assignment = teach::read_assignment(source.text());
      return Exit::success;
    });
    if (read != Exit::success) return read;
  }
  const std::optional<std::string> assigned = arguments.text(against);
  if (!assigned) return check_all(arguments, console, marker);

  const bool is_file = access(assigned->c_str(), F_OK) == 0 ||
                       (assigned->ends_with(".k") && assigned->find_first_of(" (\\") == std::string::npos &&
                        !assigned->starts_with("λ"));
  return with_source({is_file ? assigned : std::nullopt, *assigned, "<--against>", max_bytes}, console,
                     [&](const Source& source) {
                       const Program program =
                           program_in(source, language_of(source, arguments), arguments, console);
                       marker.against.emplace(source.text(), program.idiom.language);
                       return check_all(arguments, console, marker);
                     });
}

}  // namespace

Command check_command() {
  return {"check",
          &say::about_check,
          &say::check_usage,
          "check -e '□ ≻ ¬true → not(-) ≻ true → not(-) ≺ true → □ ≺ false'",
          joined({{&text, &format, &against, &strict, &no_skip, &mark_rules, &explain_lines, &assignment_file,
                   &k_strategy},
                  limit_flags()}),
          perform_check};
}

}  // namespace kmachine::cli
