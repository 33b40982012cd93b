#pragma once

#include <span>

#include "teaching/student_grade.hpp"

// A class with one row for each student, for the teacher.

namespace kmachine::teach {

/// "line 12 of page 2: this cannot be read as a state", for each query that has no ruling.
std::vector<std::string> open_queries(const StudentGrade& grade, Locale locale);

std::string students_text(std::span<const StudentGrade> grades, Audience audience);
std::string students_csv(std::span<const StudentGrade> grades, Locale locale);
std::string students_json(std::span<const StudentGrade> grades, Locale locale);

}  // namespace kmachine::teach
