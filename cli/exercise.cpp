#include "teaching/exercise.hpp"

#include "cli/command.hpp"
#include "cli/flags.hpp"
#include "cli/messages.hpp"
#include "teaching/sheet.hpp"
#include "text/numeral.hpp"
#include "text/words.hpp"

namespace kmachine::cli {
namespace {

constexpr Flag seed{"seed", "N", &say::flag_seed};
constexpr Flag how_many{"count", "N", &say::flag_count};
constexpr Flag use{"use", "CONSTRUCTS", &say::flag_use};
constexpr Flag step_range{"steps", "MIN..MAX", &say::flag_steps};
constexpr Flag sheet_format{"format", "text|latex", &say::flag_format};
constexpr Flag solutions{"solutions", "", &say::flag_solutions};

teach::ExerciseRequest request_from(const Arguments& arguments) {
  constexpr std::uint64_t most_exercises = 10'000;
  const std::optional<std::string> names = arguments.text(use);
  teach::ExerciseRequest request = names ? teach::exercise_using(*names) : teach::ExerciseRequest{};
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

Exit perform_exercise(const Arguments& arguments, const Console& console) {
  arguments.refuse_files("exercise");
  Page page = page_from(arguments, console);
  if (arguments.text(sheet_format) == "latex")
    page = {Format::latex, Framing::standalone, page.notation, page.audience};
  teach::write_sheet(teach::make_exercises(request_from(arguments)),
                     arguments.has(solutions) ? teach::Solutions::shown : teach::Solutions::hidden, page,
                     Console::write);
  return Exit::success;
}

}  // namespace

Command exercise_command() {
  return {"exercise",
          &say::about_exercise,
          &say::flags_usage,
          "exercise --seed 2026 --count 3 --use letcc,continue,if --steps 15..30",
          {&seed, &how_many, &use, &step_range, &sheet_format, &solutions, &flag::notation, &flag::names,
           &flag::ascii},
          perform_exercise};
}

}  // namespace kmachine::cli
