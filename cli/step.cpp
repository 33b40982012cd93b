#include "cli/command.hpp"
#include "cli/conversation.hpp"
#include "cli/flags.hpp"
#include "cli/input.hpp"
#include "cli/messages.hpp"
#include "cli/typed_integers.hpp"
#include "machine/execution.hpp"
#include "stepper/stepper.hpp"
#include "syntax/languages.hpp"

namespace kmachine::cli {
namespace {

constexpr Flag quiz{"quiz", "", &say::flag_quiz};
constexpr Flag quiz_view{"view", "states|reductions", &say::flag_quiz_view};

/// Scheme and the λ-calculus have a quiz only on their reductions.
View view_for_a_quiz(Language language, const Arguments& arguments, const Semantics& semantics) {
  const bool has_no_states = language == Language::scheme || language == Language::lambda;
  const View view =
      has_no_states && !arguments.has(quiz_view) ? View::reductions : arguments.choice<View>(quiz_view);
  if (view == View::states && has_no_states) throw Failure::bad_input(say::quiz_only_on_reductions());
  if (view == View::reductions && semantics.machine == Machine::cek)
    throw Failure::bad_input(say::needs_substitution("`--view reductions`"));
  return view;
}

Exit perform_step(const Arguments& arguments, const Console& console) {
  if (!names_a_program(arguments)) throw Failure::bad_input(say::no_program());
  TraceOptions options = dialogue_options_from(arguments, console);
  if (arguments.has(quiz_view) && !arguments.has(quiz))
    throw Failure::bad_input(say::flag_needs_flag("`--view`", "`--quiz`"));
  return with_source(input_from(arguments), console, [&](const Source& source) {
    // Far more than anyone steps through, and soon reached by a loop that never reads.
    constexpr std::uint64_t turns_searched_for_input = 10'000'000;
    Program program = program_in(source, language_of(source, arguments, console), arguments, console);
    if (arguments.has(quiz)) {
      require_flags_for(program.idiom.language, arguments);
      options.view = view_for_a_quiz(program.idiom.language, arguments, options.run.semantics);
    } else {
      refuse_lambda(program.idiom.language, "`step`");
    }
    RunOptions gathering = options.run;
    gathering.limits.steps = gathering.limits.steps.value_or(turns_searched_for_input);
    gather_input(program, gathering, input_for(source, arguments, console, Piped::shared));
    options.source = &source;
    options.page.notation.idiom = program.idiom;
    options.run.interrupt = &watch_for_interrupt();
    converse(console, options.run.limits, [&](const Host& host) {
      return (arguments.has(quiz) ? make_quiz : make_stepper)(State::initial(program.term), options, host);
    });
    return Exit::success;
  });
}

}  // namespace

Command step_command() {
  return {"step",
          &say::about_step,
          &say::program_usage,
          "step -e '2 + letcc k in 3 + continue k 0'",
          joined({program_flags(),
                  {&quiz, &quiz_view},
                  page_flags(flag::format),
                  {&flag::library, &flag::from, &flag::input},
                  machine_flags(),
                  limit_flags(),
                  {&flag::max_state}}),
          perform_step};
}

}  // namespace kmachine::cli
