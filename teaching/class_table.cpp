#include "teaching/class_table.hpp"

#include <algorithm>

#include "teaching/messages.hpp"
#include "teaching/name_words.hpp"
#include "text/diagnostic.hpp"
#include "text/words.hpp"

namespace kmachine::teach {
namespace {

/// A school's list may have the course and the group above its header.
constexpr std::size_t most_rows_before_header = 20;

constexpr std::string_view whole_name_titles =
    "full-name fullname student student-name nombre-completo alumno alumna alumnos estudiante estudiantes "
    "students nombre-alumno nombre-estudiante nombre-completo-alumno nombre-apellidos apellidos-nombre "
    "apellidos-nombres nombres-apellidos";
/// With no column of surnames, these hold the whole name.
constexpr std::string_view given_name_titles = "name names first-name firstname given-name nombre nombres";
constexpr std::string_view surname_titles =
    "last-name lastname surname family-name apellido apellidos apellido-paterno apellido-materno paterno "
    "materno primer-apellido segundo-apellido";
constexpr std::string_view id_titles =
    "identifier identificador id student-id student-number id-number account account-number cuenta "
    "numero-cuenta no-cuenta num-cuenta nº-cuenta n-cuenta numero-id id-alumno id-estudiante matricula "
    "boleta";

std::vector<std::size_t> columns_titled(const CsvRow& header, std::string_view titles) {
  std::vector<std::size_t> columns;
  for (std::size_t column = 0; column < header.cells.size(); ++column) {
    if (is_among(title_key(header.text(column)), titles)) columns.push_back(column);
  }
  return columns;
}

struct PersonColumns {
  std::vector<std::size_t> name;  ///< its parts, in the order in which they are said
  std::vector<std::size_t> id;    ///< the first one counts

  explicit PersonColumns(const CsvRow& header)
      : name(columns_titled(header, whole_name_titles)), id(columns_titled(header, id_titles)) {
    const bool has_whole_name = !name.empty();
    if (!has_whole_name) name = columns_titled(header, given_name_titles);
    name.resize(std::min<std::size_t>(name.size(), 1));
    if (has_whole_name) return;
    for (const std::size_t column : columns_titled(header, surname_titles)) name.push_back(column);
  }

  [[nodiscard]] Person person_in(const CsvRow& row) const {
    Person person;
    for (const std::size_t column : name) {
      if (!person.name.empty() && !row.text(column).empty()) person.name += ' ';
      person.name += row.text(column);
    }
    if (!id.empty()) person.id = row.text(id.front());
    // Moodle writes `Participant 123`, in any language.
    const std::size_t space = person.id.find_last_not_of("0123456789");
    if (space != std::string::npos && person.id[space] == ' ' &&
        person.id.find_first_of("0123456789") > space)
      person.id.erase(0, space + 1);
    return person;
  }
};

/// The first row with the most titles that we know, since a heading such as `Alumnos` may come before it.
std::optional<std::size_t> header_of(const Csv& csv) {
  std::optional<std::size_t> header;
  std::size_t most_titles = 0;
  for (std::size_t row = 0; row < std::min(csv.rows.size(), most_rows_before_header); ++row) {
    const PersonColumns columns(csv.rows[row]);
    const std::size_t titles = columns.name.size() + columns.id.size();
    if (titles > most_titles) header = row;
    most_titles = std::max(most_titles, titles);
  }
  return header;
}

/// With the separator that gives the header most columns. A lone column is read with tabs, so that a comma in
/// a name is part of it.
std::optional<ClassTable> widest_table_in(std::string_view bytes) {
  std::optional<ClassTable> widest;
  for (const char separator : {'\t', ';', ','}) {
    Csv csv = read_csv(bytes, separator);
    const std::optional<std::size_t> header = header_of(csv);
    if (header && (!widest || csv.rows[*header].cells.size() > widest->csv.rows[widest->header].cells.size()))
      widest = ClassTable{std::move(csv), *header};
  }
  return widest;
}

void require_row_fits(const CsvRow& row, const CsvRow& header) {
  for (std::size_t column = header.cells.size(); column < row.cells.size(); ++column) {
    if (!row.text(column).empty())
      throw Failure::bad_input(
          {say::row_too_long(row.line, row.cells.size(), header.cells.size()), {}, say::quote_the_cell()});
  }
}

}  // namespace

std::string title_key(std::string_view title) {
  std::string key;
  for (const std::string& word : name_words(title)) {
    if (!is_among(word, "de del la el y s a")) key.append(key.empty() ? "" : "-").append(word);
  }
  return key;
}

std::optional<std::size_t> ClassTable::column(std::string_view titles) const {
  const std::vector<std::size_t> columns = columns_titled(csv.rows[header], titles);
  return columns.empty() ? std::nullopt : std::optional(columns.front());
}

std::optional<ClassTable> read_class_table(std::string_view bytes) {
  std::optional<ClassTable> found = widest_table_in(bytes);
  if (!found) return std::nullopt;
  ClassTable table = std::move(*found);
  if (table.csv.open_quote) throw Failure::bad_input(say::quote_never_closed(*table.csv.open_quote));

  const CsvRow& header = table.csv.rows[table.header];
  const PersonColumns columns(header);
  for (std::size_t row = table.header + 1; row < table.csv.rows.size(); ++row) {
    require_row_fits(table.csv.rows[row], header);
    Person person = columns.person_in(table.csv.rows[row]);
    const std::string key = title_key(person.name);
    // Canvas adds a student of its own, with which a teacher tries the course.
    const bool is_nobody = (person.name.empty() && person.id.empty()) ||
                           is_among(key, "test-student student-test estudiante-prueba prueba-estudiante");
    if (is_among(key, "points-possible puntos-posibles")) {
      table.points_possible = row;
    } else if (!is_nobody) {
      table.people.push_back(std::move(person));
      table.rows.push_back(row);
    }
  }
  return table;
}

}  // namespace kmachine::teach
