#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace kmachine::teach {

struct CsvCell {
  std::string text;  ///< decoded, on one line, with no quotes or spaces around it
  /// Where it is in the file's bytes, with its quotes.
  std::size_t begin = 0;
  std::size_t end = 0;
  bool is_quoted = false;
};

struct CsvRow {
  std::size_t line = 1;             ///< on which it starts
  std::vector<CsvCell> cells = {};  ///< at least one

  /// It is empty if the row ends before that column.
  [[nodiscard]] std::string_view text(std::size_t column) const {
    return column < cells.size() ? std::string_view(cells[column].text) : std::string_view();
  }
};

struct Csv {
  char separator = ',';
  std::vector<CsvRow> rows = {};
  /// The line of a quote that is never closed. The rest of the file is then one cell.
  std::optional<std::size_t> open_quote = std::nullopt;
};

/// Takes the bytes of a file in any encoding. Throws a `Failure` if they are not text.
Csv read_csv(std::string_view bytes, char separator);

struct CsvEdit {
  std::size_t row;
  std::size_t column;
  std::string text;  ///< in ASCII, with no quote in it
};

/// The bytes that `csv` was read from, with at most one cell of each row changed.
std::string with_edits(std::string_view bytes, const Csv& csv, std::vector<CsvEdit> edits);

}  // namespace kmachine::teach
