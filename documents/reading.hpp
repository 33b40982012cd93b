#pragma once

#include <set>

#include "documents/files.hpp"

namespace kmachine::documents {

struct ReadFile {
  Document document;
  std::set<std::string> followed = {};  ///< the other files of its project
};

/// Reads a PDF, or a text of up to `max_text_bytes` with the files that it brings in. What it is shows in its
/// bytes, whatever its name. It throws a `Failure` that says why it cannot be read.
ReadFile read_document(const File& file, const FileFinder& find, const Readers& readers,
                       std::size_t max_text_bytes);

/// Finds files among these, which must outlive it.
FileFinder finder_among(const std::vector<File>& files);

/// Whether it is a LaTeX file with a `\documentclass` of its own.
bool is_main_file(const File& file, std::size_t max_text_bytes);

}  // namespace kmachine::documents
