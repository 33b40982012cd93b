#include <algorithm>
#include <filesystem>

#include "checker/report_formats.hpp"
#include "cli/marking.hpp"
#include "cli/submissions.hpp"
#include "cli/workers.hpp"
#include "documents/archives.hpp"
#include "teaching/class_page.hpp"
#include "teaching/grade_reports.hpp"
#include "teaching/platform_names.hpp"
#include "teaching/student_files.hpp"

// `check` with a row for each file.

namespace kmachine::cli {
namespace {

using documents::File;
using teach::Submission;

/// A zip is one student's project, unless Moodle or Canvas made it. Then each file in it has a row.
void add_rows(File file, std::vector<File>& rows) {
  std::vector<File> entries;
  try {
    if (documents::is_zip(file)) entries = documents::entries_of(file, native_readers());
  } catch (const Failure&) {
    // Its row will give the reason.
    entries.clear();
  }
  if (!teach::has_platform_names(entries)) return rows.push_back(std::move(file));
  for (File& entry : entries) {
    entry.path = file.path + "/" + entry.path;
    if (!entry.path.ends_with('/')) rows.push_back(std::move(entry));
  }
}

std::vector<File> rows_for(const Arguments& arguments, std::size_t max_bytes) {
  std::vector<File> rows;
  if (const auto written = arguments.text(check_flag::text)) rows.push_back(typed_file(*written));
  for (const std::string& path : submissions_in(homework_paths(arguments))) {
    if (std::error_code unknown; std::filesystem::is_directory(path, unknown))
      rows.push_back({path, 0, []() -> std::string { throw Failure::bad_input(say::no_submissions()); }});
    else
      add_rows(named_file(path, max_bytes), rows);
  }
  return rows;
}

void write_text(const Submission& submission, const Marker& marker, const Console& console) {
  Console::write(text_report(submission.report, console.audience()));
  if (!marker.assignment || submission.report.failure) return;
  std::string indent;
  for (const std::string& line : teach::grade_lines(submission, console.locale()))
    Console::write(std::exchange(indent, "  ") + line + "\n");
}

}  // namespace

Exit check_files(const Arguments& arguments, const Console& console, const Marker& marker) {
  const std::vector<File> files = rows_for(arguments, marker.options.limits.input_bytes);
  const auto format = arguments.choice<ReportFormat>(check_flag::format);
  const Progress progress(files.size(), console.locale());
  std::vector<Submission> marked(files.size());
  Exit worst = Exit::success;
  const auto mark = [&](std::size_t index) {
    marked[index] = teach::mark_file(files[index], marker.own_options(), marker.assignment, native_readers());
    if (format != ReportFormat::html) std::string().swap(marked[index].bytes);
  };
  work_in_parallel(files.size(), mark, [&](std::size_t index) {
    const check::FileReport& report = marked[index].report;
    progress.clear();
    if (format == ReportFormat::text && index > 0 && !report.derivations.empty()) Console::write("\n");
    if (format == ReportFormat::text) write_text(marked[index], marker, console);
    if (report.failure) console.report(report.failure->diagnostic(), Source(report.path, ""));
    worst = std::max(worst, exit_for(marked[index]));
    progress.show(index + 1);
  });

  if (format == ReportFormat::json) Console::write(teach::graded_json(marked, console.locale()));
  if (format == ReportFormat::html) Console::write(teach::class_page(marked, console.locale()));
  if (format == ReportFormat::csv) Console::write(teach::csv_report(marked, console.locale()));
  return worst;
}

}  // namespace kmachine::cli
