#include "teaching/class_sheets.hpp"

#include <sstream>

#include <nlohmann/json.hpp>

#include "teaching/messages.hpp"
#include "teaching/sheet.hpp"

namespace kmachine::teach {
namespace {

/// Each program is compared with all the others.
constexpr std::size_t most_class_programs = 5000;

nlohmann::ordered_json entry_for(const Person& student, std::span<const Term> programs,
                                 const Subject& subject) {
  nlohmann::ordered_json entry;
  if (!student.name.empty()) entry["name"] = student.name;
  if (!student.id.empty()) entry["id"] = student.id;
  for (const Term& program : programs) entry["programs"].push_back(assigned_text(program, subject));
  return entry;
}

/// Blank lines are kept, so that an error has the number of its line in the file.
std::vector<std::string> lines_in(const std::string& text) {
  std::vector<std::string> lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  return lines;
}

}  // namespace

ClassSheets make_class_sheets(std::span<const Person> students, ExerciseRequest request, std::size_t max_skip,
                              const Page& page) {
  const auto each = static_cast<std::size_t>(request.count);
  request.count *= students.size();
  if (request.count > most_class_programs)
    throw Failure::limit({say::class_too_big(students.size(), each, most_class_programs)});
  request.variety = Variety::far_apart;
  const std::vector<Term> programs = make_exercises(request);

  ClassSheets made;
  nlohmann::ordered_json assignment{{"version", 2}, {"points", 10}, {"max_skip", max_skip}};
  const Subject& subject = request.subject;
  for (const auto& [name, word] : subject.words()) assignment[std::string(name)] = word;
  for (const auto& [path, text] : subject.machine_files) assignment["machine_files"][path] = lines_in(text);
  std::vector<SheetPart> key;
  for (std::size_t at = 0; at < students.size(); ++at) {
    SheetPart part{std::span(programs).subspan(at * each, each), shown_name(students[at])};
    assignment["students"].push_back(entry_for(students[at], part.programs, subject));
    key.push_back(part);
    part.instructions = instructions_for(subject, max_skip);
    std::string& sheet = made.sheets.emplace_back();
    write_sheet(
        {&part, 1}, Solutions::hidden, page, [&](std::string_view text) { sheet += text; }, subject);
  }
  write_sheet(
      key, Solutions::shown, page, [&](std::string_view text) { made.key += text; }, subject);
  made.assignment = assignment.dump(2) + "\n";
  return made;
}

}  // namespace kmachine::teach
