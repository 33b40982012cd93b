#include "teaching/student_grade.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "checker/report_formats.hpp"
#include "teaching/messages.hpp"
#include "teaching/name_words.hpp"
#include "teaching/owners.hpp"
#include "teaching/student_files.hpp"
#include "text/words.hpp"

namespace kmachine::teach {
namespace {

void ask_about(const std::vector<check::Finding>& findings, std::size_t mark, std::vector<Query>& queries) {
  for (const check::Finding& finding : findings) {
    if (finding.severity == Severity::review) queries.push_back({finding.line, finding.message, mark});
  }
}

/// The doubts in the work that counts. Those in other derivations matter only if one of them could count.
std::vector<Query> queries_on_lines(const Submission& work) {
  const check::FileReport& report = work.report;
  std::vector<Query> queries;
  std::vector<bool> counts(report.derivations.size());
  std::optional<std::size_t> open_mark;
  for (std::size_t index = 0; index < work.marks.size(); ++index) {
    const Mark& mark = work.marks[index];
    const std::size_t asked = queries.size();
    if (mark.derivation) {
      counts[*mark.derivation] = true;
      ask_about(report.derivations[*mark.derivation].findings, index, queries);
    } else if (mark.is_for_rules && report.rules) {
      ask_about(*report.rules, index, queries);
    }
    if (queries.size() > asked) continue;
    if (mark.in_doubt > 0) queries.push_back({0, say::may_rise(mark.name), index});
    if (!open_mark && (mark.in_doubt > 0 || (!mark.derivation && !mark.is_for_rules))) open_mark = index;
  }
  for (std::size_t index = 0; open_mark && index < counts.size(); ++index) {
    if (!counts[index]) ask_about(report.derivations[index].findings, *open_mark, queries);
  }
  return queries;
}

bool shows_a_picture(std::string_view source) {
  const std::vector<std::string_view> signs = split(R"(![ <img \includegraphics \includepdf)");
  return std::any_of(signs.begin(), signs.end(),
                     [&](std::string_view sign) { return source.find(sign) != std::string_view::npos; });
}

/// What was not read costs nothing if all the work has been found. With no assignment nobody knows how much
/// that is, so a whole file that could not be read is always asked about.
void ask_about_files(StudentGrade& grade, bool has_assignment) {
  const bool has_nothing = grade.work.report.failure.has_value();
  const bool lacks_some = has_nothing || lacks_work(grade.work);
  const std::size_t asked = grade.queries.size();
  for (const FileUse& use : grade.files) {
    using enum FileUse::Kind;
    const bool may_hold_work =
        use.kind == unread || use.kind == figure || (use.kind == no_work && !is_a_readme(use.path));
    if ((may_hold_work && lacks_some) || (use.kind == unread && !has_assignment))
      grade.queries.push_back({0, say::about_file(use.path, use.reason)});
  }
  for (const documents::Remark& remark : grade.work.report.remarks) {
    if (remark.hides_work && lacks_some) grade.queries.push_back({remark.line, remark.message});
  }
  if (grade.queries.size() == asked && lacks_some && shows_a_picture(grade.work.bytes))
    grade.queries.push_back({0, say::picture_may_hold_work()});
  if (grade.queries.empty() && has_nothing) grade.queries.push_back({0, say::no_document()});
}

void note_whose_programs(StudentGrade& grade, const Student& student, const Assignment& assignment,
                         const check::CheckOptions& options) {
  for (const check::Derivation& derivation : grade.work.report.derivations) {
    const std::vector<std::size_t> owners = owners_of(derivation, assignment, options);
    if (owners.empty() || std::find(owners.begin(), owners.end(), student.enrolled) != owners.end()) continue;
    const Person& owner = assignment.students[owners.front()].person;
    grade.teacher_notes.push_back(
        say::program_of_a_classmate(derivation.name, owner.name.empty() ? owner.id : owner.name));
  }
}

/// Work that seems to be lacking may be in another row, or be that of another student's sheet.
void ask_about_identity(StudentGrade& grade, const Student& student,
                        const std::optional<Assignment>& assignment) {
  if (!lacks_work(grade.work)) return;
  if (student.may_have_another_row) grade.queries.push_back({0, say::may_have_another_row()});
  if (!assignment || !student.enrolled || grade.work.report.failure || grade.work.score() > 0) return;
  const Person& listed = assignment->students.at(*student.enrolled).person;
  if (name_words(student.person.name).size() <= name_words(listed.name).size() ||
      (!listed.id.empty() && student.person.id == listed.id))
    return;
  grade.queries.push_back({0, say::may_be_someone_else()});
  grade.teacher_notes.push_back(say::taken_for_student(shown_name(listed)));
}

/// A folder for each group of a course looks like one for each student, with the same work in it many times.
void note_folders_of_students(StudentGrade& grade) {
  std::set<std::string> folders;
  for (const FileUse& use : grade.files) {
    const std::vector<std::string_view> parts = split(use.path, '/');
    const bool has_work = use.kind == FileUse::Kind::marked || use.kind == FileUse::Kind::copy;
    if (has_work && parts.size() > 2 && parts[0] == grade.person.name) folders.emplace(parts[1]);
  }
  if (folders.size() > 1) grade.teacher_notes.push_back(say::work_in_several_folders(folders.size()));
}

bool is_unknown_student(const Student& student, const std::optional<Assignment>& assignment) {
  return assignment && !assignment->students.empty() && !student.enrolled;
}

}  // namespace

std::string_view name_of(Status status) {
  constexpr std::array names{"marked", "review", "missing"};
  return names.at(static_cast<std::size_t>(status));
}

Message label_of(Status status) {
  constexpr std::array labels{say::status_marked, say::status_review, say::status_missing};
  return labels.at(static_cast<std::size_t>(status))();
}

bool StudentGrade::is_open(const Query& query) const {
  return !ruling.score && !(query.mark && ruling.doubts_are_right.contains(*query.mark));
}

Status StudentGrade::status() const {
  if (ruling.score) return Status::marked;
  if (files.empty()) return Status::missing;
  const bool has_open =
      std::any_of(queries.begin(), queries.end(), [&](const Query& query) { return is_open(query); });
  return has_open ? Status::review : Status::marked;
}

std::optional<double> StudentGrade::score() const {
  if (ruling.score) return ruling.score;
  if (files.empty() || work.report.failure || !has_own_exercise) return std::nullopt;
  double sum = work.score();
  for (const auto& [mark, is_right] : ruling.doubts_are_right)
    sum += is_right && mark < work.marks.size() ? work.marks[mark].in_doubt : 0;
  // Nothing is verified, and that may be only because the work could not be read.
  return sum == 0 && status() == Status::review ? std::nullopt : std::optional(sum);
}

std::optional<double> StudentGrade::score_at_most() const {
  if (status() != Status::review) return score();
  if (std::any_of(queries.begin(), queries.end(), [](const Query& query) { return !query.mark; }))
    return work.marks.empty() ? std::nullopt : std::optional(work.max_score());
  double sum = score().value_or(0);
  for (std::size_t mark = 0; mark < work.marks.size(); ++mark)
    sum += ruling.doubts_are_right.contains(mark) ? 0 : work.marks[mark].in_doubt;
  return sum;
}

StudentGrade grade_student(const Student& student, const check::CheckOptions& options,
                           const std::optional<Assignment>& assignment, const documents::Readers& readers) {
  std::optional<Assignment> own = assignment;
  if (own && student.enrolled) own->programs = own->students.at(*student.enrolled).programs;
  check::CheckOptions with_lines = options;
  with_lines.explains = true;
  MarkedFiles marked = mark_files(student.person.name, student.files, with_lines, own, readers);

  StudentGrade grade{student.person, student.moodle_folder, std::move(marked.work), std::move(marked.uses)};
  grade.lines = options.explains ? grade.work.report.accounts : std::exchange(grade.work.report.accounts, {});
  if (grade.files.empty()) return grade;
  grade.queries = queries_on_lines(grade.work);
  ask_about_files(grade, assignment.has_value());
  ask_about_identity(grade, student, assignment);
  note_folders_of_students(grade);
  if (assignment) note_whose_programs(grade, student, *assignment, assignment->subject.options(options));
  if (is_unknown_student(student, assignment)) {
    grade.has_own_exercise = false;
    grade.queries.insert(grade.queries.begin(), {0, say::not_enrolled()});
  }
  return grade;
}

}  // namespace kmachine::teach
