#pragma once

#include <span>
#include <vector>

#include "documents/files.hpp"
#include "teaching/people.hpp"

namespace kmachine::teach {

/// Whose the files of a class are.
struct Student {
  Person person;
  /// With the names that the student gave them. There are none if nothing was handed in.
  std::vector<documents::File> files = {};
  /// `Name_ID_assignsubmission_file_`, if the files came from Moodle, which takes feedback under that name.
  std::string moodle_folder = {};
  /// Which of the assignment's `students` this is.
  std::optional<std::size_t> enrolled = std::nullopt;
  bool may_have_another_row = false;  ///< as `ana` and `ana (1)` may
};

/// Every file belongs to one of these: by Moodle's or Canvas's names, by a folder for each student, or else
/// a file each. A lone zip is opened, as the class's. They are in order of name.
std::vector<Student> students_in(std::vector<documents::File> files, const documents::Readers& readers);

/// Adds, with no files, those of `listed` who are not among the students. Gives each student's position in
/// `listed`.
std::vector<std::optional<std::size_t>> add_missing(std::vector<Student>& students,
                                                    std::span<const Person> listed);

struct Assignment;

/// Ties the students to those whom the assignment lists, and adds the ones who handed in nothing.
void enrol(std::vector<Student>& students, const Assignment& assignment);

}  // namespace kmachine::teach
