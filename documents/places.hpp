#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "text/message.hpp"

namespace kmachine::documents {

/// Where a person finds a line.
struct Place {
  std::string file = {};   ///< within the submission; empty for the document's own file
  std::uint32_t page = 0;  ///< from 1, or 0 if it has no pages
  std::uint32_t line = 0;  ///< in that file, or on that page
};

/// The lines of a document are numbered straight through, in reading order, whatever files or pages they lie
/// in. This turns those numbers into places.
class Places {
 public:
  /// This line is at `place`, and those after it follow on from there. Calls come in order of `line`.
  void start(std::uint32_t line, Place place);
  /// Breaks this line in two, and puts the `count` lines of a file between its halves.
  void insert(std::uint32_t line, const std::string& file, std::uint32_t count);
  /// Adds the places of another document, whose first line comes after `lines_before` and whose own file is
  /// `file`.
  void append(const Places& other, std::uint32_t lines_before, const std::string& file);

  /// Line 0 stands for the whole document, and has no place.
  [[nodiscard]] Place of(std::uint32_t line) const;
  /// What follows the word "line": "12", "12 of page 3" or "12 of ej1.tex".
  [[nodiscard]] Message name_of(std::uint32_t line) const;
  /// What follows the word "lines": "12–20 of page 3", or "40 of page 1 – 6 of page 2".
  [[nodiscard]] Message name_of(std::uint32_t first, std::uint32_t last) const;

 private:
  struct Stretch {
    std::uint32_t first_line;
    Place place;
  };

  std::vector<Stretch> stretches_;
};

}  // namespace kmachine::documents
