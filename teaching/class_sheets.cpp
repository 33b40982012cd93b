#include "teaching/class_sheets.hpp"

#include <nlohmann/json.hpp>

#include "syntax/print/text.hpp"
#include "teaching/messages.hpp"
#include "teaching/sheet.hpp"

namespace kmachine::teach {
namespace {

/// Each program is compared with all the others.
constexpr std::size_t most_class_programs = 5000;

std::vector<Message> instructions_for(std::size_t max_skip) {
  if (max_skip == 0) return {say::exercise_instructions()};
  return {say::run_each_program(), say::steps_may_be_left_out(max_skip), say::key_steps_must_stay()};
}

nlohmann::ordered_json entry_for(const Person& student, std::span<const Term> programs) {
  nlohmann::ordered_json entry;
  if (!student.name.empty()) entry["name"] = student.name;
  if (!student.id.empty()) entry["id"] = student.id;
  for (const Term& program : programs) entry["programs"].push_back(to_text(program, Notation{}));
  return entry;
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
  std::vector<SheetPart> key;
  for (std::size_t at = 0; at < students.size(); ++at) {
    SheetPart part{std::span(programs).subspan(at * each, each), shown_name(students[at])};
    assignment["students"].push_back(entry_for(students[at], part.programs));
    key.push_back(part);
    part.instructions = instructions_for(max_skip);
    std::string& sheet = made.sheets.emplace_back();
    write_sheet({&part, 1}, Solutions::hidden, page, [&](std::string_view text) { sheet += text; });
  }
  write_sheet(key, Solutions::shown, page, [&](std::string_view text) { made.key += text; });
  made.assignment = assignment.dump(2) + "\n";
  return made;
}

}  // namespace kmachine::teach
