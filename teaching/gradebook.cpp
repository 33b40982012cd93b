#include "teaching/gradebook.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include <fmt/format.h>

#include "teaching/class_table.hpp"
#include "teaching/grade_column.hpp"
#include "teaching/messages.hpp"
#include "teaching/name_words.hpp"
#include "text/unicode.hpp"

namespace kmachine::teach {
namespace {

/// Both platforms show two decimals.
bool is_same_grade(double a, double b) { return std::round(a * 100) == std::round(b * 100); }

std::string grade_text(double grade) { return fmt::format("{:g}", std::round(grade * 100) / 100); }

ClassTable grade_sheet_in(const Gradebook& gradebook) {
  std::optional<ClassTable> table = read_class_table(gradebook.bytes);
  if (!table) throw Failure::bad_input({say::not_a_grade_sheet(), {}, say::grade_sheet_help()});
  return std::move(*table);
}

/// What the scores are out of, or 0 if there are none. With no assignment, each derivation is worth a point,
/// and scaling each student by their own total would give full marks for one exercise out of three.
double common_maximum(std::span<const StudentGrade> grades) {
  double maximum = 0;
  for (const StudentGrade& grade : grades) {
    const double own = grade.work.max_score();
    if (grade.status() != Status::marked || own <= 0) continue;
    if (maximum > 0 && !is_same_grade(own, maximum))
      throw Failure::bad_input(
          {say::maxima_differ(grade_text(maximum), grade_text(own)), {}, say::maxima_help()});
    maximum = own;
  }
  return maximum;
}

/// Moodle names a group's work for the group, and its sheet says who is in each.
bool is_in_group(const ClassTable& table, std::size_t place, const Person& group) {
  const std::optional<std::size_t> column = table.column("group grupo");
  return column && !group.name.empty() &&
         plain_name(table.csv.rows[table.rows[place]].text(*column)) == plain_name(group.name);
}

class GradebookFiller {
 public:
  GradebookFiller(const Gradebook& gradebook, std::span<const StudentGrade> grades)
      : table_(grade_sheet_in(gradebook)),
        column_(grade_column_in(table_, gradebook.column)),
        our_maximum_(common_maximum(grades)),
        decimal_point_(decimal_point()) {
    if (column_.was_chosen)
      notes_.push_back(say::column_was_chosen(quote(printable(header().text(column_.grade)))));
    const std::vector<const StudentGrade*> owners = owners_among(grades);
    for (std::size_t place = 0; place < owners.size(); ++place) fill(place, owners[place]);
  }

  [[nodiscard]] FilledGradebook result(std::string_view bytes) const {
    return {with_edits(bytes, table_.csv, edits_), edits_.size(), notes_};
  }

 private:
  [[nodiscard]] const CsvRow& header() const { return table_.csv.rows[table_.header]; }

  [[nodiscard]] std::string_view maximum_for(const CsvRow& row) const {
    if (column_.maximum) return row.text(*column_.maximum);
    return table_.points_possible ? table_.csv.rows[*table_.points_possible].text(column_.grade) : "";
  }

  /// As the sheet writes its maximum or its grades. A spreadsheet uses semicolons where commas are decimal.
  [[nodiscard]] char decimal_point() const {
    for (const std::size_t row : table_.rows) {
      const CsvRow& cells = table_.csv.rows[row];
      for (const std::string_view number : {maximum_for(cells), cells.text(column_.grade)}) {
        const std::size_t point = number.find_last_of(".,");
        if (point != std::string_view::npos && grade_in(number)) return number[point];
      }
    }
    return table_.csv.separator == ';' ? ',' : '.';
  }

  /// The student of each row, or null.
  std::vector<const StudentGrade*> owners_among(std::span<const StudentGrade> grades) {
    std::vector<Person> people;
    std::vector<bool> is_missing;
    for (const StudentGrade& grade : grades) {
      people.push_back(grade.person);
      is_missing.push_back(grade.status() == Status::missing);
    }
    const std::vector<std::optional<std::size_t>> places = match_class(people, is_missing, table_.people);
    std::vector<const StudentGrade*> owners(table_.people.size());
    for (std::size_t at = 0; at < grades.size(); ++at) {
      if (const std::optional<std::size_t> place = places[at]) owners[*place] = &grades[at];
    }
    for (std::size_t at = 0; at < grades.size(); ++at) {
      bool is_found = places[at].has_value();
      for (std::size_t place = 0; !places[at] && place < owners.size(); ++place) {
        const bool has_own_work = owners[place] != nullptr && owners[place]->status() != Status::missing;
        if (has_own_work || !is_in_group(table_, place, people[at])) continue;
        owners[place] = &grades[at];
        is_found = true;
      }
      if (!is_found) notes_.push_back(say::not_in_the_sheet(printable(shown_name(people[at]))));
    }
    return owners;
  }

  /// It is empty if the cell can be filled.
  [[nodiscard]] Message reason_to_leave(const CsvRow& row, const StudentGrade* grade) const {
    const std::string_view cell = row.text(column_.grade);
    if (is_excused(cell)) return say::is_excused();
    if (grade == nullptr || grade->status() == Status::missing) return say::no_work_found();
    if (grade->status() == Status::review || !grade->score()) return say::work_needs_review();
    if (column_.can_change && plain_name(row.text(*column_.can_change)) == "no")
      return say::grade_is_locked();
    if (!is_ungraded(cell) && !grade_in(cell)) return say::cell_is_no_number(quote(printable(cell)));
    return {};
  }

  /// A note about the whole sheet is made once.
  void note_once(const Message& note) {
    if (noted_.insert(note.in(Locale::english)).second) notes_.push_back(note);
  }

  double scaled(double score, double maximum) {
    if (maximum <= 0 || our_maximum_ <= 0) {
      note_once(say::scores_not_scaled());
      return score;
    }
    if (!is_same_grade(maximum, our_maximum_))
      note_once(say::scores_scaled(grade_text(our_maximum_), grade_text(maximum)));
    return score * maximum / our_maximum_;
  }

  void fill(std::size_t place, const StudentGrade* grade) {
    const CsvRow& row = table_.csv.rows[table_.rows[place]];
    const std::string name = printable(shown_name(table_.people[place]));
    if (const Message reason = reason_to_leave(row, grade); !reason.empty()) {
      notes_.push_back(say::cell_left(name, reason));
      return;
    }
    const double maximum = grade_in(maximum_for(row)).value_or(0);
    const double score = scaled(grade->score().value_or(0), maximum);
    const bool is_too_high = maximum > 0 && score > maximum && !is_same_grade(score, maximum);
    if (is_too_high && column_.platform == GradeColumn::Platform::moodle) {
      notes_.push_back(say::cell_left(name, say::above_the_maximum(grade_text(score), grade_text(maximum))));
      return;
    }
    if (const std::optional<double> old = grade_in(row.text(column_.grade));
        old && !is_same_grade(*old, score))
      notes_.push_back(say::grade_replaced(name, grade_text(*old), grade_text(score)));
    std::string text = fmt::format("{:.2f}", std::round(score * 100) / 100);
    std::replace(text.begin(), text.end(), '.', decimal_point_);
    edits_.push_back({table_.rows[place], column_.grade, std::move(text)});
  }

  ClassTable table_;
  GradeColumn column_;
  double our_maximum_;
  char decimal_point_;
  std::vector<CsvEdit> edits_;
  std::vector<Message> notes_;
  std::set<std::string> noted_;
};

}  // namespace

std::vector<Person> people_in(const Gradebook& gradebook, std::span<const Student> students) {
  ClassTable table = grade_sheet_in(gradebook);
  // A doubt about the column is better raised before a class is marked than after.
  grade_column_in(table, gradebook.column);
  std::vector<Person> people;
  for (std::size_t place = 0; place < table.people.size(); ++place) {
    const auto is_their_group = [&](const Student& student) {
      return is_in_group(table, place, student.person);
    };
    if (std::none_of(students.begin(), students.end(), is_their_group)) people.push_back(table.people[place]);
  }
  return people;
}

FilledGradebook fill_gradebook(const Gradebook& gradebook, std::span<const StudentGrade> grades) {
  return GradebookFiller(gradebook, grades).result(gradebook.bytes);
}

}  // namespace kmachine::teach
