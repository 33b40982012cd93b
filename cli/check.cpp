#include <algorithm>

#include <unistd.h>

#include "checker/models.hpp"
#include "cli/command.hpp"
#include "cli/flags.hpp"
#include "cli/input.hpp"
#include "cli/machines.hpp"
#include "cli/marking.hpp"
#include "machine/messages.hpp"
#include "syntax/languages.hpp"

namespace kmachine::cli {
namespace {

using check::Strictness;

constexpr Flag against{"against", "PROGRAM", &say::flag_against};
constexpr Flag strict{"strict", "", &say::flag_strict_check};
constexpr Flag marked_view{"view", "states|reductions", &say::flag_marked_view};
constexpr Flag marked_language{"language", "k|lisp|scheme|lambda|constructors", &say::flag_marked_language};
constexpr Flag no_skip{"no-skip", "RULES", &say::flag_no_skip};
constexpr Flag mark_rules{"rules", "", &say::flag_mark_rules};

Exit check_all(const Arguments& arguments, const Console& console, const Marker& marker) {
  if (arguments.has(check_flag::column) && !arguments.has(check_flag::gradebook))
    throw Failure::bad_input(say::column_needs_gradebook());
  const bool is_by_student = arguments.has(check_flag::by_student) || arguments.has(check_flag::student) ||
                             arguments.has(check_flag::feedback) || arguments.has(check_flag::gradebook) ||
                             arguments.choice<ReportFormat>(check_flag::format) >= ReportFormat::gradescope ||
                             (marker.assignment && !marker.assignment->students.empty());
  return (is_by_student ? check_students : check_files)(arguments, console, marker);
}

void choose_what_is_marked(check::CheckOptions& options, const Arguments& arguments) {
  constexpr std::array languages{Language::k, Language::lisp, Language::scheme, Language::lambda,
                                 Language::constructors};
  const Semantics semantics = run_options_from(arguments).semantics;
  options.strategy = semantics.strategy;
  options.machine = semantics.machine;
  options.scope = semantics.scope;
  options.machine_file = arguments.machine_file;
  options.view = arguments.choice<View>(marked_view);
  if (arguments.has(marked_language))
    options.language = languages.at(arguments.choice<std::size_t>(marked_language));
  // States are written in K, so any other language means its chains.
  if (options.language.value_or(Language::k) != Language::k && !arguments.has(marked_view))
    options.view = View::reductions;
  if (options.view == View::states) return;
  if (options.machine == Machine::cek)
    throw Failure::bad_input(say::needs_substitution("`--view reductions`"));
  if (options.marks_rules) throw Failure::bad_input(say::flag_needs_flag("`--rules`", "`--view states`"));
}

Exit perform_check(const Arguments& arguments, const Console& console) {
  Marker marker{{.strictness = arguments.has(strict) ? Strictness::strict : Strictness::lenient,
                 .limits = limits_from(arguments, check::default_limits),
                 .marks_rules = arguments.has(mark_rules),
                 .explains = arguments.has(check_flag::explain)}};
  choose_what_is_marked(marker.options, arguments);
  const std::size_t max_bytes = marker.options.limits.input_bytes;

  if (const std::optional<std::string> path = arguments.text(check_flag::assignment)) {
    const Exit read = with_source({path, "", "", max_bytes}, console, [&](const Source& source) {
      marker.assignment = teach::read_assignment(source.text(), marker.options, machine_files_beside(*path));
      marker.options = marker.assignment->subject.options(marker.options);
      return Exit::success;
    });
    if (read != Exit::success) return read;
  }
  marker.options.no_skip =
      teach::rules_in(arguments.text(no_skip).value_or(""), {.machine_file = marker.options.machine_file});
  const std::optional<std::string> assigned = arguments.text(against);
  if (!assigned) return check_all(arguments, console, marker);

  const bool is_file = access(assigned->c_str(), F_OK) == 0 ||
                       (assigned->ends_with(".k") && assigned->find_first_of(" (\\") == std::string::npos &&
                        !assigned->starts_with("λ"));
  return with_source({is_file ? assigned : std::nullopt, *assigned, "<--against>", max_bytes}, console,
                     [&](const Source& source) {
                       if (marker.options.machine_file) {
                         // A syntax error is reported here, with its place.
                         check::program_for(marker.options, source.text());
                         marker.against.emplace(source.text(), Language::custom);
                         return check_all(arguments, console, marker);
                       }
                       const Language language = marker.options.language
                                                     ? *marker.options.language
                                                     : language_of(source, arguments, console);
                       const Program program = program_in(source, language, arguments, console);
                       if (marker.options.view == View::states)
                         refuse_scheme(program.idiom.language, "`check`");
                       if (marker.options.view == View::reductions)
                         marker.options.language = program.idiom.language;
                       marker.against.emplace(source.text(), program.idiom.language);
                       return check_all(arguments, console, marker);
                     });
}

}  // namespace

Command check_command() {
  return {"check",
          &say::about_check,
          &say::check_usage,
          "check -e '□ ≻ ¬true → not(-) ≻ true → not(-) ≺ true → □ ≺ false'",
          joined({{&check_flag::text, &check_flag::format, &against, &strict, &no_skip, &mark_rules,
                   &check_flag::explain, &check_flag::assignment, &check_flag::by_student,
                   &check_flag::student, &check_flag::feedback, &check_flag::gradebook, &check_flag::column,
                   &marked_view, &marked_language, &flag::machine, &flag::strategy, &flag::scope},
                  limit_flags()}),
          perform_check};
}

}  // namespace kmachine::cli
