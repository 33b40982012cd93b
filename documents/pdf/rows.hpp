#pragma once

#include <string>
#include <vector>

#include "documents/pdf/sign.hpp"

namespace kmachine::documents::pdf {

/// The part of a row between two wide gaps.
struct Cell {
  std::string text;
  Extent extent;
  float size;    ///< of its largest sign
  bool is_bold;  ///< all of its words
  bool is_code;  ///< it is set as a listing is
};

/// A line of a page, as a person counts them.
struct Row {
  std::vector<Cell> cells = {};  ///< at least one
  float y = 0;
  float size = 0;
  float first_word_width = 0;
  std::size_t length = 0;        ///< in signs
  bool ends_with_space = false;  ///< one that a word processor drew
  bool is_at_bar = false;
  std::vector<std::string> definitions = {};  ///< those that its braces make

  [[nodiscard]] float left() const { return cells.front().extent.left; }
  [[nodiscard]] float right() const { return cells.back().extent.right; }
  /// With two spaces between cells.
  [[nodiscard]] std::string text() const;
  [[nodiscard]] bool has_direction() const;
};

/// The rows of a page. They come in the order in which they are drawn, which is that of the source: a whole
/// column before the next, and a whole cell of a table before the next.
std::vector<Row> rows_of(Signs signs);

}  // namespace kmachine::documents::pdf
