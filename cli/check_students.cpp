#include <algorithm>
#include <filesystem>
#include <map>
#include <set>

#include "checker/report_formats.hpp"
#include "cli/input.hpp"
#include "cli/marking.hpp"
#include "cli/saving.hpp"
#include "cli/submissions.hpp"
#include "cli/workers.hpp"
#include "documents/paths.hpp"
#include "teaching/annotations.hpp"
#include "teaching/feedback.hpp"
#include "teaching/gradebook.hpp"
#include "teaching/platform_names.hpp"
#include "teaching/student_reports.hpp"

// `check` with a row for each student.

namespace kmachine::cli {
namespace {

using teach::Student;
using teach::StudentGrade;

/// An autograder is given one student's files, whatever their names.
bool is_one_submission(const Arguments& arguments) {
  const auto format = arguments.choice<ReportFormat>(check_flag::format);
  return arguments.has(check_flag::student) || format == ReportFormat::gradescope ||
         (format == ReportFormat::github && !arguments.has(check_flag::by_student));
}

/// The pages, the sheet and the assignment may lie among the homework, and are nobody's.
bool is_the_teachers(const documents::File& file, const std::vector<std::filesystem::path>& own) {
  std::error_code unknown;
  const std::filesystem::path path = std::filesystem::absolute(file.path, unknown).lexically_normal();
  return std::any_of(own.begin(), own.end(), [&](const std::filesystem::path& other) {
    return std::mismatch(other.begin(), other.end(), path.begin(), path.end()).first == other.end();
  });
}

std::string marked_copy_of(const std::string& sheet) {
  return documents::folder_of(sheet).append(documents::stem_of(sheet)) + "-marked.csv";
}

std::vector<documents::File> homework_files(const Arguments& arguments, std::size_t max_bytes) {
  std::vector<documents::File> files = files_in(homework_paths(arguments), max_bytes);
  if (const auto written = arguments.text(check_flag::text)) files.push_back(typed_file(*written));
  std::vector<std::filesystem::path> own;
  const auto add = [&](const std::string& path) {
    std::error_code unknown;
    std::filesystem::path whole = std::filesystem::absolute(path, unknown).lexically_normal();
    own.push_back(whole.has_filename() ? whole : whole.parent_path());
  };
  for (const Flag* flag : {&check_flag::assignment, &check_flag::gradebook, &check_flag::feedback}) {
    if (const auto path = arguments.text(*flag)) add(*path);
  }
  if (const auto sheet = arguments.text(check_flag::gradebook)) add(marked_copy_of(*sheet));
  const bool had_files = !files.empty();
  std::erase_if(files, [&](const documents::File& file) { return is_the_teachers(file, own); });
  if (had_files && files.empty() && arguments.has(check_flag::feedback))
    throw Failure::bad_input(say::feedback_needs_own_folder());
  return files;
}

std::vector<Student> one_student(std::vector<documents::File> files, const Arguments& arguments,
                                 const Marker& marker) {
  const std::string name = arguments.text(check_flag::student).value_or("");
  std::erase_if(files, [](const documents::File& file) { return file.path.ends_with('/'); });
  Student student{{name}, std::move(files)};
  if (marker.assignment && !marker.assignment->students.empty()) {
    if (name.empty()) throw Failure::bad_input(say::needs_student_name());
    std::vector<Student> alone{{{name}}};
    teach::enrol(alone, *marker.assignment);
    student.enrolled = std::find_if(alone.begin(), alone.end(), [&](const Student& each) {
                         return each.person.name == name;
                       })->enrolled;
  }
  return {std::move(student)};
}

/// In `groups/*/*` each folder that is named is a student's, whatever folder it lies in. In `*/work` it is
/// not.
void drop_outer_folders(std::vector<documents::File>& files, const std::vector<std::string>& paths) {
  std::map<std::string, std::size_t> outer_lengths;
  std::set<std::string> names;
  for (const std::string& path : paths) {
    const std::string folder = documents::normal_path(path + "/");
    const std::string outer = documents::folder_of(folder.substr(0, folder.size() - 1));
    if (!names.insert(folder.substr(outer.size())).second) return;
    outer_lengths[folder] = outer.size();
  }
  for (documents::File& file : files) {
    const std::string path = documents::normal_path(file.path);
    const auto after = outer_lengths.upper_bound(path + "/");
    if (after != outer_lengths.begin() && (path + "/").starts_with(std::prev(after)->first))
      file.path = path.substr(std::prev(after)->second);
  }
}

std::vector<Student> students_from(const Arguments& arguments, const Marker& marker) {
  std::vector<documents::File> files = homework_files(arguments, marker.options.limits.input_bytes);
  if (is_one_submission(arguments) && !arguments.has(check_flag::by_student))
    return one_student(std::move(files), arguments, marker);

  // A file that is named by itself may lie beside those of classmates.
  for (documents::File& file : files) file.find_beside = nullptr;
  if (arguments.files().size() > 1) drop_outer_folders(files, arguments.files());
  std::vector<Student> students;
  try {
    students = teach::students_in(files, native_readers());
  } catch (const Failure& failure) {
    throw Failure::bad_input(
        say::about_path(homework_paths(arguments).front(), failure.diagnostic().message));
  }
  if (is_one_submission(arguments)) {
    const auto has_id = [](const Student& student) { return !student.person.id.empty(); };
    if (std::count_if(students.begin(), students.end(), has_id) > 1)
      throw Failure::bad_input(say::is_for_one_student());
    return one_student(std::move(files), arguments, marker);
  }
  if (students.empty())
    throw Failure::bad_input(say::about_path(homework_paths(arguments).front(), say::no_submissions()));
  if (marker.assignment) teach::enrol(students, *marker.assignment);
  return students;
}

std::string report_of(std::span<const StudentGrade> grades, const Arguments& arguments,
                      const Console& console) {
  const Locale locale = console.locale();
  std::string report;
  switch (arguments.choice<ReportFormat>(check_flag::format)) {
    case ReportFormat::text:
      // One student's findings fit a terminal. Those of a class are in its pages.
      for (const StudentGrade& grade : grades) {
        if (grades.size() == 1 || arguments.has(check_flag::explain))
          report += text_report(grade.work.report, console.audience());
      }
      return report + (report.empty() ? "" : "\n") + teach::students_text(grades, console.audience());
    case ReportFormat::json: return teach::students_json(grades, locale);
    case ReportFormat::html: return teach::students_page(grades, locale);
    case ReportFormat::csv: return teach::students_csv(grades, locale);
    case ReportFormat::gradescope: return teach::gradescope_report(grades.front(), locale);
    case ReportFormat::github:
      for (const StudentGrade& grade : grades) report += teach::github_annotations(grade, locale);
  }
  return report;
}

void write_feedback(const std::string& folder, std::span<const StudentGrade> grades, const Console& console) {
  const std::vector<std::string> paths = teach::feedback_paths(grades);
  for (std::size_t index = 0; index < grades.size(); ++index)
    save_file(std::filesystem::path(folder) / paths[index],
              teach::feedback_page(grades[index], console.locale()));
  console.tell(say::wrote_feedback(folder, grades.size()));
}

void write_gradebook(const std::string& path, const teach::Gradebook& sheet,
                     std::span<const StudentGrade> grades, const Console& console) {
  const teach::FilledGradebook filled = teach::fill_gradebook(sheet, grades);
  save_file(marked_copy_of(path), filled.bytes);
  for (const Message& note : filled.notes) console.tell(say::about_path(path, note));
  console.tell(say::wrote_gradebook(marked_copy_of(path), filled.filled));
}

Exit exit_for(std::span<const StudentGrade> grades) {
  Exit worst = Exit::success;
  for (const StudentGrade& grade : grades) {
    worst = std::max(worst, cli::exit_for(grade.work));
    if (grade.status() != teach::Status::marked) worst = std::max(worst, Exit::failure);
  }
  // In a class, a file that cannot be read is a row to review, and no fault of the command's input.
  return grades.size() > 1 ? std::min(worst, Exit::failure) : worst;
}

}  // namespace

Exit check_students(const Arguments& arguments, const Console& console, const Marker& marker) {
  const std::optional<std::string> sheet_path = arguments.text(check_flag::gradebook);
  teach::Gradebook sheet{.bytes = {}, .column = arguments.text(check_flag::column).value_or("")};
  std::vector<Student> students = students_from(arguments, marker);
  // A sheet that cannot be filled is refused before the marking, which takes longer.
  try {
    if (sheet_path) sheet.bytes = read_file(*sheet_path, marker.options.limits.input_bytes);
    const std::vector<teach::Person> listed =
        sheet_path ? teach::people_in(sheet, students) : std::vector<teach::Person>{};
    if (!is_one_submission(arguments)) teach::add_missing(students, listed);
  } catch (const Failure& failure) {
    return console.report(failure, Source(sheet_path.value_or(""), ""));
  }

  const Progress progress(students.size(), console.locale());
  std::vector<StudentGrade> grades(students.size());
  work_in_parallel(
      students.size(),
      [&](std::size_t index) {
        grades[index] =
            teach::grade_student(students[index], marker.own_options(), marker.assignment, native_readers());
      },
      [&](std::size_t index) { progress.show(index + 1); });

  Console::write(report_of(grades, arguments, console));
  if (const auto folder = arguments.text(check_flag::feedback)) write_feedback(*folder, grades, console);
  if (sheet_path) write_gradebook(*sheet_path, sheet, grades, console);
  return exit_for(grades);
}

}  // namespace kmachine::cli
