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

Exit perform_step(const Arguments& arguments, const Console& console) {
  if (!names_a_program(arguments)) throw Failure::bad_input(say::no_program());
  TraceOptions options = dialogue_options_from(arguments, console);
  if (arguments.has(quiz) && options.run.semantics.machine == Machine::cek)
    throw Failure::bad_input(say::needs_substitution("`--quiz`"));
  return with_source(input_from(arguments), console, [&](const Source& source) {
    // Far more than anyone steps through, and soon reached by a loop that never reads.
    constexpr std::uint64_t turns_searched_for_input = 10'000'000;
    Program program = program_in(source, language_of(source, arguments, console), arguments, console);
    refuse_lambda(program.idiom.language, "`step`");
    if (arguments.has(quiz)) refuse_scheme(program.idiom.language, "`--quiz`");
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
                  {&quiz},
                  page_flags(flag::format),
                  {&flag::library, &flag::from, &flag::input},
                  machine_flags(),
                  limit_flags(),
                  {&flag::max_state}}),
          perform_step};
}

}  // namespace kmachine::cli
