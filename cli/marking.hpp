#pragma once

#include "cli/arguments.hpp"
#include "cli/console.hpp"
#include "cli/messages.hpp"
#include "syntax/idiom.hpp"
#include "teaching/student_grade.hpp"

// What the two ways of `check` share: a row for each file, and a row for each student.

namespace kmachine::cli {

enum class ReportFormat : std::uint8_t { text, json, html, csv, gradescope, github };

namespace check_flag {
inline constexpr Flag format{"format", "text|json|html|csv|gradescope|github", &say::flag_format};
inline constexpr Flag text{"expression", "TEXT", &say::flag_derivation, 'e'};
inline constexpr Flag explain{"explain", "", &say::flag_explain_lines};
inline constexpr Flag assignment{"assignment", "FILE", &say::flag_assignment};
inline constexpr Flag by_student{"by-student", "", &say::flag_by_student};
inline constexpr Flag student{"student", "NAME", &say::flag_student};
inline constexpr Flag feedback{"feedback", "DIR", &say::flag_feedback};
inline constexpr Flag gradebook{"gradebook", "FILE", &say::flag_gradebook};
inline constexpr Flag column{"column", "NAME", &say::flag_column};
}  // namespace check_flag

/// How work is to be marked. Threads may share it.
struct Marker {
  check::CheckOptions options;
  /// As text, since each thread needs a term of its own.
  std::optional<std::pair<std::string, Language>> against = std::nullopt;
  std::optional<teach::Assignment> assignment = std::nullopt;

  [[nodiscard]] check::CheckOptions own_options() const;
};

const documents::Readers& native_readers();

/// The paths that are named, or `-` if there are none and no text is given.
std::vector<std::string> homework_paths(const Arguments& arguments);

Exit exit_for(const teach::Submission& submission);

/// "marked 3 of 30", on one line of the terminal that is written over and over.
class Progress {
 public:
  Progress(std::size_t total, Locale locale);

  void clear() const;
  /// It is cleared once all are done.
  void show(std::size_t done) const;

 private:
  std::size_t total_;
  Locale locale_;
  bool is_shown_;
};

Exit check_files(const Arguments& arguments, const Console& console, const Marker& marker);
Exit check_students(const Arguments& arguments, const Console& console, const Marker& marker);

}  // namespace kmachine::cli
