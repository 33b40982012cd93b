#pragma once

#include <span>

#include "teaching/student_grade.hpp"

// The parts that the teacher's pages and a student's page share.

namespace kmachine::teach {

/// A list with the score and the arithmetic of each exercise.
std::string arithmetic_html(const Submission& submission, Locale locale);

/// Each verdict, and then the lines of the work with the findings beside them. A line that has an account is
/// typeset, and any other is shown as it was typed.
std::string lines_html(const Submission& submission, std::span<const check::LineAccount> accounts,
                       Locale locale);

/// The score, what is left to review, what became of each file, and the lines. It names no classmate.
std::string student_html(const StudentGrade& grade, Locale locale);

/// Nothing if there are no items. Backquotes mark code.
std::string list_html(const std::vector<std::string>& items);

}  // namespace kmachine::teach
