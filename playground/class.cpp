#include <algorithm>
#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "documents/archives.hpp"
#include "machine/custom/machine_file.hpp"
#include "playground/messages.hpp"
#include "playground/reports.hpp"
#include "teaching/feedback.hpp"
#include "teaching/grade_reports.hpp"
#include "teaching/gradebook.hpp"
#include "teaching/student_reports.hpp"
#include "text/decoding.hpp"

// "Mark a class". The page opens a class, has each student marked, and then asks about the grades.

namespace kmachine::playground {
namespace {

using teach::StudentGrade;

/// The 64-bit FNV-1a hash of some texts. Unlike `std::hash`, it is the same in every build.
class Fingerprint {
 public:
  void add(std::string_view text) {
    constexpr std::uint64_t prime = 0x100000001b3;
    for (const char byte : text) hash_ = (hash_ ^ static_cast<unsigned char>(byte)) * prime;
    hash_ = (hash_ ^ text.size()) * prime;
  }
  void add(const std::vector<documents::File>& files) {
    for (const documents::File& file : files) add(file.path + "/" + std::to_string(file.size));
  }
  [[nodiscard]] std::string text() const { return std::to_string(hash_); }

 private:
  std::uint64_t hash_ = 0xcbf29ce484222325;
};

struct OpenClass {
  check::CheckOptions options;
  std::optional<teach::Assignment> assignment;
  Fingerprint of_assignment;
  Fingerprint of_whole;          ///< the assignment and the files
  std::set<std::string> sheets;  ///< whose people have been added
  std::vector<teach::Student> students;
  std::vector<StudentGrade> grades;  ///< one for each student, though it is empty until they are marked
};

OpenClass& open_class() {
  static OpenClass kept;
  return kept;
}

std::size_t position_in(const Request& request) { return request.fields.at("student").get<std::size_t>(); }
StudentGrade& grade_in(const Request& request) { return open_class().grades.at(position_in(request)); }

teach::Gradebook sheet_in(const Request& request) {
  return {std::string(request.bytes), request.fields.at("column").get<std::string>()};
}

/// Of all that a ruling rests on, so a late submission in a new download changes only its own. Someone with
/// no files would look the same every week, so theirs rests on the whole class.
std::string fingerprint_of(const teach::Student& student, const StudentGrade& grade) {
  Fingerprint fingerprint = student.files.empty() ? open_class().of_whole : open_class().of_assignment;
  fingerprint.add(student.person.id.empty() ? student.person.name : student.person.id);
  fingerprint.add(student.files);
  fingerprint.add(grade.work.bytes);
  for (const teach::Mark& mark : grade.work.marks)
    fingerprint.add(teach::points_text(mark.score) + "/" + teach::points_text(mark.score_at_most()));
  return fingerprint.text();
}

Json texts_of(const std::vector<Message>& messages, const Request& request) {
  Json texts = Json::array();
  for (const Message& message : messages) {
    if (!message.empty()) texts.push_back(request.words(message));
  }
  return texts;
}

Json row_of(const StudentGrade& grade, const Request& request) {
  const auto points = [](std::optional<double> score) { return score ? teach::points_text(*score) : ""; };
  return {{"name", grade.person.name},
          {"id", grade.person.id},
          {"status", name_of(grade.status())},
          {"label", request.words(label_of(grade.status()))},
          {"score", points(grade.score())},
          {"scoreAtMost", points(grade.score_at_most())},
          {"maxScore", points(grade.work.max_score())},
          {"openQueries", open_queries(grade, request.locale())},
          {"notes", texts_of(grade.teacher_notes, request)}};
}

Json queries_on(const StudentGrade& grade, std::optional<std::size_t> mark, const Request& request) {
  Json queries = Json::array();
  for (const teach::Query& query : grade.queries) {
    if (query.mark == mark)
      queries.push_back(remark_of(query.line, query.message, grade.work.report, request));
  }
  return queries;
}

Json exercises_of(const StudentGrade& grade, const Request& request) {
  Json exercises = Json::array();
  if (grade.work.report.failure || !grade.has_own_exercise) return exercises;
  for (const teach::Mark& mark : grade.work.marks) {
    std::vector<Message> details = mark.shortfalls;
    details.insert(details.begin(), mark.arithmetic);
    Json queries = queries_on(grade, exercises.size(), request);
    exercises.push_back({{"name", request.words(mark.name)},
                         {"score", teach::points_text(mark.score)},
                         {"scoreAtMost", teach::points_text(mark.score_at_most())},
                         {"maxScore", teach::points_text(mark.max_score)},
                         {"details", texts_of(details, request)},
                         {"queries", std::move(queries)}});
  }
  return exercises;
}

/// The student's work ended a worker, so now each of their files fails with that reason.
teach::Student after_mishap(teach::Student student, const std::string& mishap) {
  const Message reason = mishap == "too_slow"   ? say::too_slow_for_a_browser()
                         : mishap == "too_deep" ? say::too_deep_for_a_browser()
                                                : say::too_much_for_a_browser();
  for (documents::File& file : student.files)
    file.read = [reason]() -> std::string { throw Failure::limit({reason}); };
  return student;
}

/// The page has no folder, but the machine that was opened in it may be the file that is named.
teach::Assignment assignment_in(std::string_view text, const Request& request) {
  const teach::Subject& subject = subject_in(request);
  return teach::read_assignment(text, subject.options(), [&](std::string_view path) {
    const auto opened = subject.machine_files.find(std::string(path.substr(path.rfind('/') + 1)));
    if (opened == subject.machine_files.end())
      throw Failure::bad_input({say::page_has_no_folder(quote(path)), {}, say::drop_the_machine_file()});
    return opened->second;
  });
}

std::vector<Message> summary_of(const teach::Assignment& assignment) {
  const std::string points = teach::points_text(assignment.points);
  std::vector<Message> lines;
  if (!assignment.students.empty()) {
    lines.push_back(say::asks_each_their_own(points, assignment.students.size(), assignment.count));
  } else if (assignment.programs.empty()) {
    lines.push_back(say::asks_for_own_programs(points, assignment.count));
  } else {
    lines.push_back(say::asks_for_programs(points, quote_each(assignment.programs)));
  }
  if (!assignment.each_uses.empty()) lines.push_back(say::asks_to_use(quoted_list(assignment.each_uses)));
  if (const auto& machine = assignment.subject.machine_file)
    lines.push_back(say::asks_on_machine(quote(machine->name())));
  return lines;
}

}  // namespace

Json answer_assignment(const Request& request) {
  const std::string text = decode(request.bytes);
  try {
    return {{"text", text}, {"summary", texts_of(summary_of(assignment_in(text, request)), request)}};
  } catch (const Failure& failure) {
    Diagnostic diagnostic = failure.diagnostic();
    if (!diagnostic.span || !request.fields.at("isFile").get<bool>()) throw;
    const std::string_view before = std::string_view(text).substr(0, diagnostic.span->begin);
    diagnostic.message = say::on_line(1 + std::count(before.begin(), before.end(), '\n'), diagnostic.message);
    throw Failure::bad_input(diagnostic);
  }
}

Json answer_open_class(const Request& request) {
  OpenClass& opened = open_class() = {};
  opened.options = subject_in(request).options();
  if (!request.bytes.empty()) opened.assignment = assignment_in(request.bytes, request);
  opened.of_assignment.add(request.bytes);
  std::vector<documents::File> files = lent_files(request.host, request.fields.at("files"));
  opened.of_whole = opened.of_assignment;
  opened.of_whole.add(files);
  opened.students = teach::students_in(std::move(files), readers_of(request.host));
  if (opened.assignment) teach::enrol(opened.students, *opened.assignment);
  opened.grades.resize(opened.students.size());
  return {{"students", opened.students.size()}};
}

Json answer_add_sheet(const Request& request) {
  OpenClass& opened = open_class();
  const teach::Gradebook sheet = sheet_in(request);
  try {
    const std::vector<teach::Person> listed = teach::people_in(sheet, opened.students);
    if (opened.sheets.insert(sheet.bytes).second) teach::add_missing(opened.students, listed);
  } catch (const Failure& failure) {
    if (failure.diagnostic().remedy != Remedy::name_a_column) throw;
    return {{"students", opened.students.size()}, {"aboutColumn", json_of(failure.diagnostic(), request)}};
  }
  opened.grades.resize(opened.students.size());
  // The sheet may spell a name better than a file's name did.
  for (std::size_t at = 0; at < opened.students.size(); ++at)
    opened.grades[at].person = opened.students[at].person;
  return {{"students", opened.students.size()}, {"aboutColumn", nullptr}};
}

Json answer_mark(const Request& request) {
  const teach::Student& student = open_class().students.at(position_in(request));
  const Json& mishap = request.fields.at("mishap");
  const StudentGrade& grade = grade_in(request) =
      teach::grade_student(mishap.is_null() ? student : after_mishap(student, mishap.get<std::string>()),
                           open_class().options, open_class().assignment, readers_of(request.host));
  return {{"fingerprint", fingerprint_of(student, grade)}, {"row", row_of(grade, request)}};
}

Json answer_rule(const Request& request) {
  const Json& given = request.fields.at("ruling");
  StudentGrade& grade = grade_in(request);
  grade.ruling = {};
  for (const auto& doubt : given.at("doubtsAreRight").items())
    grade.ruling.doubts_are_right[std::stoul(doubt.key())] = doubt.value().get<bool>();
  if (!given.at("score").is_null()) grade.ruling.score = given.at("score").get<double>();
  return row_of(grade, request);
}

Json answer_student_work(const Request& request) {
  const StudentGrade& grade = grade_in(request);
  Json work = marked_work_of(grade, request);
  work["exercises"] = exercises_of(grade, request);
  work["queries"] = queries_on(grade, std::nullopt, request);
  work["notes"] = teacher_remarks(grade, request.locale());
  work["handedIn"] = Json::array();
  for (const documents::File& file : open_class().students.at(position_in(request)).files)
    work["handedIn"].push_back(file.path);
  work["isOutOfMax"] = open_class().assignment.has_value();
  return work;
}

Json answer_handed_in(const Request& request) {
  const teach::Student& student = open_class().students.at(position_in(request));
  const documents::File& file = student.files.at(request.fields.at("file").get<std::size_t>());
  save(request.host, documents::bytes_of(file, documents::max_zip_bytes));
  return Json::object();
}

Json answer_grades(const Request& request) {
  save(request.host, teach::students_csv(open_class().grades, request.locale()));
  return Json::object();
}

Json answer_feedback(const Request& request) {
  const std::vector<StudentGrade>& grades = open_class().grades;
  const std::vector<std::string> paths = teach::feedback_paths(grades);
  for (std::size_t at = 0; at < grades.size(); ++at)
    save(request.host, teach::feedback_page(grades[at], request.locale()), paths[at]);
  return Json::object();
}

Json answer_gradebook(const Request& request) {
  const teach::FilledGradebook copy = teach::fill_gradebook(sheet_in(request), open_class().grades);
  save(request.host, copy.bytes);
  return {{"filled", copy.filled}, {"notes", texts_of(copy.notes, request)}};
}

}  // namespace kmachine::playground
