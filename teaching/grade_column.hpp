#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "teaching/class_table.hpp"

namespace kmachine::teach {

/// Where a grade sheet keeps one assignment.
struct GradeColumn {
  enum class Platform : std::uint8_t { moodle, canvas };

  Platform platform = Platform::moodle;
  std::size_t grade = 0;
  /// Moodle's columns that say, in each row, what the maximum is and whether the grade can be changed.
  std::optional<std::size_t> maximum = std::nullopt;
  std::optional<std::size_t> can_change = std::nullopt;
  /// There were several, and this was the only empty one.
  bool was_chosen = false;
};

/// `wanted` is a title, an id, or empty. Throws a `Failure` if the table is neither Moodle's nor Canvas's, or
/// if it is not clear which column is meant.
GradeColumn grade_column_in(const ClassTable& table, std::string_view wanted);

/// A number that is not negative. Its last comma or dot is its decimal point.
std::optional<double> grade_in(std::string_view cell);

/// It has no grade, nor any other mark.
bool is_ungraded(std::string_view cell);
bool is_excused(std::string_view cell);

}  // namespace kmachine::teach
