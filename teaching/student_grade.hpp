#pragma once

#include <map>

#include "teaching/grade.hpp"
#include "teaching/students.hpp"

namespace kmachine::teach {

enum class Status : std::uint8_t { marked, review, missing };

/// As JSON and CSV have it.
std::string_view name_of(Status status);
Message label_of(Status status);

/// What became of one of a student's files.
struct FileUse {
  enum class Kind : std::uint8_t {
    marked,
    part,     ///< of a project
    figure,   ///< it could not be read, and a document shows it
    copy,     ///< another file has the same work
    no_work,  ///< it was read, and holds no derivation
    unread,   ///< it may hold work, and a person must open it
  };

  std::string path;
  Kind kind = Kind::marked;
  Message reason = {};
};

/// Something that a person must look at.
struct Query {
  std::uint32_t line = 0;  ///< as the report counts them, or 0 if it is about no line
  Message message;
  std::optional<std::size_t> mark =
      std::nullopt;  ///< the exercise that it is in, if settling that answers it
};

/// What the teacher decided after looking.
struct Ruling {
  std::map<std::size_t, bool> doubts_are_right = {};  ///< by the position of the mark
  std::optional<double> score = std::nullopt;         ///< it takes the place of any other
};

/// One student's row. Like a report, it is all text and numbers.
struct StudentGrade {
  Person person;
  std::string moodle_folder = {};
  /// All their documents as one. Its `bytes` are the text that its lines count.
  Submission work = {};
  std::vector<FileUse> files = {};
  std::vector<Query> queries = {};
  std::vector<Message> teacher_notes = {};  ///< they may name classmates, so no student is shown them
  Ruling ruling = {};
  std::vector<check::LineAccount> lines = {};  ///< without their markup, to be typeset
  bool has_own_exercise = true;  ///< it is false for someone whom the assignment should list, and does not

  [[nodiscard]] bool is_open(const Query& query) const;
  /// `review` while a query has no ruling.
  [[nodiscard]] Status status() const;
  /// What is verified, or was ruled. There is none if no work could be read: never a 0 that is in doubt.
  [[nodiscard]] std::optional<double> score() const;
  /// The score if all that is still in doubt turns out to be right.
  [[nodiscard]] std::optional<double> score_at_most() const;
};

/// Reads and marks all that a student handed in. A file that fails is in `files`, with the reason.
StudentGrade grade_student(const Student& student, const check::CheckOptions& options,
                           const std::optional<Assignment>& assignment, const documents::Readers& readers);

}  // namespace kmachine::teach
