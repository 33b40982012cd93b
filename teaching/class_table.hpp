#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "teaching/csv.hpp"
#include "teaching/people.hpp"

namespace kmachine::teach {

/// A CSV file with a header, and a row for each student. Rosters and grade sheets are both such files.
struct ClassTable {
  Csv csv;
  std::size_t header = 0;  ///< like the others here, a position in `csv.rows`
  std::optional<std::size_t> points_possible = std::nullopt;  ///< Canvas has this row
  std::vector<Person> people = {};
  std::vector<std::size_t> rows = {};  ///< of each of `people`

  /// The first column that has one of these titles. They are apart by spaces, and each is written as
  /// `title_key` gives it.
  [[nodiscard]] std::optional<std::size_t> column(std::string_view titles) const;
};

/// A title with no case, accents, punctuation or small words: `Nombre del alumno(a)` is `nombre-alumno`.
std::string title_key(std::string_view title);

/// Nothing if none of the first rows names a column of names or of ids. Throws a `Failure` if the file is not
/// text, or if its rows do not fit its header.
std::optional<ClassTable> read_class_table(std::string_view bytes);

}  // namespace kmachine::teach
