#include "teaching/grade_column.hpp"

#include <algorithm>
#include <iterator>

#include "teaching/messages.hpp"
#include "teaching/name_words.hpp"
#include "text/diagnostic.hpp"
#include "text/numeral.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::teach {
namespace {

/// Canvas's `Tarea 3 (1042)`.
struct AssignmentTitle {
  std::string_view name;
  std::string_view id = {};
};

AssignmentTitle assignment_title_in(std::string_view title) {
  const std::size_t open = title.rfind('(');
  if (open == std::string_view::npos || !title.ends_with(')')) return {title};
  const std::string_view id = title.substr(open + 1, title.size() - open - 2);
  return number_in(id) ? AssignmentTitle{title.substr(0, open), id} : AssignmentTitle{title};
}

using Columns = std::vector<std::size_t>;

template <class Test>
Columns columns_that(const Columns& columns, const Test& test) {
  Columns kept;
  std::copy_if(columns.begin(), columns.end(), std::back_inserter(kept), test);
  return kept;
}

[[noreturn]] void refuse_columns(Message message, const Columns& columns, const CsvRow& header) {
  std::vector<std::string> titles;
  for (const std::size_t column : columns) titles.emplace_back(header.text(column));
  throw Failure::bad_input({.message = std::move(message),
                            .help = say::name_a_column(quote_each(titles)),
                            .remedy = Remedy::name_a_column});
}

std::size_t column_called(std::string_view wanted, const Columns& columns, const CsvRow& header) {
  Columns called = columns_that(columns, [&](std::size_t column) { return header.text(column) == wanted; });
  if (called.empty()) {
    called = columns_that(columns, [&, plain = plain_name(wanted)](std::size_t column) {
      const AssignmentTitle title = assignment_title_in(header.text(column));
      return title.id == wanted || plain_name(title.name) == plain ||
             plain_name(header.text(column)) == plain;
    });
  }
  if (called.empty()) refuse_columns(say::no_such_column(quote(wanted)), columns, header);
  if (called.size() > 1) refuse_columns(say::which_column(), called, header);
  return called.front();
}

GradeColumn moodle_column(const ClassTable& table, std::size_t grade, std::string_view wanted) {
  if (table.column("scale escala")) throw Failure::bad_input(say::graded_on_a_scale());
  const CsvRow& header = table.csv.rows[table.header];
  GradeColumn column{.grade = wanted.empty() ? grade : column_called(wanted, {grade}, header),
                     .maximum = table.column("maximum-grade calificacion-maxima")};
  for (std::size_t at = 0; at < header.cells.size(); ++at) {
    // Each region's Spanish ends this title in its own way.
    const std::string key = title_key(header.text(at));
    if (key == "grade-can-be-changed" || key.starts_with("calificacion-puede") ||
        key.starts_with("calificacion-se-puede"))
      column.can_change = at;
  }
  return column;
}

/// Totals have neither an id nor a number of points. A column that the teacher added has only the points.
Columns canvas_assignments(const ClassTable& table) {
  const CsvRow& header = table.csv.rows[table.header];
  Columns columns;
  for (std::size_t column = 0; column < header.cells.size(); ++column) {
    if (!assignment_title_in(header.text(column)).id.empty() ||
        (table.points_possible && grade_in(table.csv.rows[*table.points_possible].text(column))))
      columns.push_back(column);
  }
  return columns;
}

GradeColumn canvas_column(const ClassTable& table, std::string_view wanted) {
  constexpr GradeColumn::Platform canvas = GradeColumn::Platform::canvas;
  const CsvRow& header = table.csv.rows[table.header];
  const Columns columns = canvas_assignments(table);
  if (columns.empty()) throw Failure::bad_input({say::no_assignment_column(), {}, say::grade_sheet_help()});
  if (!wanted.empty()) return {canvas, column_called(wanted, columns, header)};
  if (columns.size() == 1) return {canvas, columns.front()};

  const Columns empty = columns_that(columns, [&](std::size_t column) {
    return std::all_of(table.rows.begin(), table.rows.end(), [&](std::size_t row) {
      const std::string_view cell = table.csv.rows[row].text(column);
      return is_ungraded(cell) || is_excused(cell);
    });
  });
  if (empty.size() != 1) refuse_columns(say::which_column(), columns, header);
  return {.platform = canvas, .grade = empty.front(), .was_chosen = true};
}

}  // namespace

GradeColumn grade_column_in(const ClassTable& table, std::string_view wanted) {
  const std::optional<std::size_t> grade = table.column("grade calificacion");
  if (grade && table.column("identifier identificador")) return moodle_column(table, *grade, wanted);
  if (table.column("id") && table.column("section seccion")) return canvas_column(table, wanted);
  throw Failure::bad_input({say::not_a_grade_sheet(), {}, say::grade_sheet_help()});
}

std::optional<double> grade_in(std::string_view cell) {
  if (cell.find_first_not_of("0123456789.,") != std::string_view::npos ||
      cell.find_first_not_of(".,") == std::string_view::npos)
    return std::nullopt;
  const std::size_t point = cell.find_last_of(".,");
  double digits = 0;
  double unit = 1;
  for (std::size_t at = 0; at < cell.size(); ++at) {
    if (is_digit(cell[at])) digits = digits * 10 + (cell[at] - '0');
    if (at > point) unit *= 10;
  }
  return digits / unit;
}

bool is_ungraded(std::string_view cell) { return cell.empty() || cell == "-"; }

bool is_excused(std::string_view cell) { return is_among(ascii_lowercase(cell), "ex n/a"); }

}  // namespace kmachine::teach
