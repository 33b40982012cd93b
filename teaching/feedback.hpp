#pragma once

#include <span>

#include "teaching/student_grade.hpp"

namespace kmachine::teach {

/// A whole HTML page with no script, for the student: their score with its arithmetic, and their own lines
/// with the findings beside them. It names nobody else.
std::string feedback_page(const StudentGrade& grade, Locale locale);

/// A relative path for each student's page. No two are the same, and any system can store them. Moodle
/// takes a zip of them as it is.
std::vector<std::string> feedback_paths(std::span<const StudentGrade> grades);

}  // namespace kmachine::teach
