#pragma once

#include <span>

#include "teaching/student_grade.hpp"

namespace kmachine::teach {

/// The bytes of a sheet that Moodle or Canvas exported.
struct Gradebook {
  std::string bytes;
  std::string column = {};  ///< the title or the id of the assignment's column, if the sheet has several
};

struct FilledGradebook {
  std::string bytes;
  std::size_t filled = 0;           ///< cells
  std::vector<Message> notes = {};  ///< who was left out, and why
};

/// The students whom the sheet lists, but for those whose group is one of `students`. Throws a `Failure` if
/// it is not such a sheet, or if it is not clear which column to fill.
std::vector<Person> people_in(const Gradebook& gradebook, std::span<const Student> students = {});

/// A copy with the scores of those who are `marked`. Every other byte stays as it was.
FilledGradebook fill_gradebook(const Gradebook& gradebook, std::span<const StudentGrade> grades);

}  // namespace kmachine::teach
