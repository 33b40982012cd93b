#include "teaching/exercise.hpp"

#include <filesystem>

#include "cli/command.hpp"
#include "cli/flags.hpp"
#include "cli/input.hpp"
#include "cli/machines.hpp"
#include "cli/messages.hpp"
#include "cli/saving.hpp"
#include "teaching/assignment.hpp"
#include "teaching/class_sheets.hpp"
#include "teaching/file_names.hpp"
#include "teaching/roster.hpp"
#include "teaching/sheet.hpp"
#include "text/numeral.hpp"
#include "text/unicode.hpp"

namespace kmachine::cli {
namespace {

constexpr Flag seed{"seed", "N", &say::flag_seed};
constexpr Flag how_many{"count", "N", &say::flag_count};
constexpr Flag use{"use", "CONSTRUCTS", &say::flag_use};
constexpr Flag step_range{"steps", "MIN..MAX", &say::flag_steps};
constexpr Flag sheet_format{"format", "text|latex", &say::flag_format};
constexpr Flag solutions{"solutions", "", &say::flag_solutions};
constexpr Flag roster_file{"roster", "FILE", &say::flag_roster};
constexpr Flag sheets_folder{"output", "DIR", &say::flag_sheets_folder};
constexpr Flag sheets_max_skip{"max-skip", "N", &say::flag_max_skip};
constexpr Flag sheet_view{"view", "states|reductions", &say::flag_sheet_view};
constexpr Flag sheet_language{"language", "k|lisp|scheme|constructors|lambda", &say::flag_sheet_language};

/// These flags have the names and the values of an assignment's keys.
Flags subject_flags() {
  return {&flag::machine, &sheet_view, &sheet_language, &flag::strategy, &flag::scope};
}

teach::Subject subject_from(const Arguments& arguments) {
  teach::Subject subject;
  for (const Flag* flag : subject_flags()) {
    const std::optional<std::string> word = arguments.text(*flag);
    if (word && flag == &flag::machine) {
      // The sheets and their assignment name a file without the teacher's folders.
      const std::string name = std::filesystem::path(*word).filename().string();
      subject.set_machine(custom::names_a_file(name) == custom::names_a_file(*word) ? name : "./" + name,
                          machine_files_beside(*word));
    } else if (word) {
      subject.set(flag->name, *word);
    }
  }
  return subject;
}

teach::ExerciseRequest request_from(const Arguments& arguments) {
  constexpr std::uint64_t most_exercises = 10'000;
  teach::ExerciseRequest request = teach::exercise_on(subject_from(arguments), arguments.text(use));
  request.seed = arguments.count(seed).value_or(request.seed);
  request.count = arguments.count(how_many).value_or(request.count);
  if (request.count == 0 || request.count > most_exercises)
    throw Failure::bad_input(
        say::bad_flag_value("`--count`", "1..10000", quote(std::to_string(request.count))));
  if (const auto range = arguments.text(step_range)) {
    const std::size_t dots = range->find("..");
    const auto fewest = number_in(range->substr(0, dots));
    const auto most = dots == std::string::npos ? fewest : number_in(range->substr(dots + 2));
    if (!fewest || !most || *fewest > *most)
      throw Failure::bad_input(say::bad_flag_value("`--steps`", "`MIN..MAX`", quote(*range)));
    request.fewest_steps = *fewest;
    request.most_steps = *most;
  }
  return request;
}

/// Where a class's sheets go.
struct SheetPaths {
  std::string ending;
  std::filesystem::path sheets;
  std::filesystem::path key;
  std::filesystem::path assignment;

  SheetPaths(const std::filesystem::path& folder, Format format)
      : ending(format == Format::latex ? ".tex" : ".txt"),
        sheets(folder / "sheets"),
        key(folder / ("key" + ending)),
        assignment(folder / "assignment.json") {}
};

/// Sheets that were handed out cannot be marked without their assignment, so nothing is ever replaced.
void require_unused(const SheetPaths& paths) {
  for (const std::filesystem::path& path : {paths.assignment, paths.key, paths.sheets}) {
    std::error_code ignored;
    if (std::filesystem::exists(std::filesystem::symlink_status(path, ignored)))
      throw Failure::bad_input({say::would_replace(quote(path.string())), {}, say::choose_another_folder()});
  }
}

/// All or nothing.
void save_sheets(const teach::ClassSheets& made, std::span<const teach::Person> students,
                 const SheetPaths& paths) {
  try {
    const std::vector<std::string> names = teach::file_names_for(students);
    for (std::size_t at = 0; at < names.size(); ++at)
      save_file(paths.sheets / (names[at] + paths.ending), made.sheets[at]);
    save_file(paths.key, made.key);
    save_file(paths.assignment, made.assignment);
  } catch (const Failure& failure) {
    std::error_code ignored;
    std::filesystem::remove_all(paths.sheets, ignored);
    std::filesystem::remove(paths.key, ignored);
    throw Failure::bad_input({failure.diagnostic().message, {}, say::nothing_was_kept()});
  }
}

std::size_t max_skip_from(const Arguments& arguments) {
  constexpr std::uint64_t most = 1000;
  const bool is_a_chain = teach::is_a_chain(subject_from(arguments).options());
  const std::uint64_t steps =
      arguments.count(sheets_max_skip)
          .value_or(is_a_chain ? teach::max_skip_in_a_chain : teach::Assignment().max_skip);
  if (steps > most)
    throw Failure::bad_input(say::bad_flag_value("`--max-skip`", "0..1000", quote(std::to_string(steps))));
  return steps;
}

Exit write_class_sheets(const std::string& roster, const Arguments& arguments, const Console& console,
                        Page page) {
  std::vector<teach::Person> students;
  try {
    students = teach::read_roster(read_file(roster, limits_from(arguments).input_bytes));
  } catch (const Failure& failure) {
    return console.report(failure, Source(roster == "-" ? "<stdin>" : roster, ""));
  }
  const SheetPaths paths(arguments.text(sheets_folder).value_or("exercises"), page.format);
  require_unused(paths);
  // Files do not depend on the terminal in which they were asked for.
  page.audience.colour = Colour::off;
  page.width.reset();
  save_sheets(teach::make_class_sheets(students, request_from(arguments), max_skip_from(arguments), page),
              students, paths);
  for (const Message& line :
       {say::wrote_sheets(paths.sheets.string() + "/", students.size()), say::wrote_key(paths.key.string()),
        say::wrote_assignment(paths.assignment.string())})
    Console::write(printable(line.in(console.locale())) + "\n");
  return Exit::success;
}

Exit perform_exercise(const Arguments& arguments, const Console& console) {
  arguments.refuse_files("exercise");
  Page page = page_from(arguments, console);
  if (arguments.text(sheet_format) == "latex")
    page = {Format::latex, Framing::standalone, page.notation, page.audience};
  if (const std::optional<std::string> roster = arguments.text(roster_file)) {
    return write_class_sheets(*roster, arguments, console, page);
  }
  for (const Flag* flag : {&sheets_folder, &sheets_max_skip}) {
    if (arguments.has(*flag))
      throw Failure::bad_input(say::flag_needs_flag(quote("--" + std::string(flag->name)), "`--roster`"));
  }
  const teach::ExerciseRequest request = request_from(arguments);
  teach::write_sheet(teach::make_exercises(request),
                     arguments.has(solutions) ? teach::Solutions::shown : teach::Solutions::hidden, page,
                     Console::write, request.subject);
  return Exit::success;
}

}  // namespace

Command exercise_command() {
  return {"exercise",
          &say::about_exercise,
          &say::flags_usage,
          "exercise --seed 2026 --count 3 --use letcc,continue,if --steps 15..30",
          joined({{&seed, &how_many, &use, &step_range},
                  subject_flags(),
                  {&sheet_format, &solutions, &roster_file, &sheets_folder, &sheets_max_skip, &flag::notation,
                   &flag::names, &flag::ascii}}),
          perform_exercise};
}

}  // namespace kmachine::cli
