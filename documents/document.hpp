#pragma once

#include <string>
#include <vector>

#include "documents/places.hpp"
#include "documents/plain_text.hpp"

namespace kmachine::documents {

/// Work that has been read, from one file or from several.
struct Document {
  /// Each is marked by itself, so a name that one defines means nothing in another. Their `source_lines`
  /// count the lines of `source`.
  std::vector<PlainText> parts = {};
  /// What a person is shown: a file's text, a project's files in reading order, or the lines of a PDF.
  std::string source = {};
  Places places = {};

  /// Puts another document, whose own file is `file`, after this one.
  void append(Document other, const std::string& file);
};

}  // namespace kmachine::documents
