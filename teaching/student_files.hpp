#pragma once

#include "teaching/student_grade.hpp"

namespace kmachine::teach {

/// Each is read and marked once by itself, so this bounds the time that one student can take.
inline constexpr std::size_t max_documents = 50;

/// Whether an exercise, or the end of one, is not in what was read.
bool lacks_work(const Submission& work);
bool is_a_readme(const std::string& path);

struct MarkedFiles {
  Submission work;
  std::vector<FileUse> uses;
};

/// Finds the documents among one student's files, leaves out copies, and marks the rest as one piece of work.
MarkedFiles mark_files(const std::string& name, std::vector<documents::File> files,
                       const check::CheckOptions& options, const std::optional<Assignment>& assignment,
                       const documents::Readers& readers);

/// A text with the files that it brings in, a PDF, or the zip of a project.
Submission mark_file(const documents::File& file, const check::CheckOptions& options,
                     const std::optional<Assignment>& assignment, const documents::Readers& readers);

}  // namespace kmachine::teach
