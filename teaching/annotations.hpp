#pragma once

#include "teaching/student_grade.hpp"

namespace kmachine::teach {

/// The workflow commands that make GitHub Actions show each finding beside its line, and then the score.
std::string github_annotations(const StudentGrade& grade, Locale locale);

}  // namespace kmachine::teach
