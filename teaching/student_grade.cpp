#include "teaching/student_grade.hpp"

// Only what the grade sheets need. The file that defines `grade_student` replaces this one whole.

namespace kmachine::teach {

Status StudentGrade::status() const {
  if (ruling.score) return Status::marked;
  if (files.empty()) return Status::missing;
  return queries.empty() ? Status::marked : Status::review;
}

std::optional<double> StudentGrade::score() const {
  return ruling.score || files.empty() ? ruling.score : std::optional(work.score());
}

}  // namespace kmachine::teach
