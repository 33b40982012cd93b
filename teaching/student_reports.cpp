#include "teaching/student_reports.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "checker/report_formats.hpp"
#include "checker/report_json.hpp"
#include "teaching/csv_cell.hpp"
#include "teaching/grade_json.hpp"
#include "teaching/grade_reports.hpp"
#include "teaching/messages.hpp"
#include "text/messages.hpp"
#include "text/unicode.hpp"

namespace kmachine::teach {
namespace {

std::string points_or_blank(std::optional<double> points) { return points ? points_text(*points) : ""; }
Json points_or_null(std::optional<double> points) { return points ? Json(rounded(*points)) : Json(); }

/// With no assignment and no derivation there is nothing to be out of.
std::optional<double> max_score_of(const StudentGrade& grade) {
  return grade.work.marks.empty() ? std::nullopt : std::optional(grade.work.max_score());
}

std::string with_semicolons(const std::vector<std::string>& parts) {
  return fmt::format("{}", fmt::join(parts, "; "));
}

Json json_of(const FileUse& use, Locale locale) {
  constexpr std::array kinds{"marked", "part", "figure", "copy", "no_work", "unread"};
  return {{"path", use.path},
          {"use", kinds.at(static_cast<std::size_t>(use.kind))},
          {"reason", use.reason.empty() ? Json() : Json(use.reason.in(locale))}};
}

Json json_of(const StudentGrade& grade, Locale locale) {
  Json student{{"student", grade.person.name},
               {"id", grade.person.id},
               {"status", name_of(grade.status())},
               {"score", points_or_null(grade.score())},
               {"max_score", points_or_null(max_score_of(grade))},
               {"score_at_most", points_or_null(grade.score_at_most())},
               {"review", Json::array()},
               {"remarks", teacher_remarks(grade, locale)},
               {"files", Json::array()}};
  for (const Query& query : grade.queries) {
    if (!grade.is_open(query)) continue;
    Json& entry = student["review"].emplace_back(check::json_of_line(query.line, grade.work.report.places));
    entry["message"] = query.message.in(locale);
  }
  for (const FileUse& use : grade.files) student["files"].push_back(json_of(use, locale));
  student["work"] = grade.work.report.failure ? Json() : teach::json_of(grade.work, locale);
  return student;
}

std::string table_of(std::span<const StudentGrade> grades, Audience audience) {
  constexpr std::array inks{ink::good, ink::note, ink::faint};
  const Locale locale = audience.locale;
  using Row = std::array<std::string, 4>;
  std::vector<Row> rows{{say::column_student().in(locale), say::column_id().in(locale),
                         say::column_status().in(locale), say::column_score().in(locale)}};
  for (const StudentGrade& grade : grades)
    rows.push_back({printable(grade.person.name), printable(grade.person.id),
                    label_of(grade.status()).in(locale), score_text(grade, locale)});
  std::array<std::size_t, 3> widths{};
  for (const Row& row : rows) {
    for (std::size_t column = 0; column < widths.size(); ++column)
      widths.at(column) = std::max(widths.at(column), display_width(row.at(column)));
  }
  std::string table;
  for (std::size_t index = 0; index < rows.size(); ++index) {
    std::string line;
    for (std::size_t column = 0; column < widths.size(); ++column) {
      const std::string& cell = rows[index].at(column);
      const bool is_status = index > 0 && column == 2;
      line += is_status ? paint(cell, inks.at(static_cast<std::size_t>(grades[index - 1].status())),
                                audience.colour)
                        : cell;
      line.append(widths.at(column) + 2 - display_width(cell), ' ');
    }
    line += rows[index].back();
    line.erase(line.find_last_not_of(' ') + 1);
    table += (index == 0 ? paint(line, ink::faint, audience.colour) : line) + "\n";
  }
  return table;
}

std::string lines_by_student(const Message& heading, std::span<const StudentGrade> grades,
                             std::vector<std::string> (*lines_of)(const StudentGrade&, Locale),
                             Audience audience) {
  constexpr std::size_t most_shown = 5;
  std::string text;
  for (const StudentGrade& grade : grades) {
    const std::vector<std::string> lines = lines_of(grade, audience.locale);
    if (!lines.empty()) text += "  " + printable(grade.person.name) + "\n";
    for (std::size_t index = 0; index < std::min(lines.size(), most_shown); ++index)
      text += "    " + lines[index] + "\n";
    if (lines.size() > most_shown)
      text += "    " + say::and_more_lines(lines.size() - most_shown).in(audience.locale) + "\n";
  }
  return text.empty() ? ""
                      : "\n" + paint(heading.in(audience.locale), ink::strong, audience.colour) + "\n" + text;
}

}  // namespace

std::vector<std::string> open_queries(const StudentGrade& grade, Locale locale) {
  std::vector<std::string> lines;
  for (const Query& query : grade.queries) {
    if (!grade.is_open(query)) continue;
    const std::string place =
        query.line == 0 ? "" : check::place_text(grade.work.report, query.line, locale) + ": ";
    lines.push_back(printable(place + query.message.in(locale)));
  }
  return lines;
}

std::vector<std::string> teacher_remarks(const StudentGrade& grade, Locale locale) {
  std::vector<std::string> remarks;
  for (const Message& note : grade.teacher_notes) remarks.push_back(printable(note.in(locale)));
  if (!grade.score()) return remarks;
  for (const auto* messages : {&grade.work.shortfalls, &grade.work.notes}) {
    for (const Message& message : *messages) remarks.push_back(printable(message.in(locale)));
  }
  return remarks;
}

std::string score_text(const StudentGrade& grade, Locale locale) {
  const std::optional<double> score = grade.score();
  if (!score) return "";
  std::string text = points_text(*score);
  if (const std::optional<double> most = max_score_of(grade)) text += " / " + points_text(*most);
  if (const double at_most = grade.score_at_most().value_or(0); at_most > *score)
    text += ", " + say::at_most_after_review(points_text(at_most)).in(locale);
  return text;
}

Message class_summary(std::span<const StudentGrade> grades) {
  const auto count = [&](Status status) {
    return std::count_if(grades.begin(), grades.end(),
                         [&](const StudentGrade& grade) { return grade.status() == status; });
  };
  return say::class_summary(count(Status::marked), count(Status::review), count(Status::missing));
}

std::string students_text(std::span<const StudentGrade> grades, Audience audience) {
  return table_of(grades, audience) +
         lines_by_student(say::remarks_heading(), grades, teacher_remarks, audience) +
         lines_by_student(say::column_to_review(), grades, open_queries, audience) + "\n" +
         class_summary(grades).in(audience.locale) + "\n";
}

std::string students_csv(std::span<const StudentGrade> grades, Locale locale) {
  std::string csv = "student,id,status,score,max_score,score_at_most,errors,review,remarks,files\r\n";
  for (const StudentGrade& grade : grades) {
    std::vector<std::string> paths;
    paths.reserve(grade.files.size());
    for (const FileUse& use : grade.files) paths.push_back(use.path);
    const std::string errors = grade.work.report.failure
                                   ? ""
                                   : std::to_string(findings_in(grade.work.report, Severity::error).size());
    csv += fmt::format("{},{},{},{},{},{},{},{},{},{}\r\n", csv_cell(grade.person.name),
                       csv_cell(grade.person.id), name_of(grade.status()), points_or_blank(grade.score()),
                       points_or_blank(max_score_of(grade)), points_or_blank(grade.score_at_most()), errors,
                       csv_cell(with_semicolons(open_queries(grade, locale))),
                       csv_cell(with_semicolons(teacher_remarks(grade, locale))),
                       csv_cell(with_semicolons(paths)));
  }
  return csv_file(csv);
}

std::string students_json(std::span<const StudentGrade> grades, Locale locale) {
  Json students = Json::array();
  for (const StudentGrade& grade : grades) students.push_back(json_of(grade, locale));
  return json_document({{"version", 1}, {"students", std::move(students)}});
}

// Gradescope has no way to leave a submission without a score, so work to review says that its score may
// rise.
std::string gradescope_report(const StudentGrade& grade, Locale locale) {
  Json results{{"score", rounded(grade.score().value_or(0))},
               {"output_format", "text"},
               {"test_output_format", "text"}};
  if (grade.status() == Status::review)
    results["output"] = fmt::format("{}\n{}\n", say::score_is_not_final().in(locale),
                                    fmt::join(open_queries(grade, locale), "\n"));
  results["extra_data"] = {{"status", name_of(grade.status())},
                           {"score_at_most", points_or_null(grade.score_at_most())}};
  // Work that was not read, or whose exercise is not known, has neither passed nor failed.
  const bool has_tests =
      grade.has_own_exercise && !(grade.work.report.failure && grade.status() == Status::review);
  results["tests"] = has_tests ? gradescope_tests(grade.work, "", locale) : Json::array();
  return json_document(results);
}

}  // namespace kmachine::teach
