#pragma once

#include <span>

#include "teaching/student_grade.hpp"

// A class with one row for each student, for the teacher.

namespace kmachine::teach {

/// "line 12 of page 2: this cannot be read as a state", for each query that has no ruling.
std::vector<std::string> open_queries(const StudentGrade& grade, Locale locale);

/// Whose program was derived, and what the whole lacks.
std::vector<std::string> teacher_remarks(const StudentGrade& grade, Locale locale);
/// "7.5 / 10, up to 10 after review", or nothing if there is no score.
std::string score_text(const StudentGrade& grade, Locale locale);
/// How many have each status.
Message class_summary(std::span<const StudentGrade> grades);

/// Gradescope's `results.json`, with one score for the whole.
std::string gradescope_report(const StudentGrade& grade, Locale locale);
/// One page with no script, with the work to review on top.
std::string students_page(std::span<const StudentGrade> grades, Locale locale);
std::string students_text(std::span<const StudentGrade> grades, Audience audience);
std::string students_csv(std::span<const StudentGrade> grades, Locale locale);
std::string students_json(std::span<const StudentGrade> grades, Locale locale);

}  // namespace kmachine::teach
