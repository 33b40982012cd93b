#include "teaching/roster.hpp"

#include <algorithm>
#include <utility>

#include "teaching/class_table.hpp"
#include "teaching/messages.hpp"
#include "teaching/name_words.hpp"
#include "text/diagnostic.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::teach {
namespace {

/// A longer one is a paragraph of some other file.
constexpr std::size_t most_name_characters = 200;

struct Roster {
  std::vector<Person> people;
  std::vector<std::size_t> lines;
};

[[noreturn]] void refuse_roster_line(std::size_t line) {
  throw Failure::bad_input({say::not_a_student(line), {}, say::roster_help()});
}

/// Such as `3. Pérez García, Juan  315000001  juan@example.edu`, where all but the name may be left out.
Person person_on(const CsvRow& row) {
  Person person;
  bool is_after_separator = false;
  std::size_t separators = 0;
  for (const CsvCell& cell : row.cells) {
    for (const std::string_view word : split_at_any(cell.text, " \t")) {
      const bool is_place_in_list =
          person.name.empty() && word.find_first_not_of("0123456789.)-*•") == std::string_view::npos;
      if (word.find('@') != std::string_view::npos) continue;
      if (is_account_number(word)) {
        if (!person.id.empty()) refuse_roster_line(row.line);
        person.id = word.substr(word.find_first_not_of("(["));
        person.id.erase(person.id.find_last_not_of(")].:") + 1);
      } else if (!is_place_in_list) {
        const bool has_comma = std::exchange(is_after_separator, false) && !person.name.empty();
        separators += has_comma ? 1U : 0U;
        person.name.append(has_comma ? "," : "").append(person.name.empty() ? "" : " ").append(word);
      }
    }
    is_after_separator = true;
  }
  // One comma may follow the surnames. With more, there are columns whose meaning we do not know.
  if (separators > 1) refuse_roster_line(row.line);
  return person;
}

Roster roster_in_list(std::string_view bytes) {
  const Csv with_commas = read_csv(bytes, ',');
  const Csv with_semicolons = read_csv(bytes, ';');
  const bool has_semicolons = std::any_of(with_semicolons.rows.begin(), with_semicolons.rows.end(),
                                          [](const CsvRow& row) { return row.cells.size() > 1; });
  const Csv& csv = has_semicolons ? with_semicolons : with_commas;
  if (csv.open_quote) throw Failure::bad_input(say::quote_never_closed(*csv.open_quote));

  Roster roster;
  for (const CsvRow& row : csv.rows) {
    const bool is_blank = std::all_of(row.cells.begin(), row.cells.end(),
                                      [](const CsvCell& cell) { return cell.text.empty(); });
    if (is_blank || row.text(0).starts_with('#')) continue;
    roster.people.push_back(person_on(row));
    roster.lines.push_back(row.line);
  }
  // If only the first line has no id, it is a header whose titles we do not know.
  const auto has_id = [](const Person& person) { return !person.id.empty(); };
  if (roster.people.size() > 2 && !has_id(roster.people.front()) &&
      std::all_of(roster.people.begin() + 1, roster.people.end(), has_id))
    refuse_roster_line(roster.lines.front());
  return roster;
}

Roster roster_in(std::string_view bytes) {
  std::optional<ClassTable> table = read_class_table(bytes);
  if (!table) return roster_in_list(bytes);
  Roster roster{std::move(table->people), {}};
  for (const std::size_t row : table->rows) roster.lines.push_back(table->csv.rows[row].line);
  return roster;
}

}  // namespace

std::vector<Person> read_roster(std::string_view bytes) {
  Roster roster = roster_in(bytes);
  if (roster.people.empty()) throw Failure::bad_input({say::no_students(), {}, say::roster_help()});
  for (std::size_t at = 0; at < roster.people.size(); ++at) {
    const std::string both = roster.people[at].name + roster.people[at].id;
    if (code_points(both).size() > most_name_characters || name_words(both).empty())
      refuse_roster_line(roster.lines[at]);
  }
  if (const std::optional<Twins> twins = twins_among(roster.people))
    throw Failure::bad_input(
        {say::same_student_on_lines(roster.lines[twins->first], roster.lines[twins->second],
                                    quote(shown_name(roster.people[twins->second]))),
         {},
         say::tell_namesakes_apart()});
  return std::move(roster.people);
}

}  // namespace kmachine::teach
