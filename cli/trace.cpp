
#include "extras/stack_code/trace.hpp"

#include "cli/command.hpp"
#include "cli/flags.hpp"
#include "cli/input.hpp"
#include "cli/messages.hpp"
#include "cli/typed_integers.hpp"
#include "machine/execution.hpp"
#include "stepper/write_trace.hpp"
#include "syntax/constructors/translation.hpp"
#include "syntax/languages.hpp"
#include "syntax/messages.hpp"
#include "traces/lambda_trace.hpp"

namespace kmachine::cli {
namespace {

Outcome trace_source(const Source& source, Language language, const Arguments& arguments,
                     const Console& console, TraceOptions options) {
  options.run.interrupt = &watch_for_interrupt();
  options.source = &source;
  const MoreInput input = input_for(source, arguments, console);
  require_flags_for(language, arguments);
  if (language == Language::pcode) {
    require_flags_for_stack_code(arguments);
    return pcode::write_trace(pcode::read_code(source.text(), options.run.limits.integer_bits), options,
                              input, Console::write);
  }

  if (options.view == View::environments && !runs_as_scheme(language))
    require_functional(language, "`--view environments`");
  Program program = program_in(source, language, arguments, console);
  if (language == Language::lambda) {
    if (options.page.format == Format::html) refuse_lambda(language, "`--format html`");
    if (options.page.notation.has_constructors()) refuse_lambda(language, "`--notation constructors`");
    options.run.limits.steps = arguments.count(flag::max_steps);
    return lambda::print_trace(program, arguments.choice<lambda::Order>(flag::order), options,
                               Console::write);
  }
  if (options.page.notation.has_constructors()) program = constructors::translated(std::move(program));
  gather_input(program, options.run, input);
  options.page.notation.idiom = program.idiom;
  if (options.view != View::states && program.idiom.language == Language::lisp &&
      !arguments.has(flag::trace_notation))
    options.page.notation.expressions = ExpressionSyntax::lisp;
  Outcome outcome = write_trace(program.term, options, Console::write);
  if (outcome.steps < options.from) console.report(warning_at({}, say::ended_before_from(outcome.steps)));
  return outcome;
}

Exit perform_trace(const Arguments& arguments, const Console& console) {
  TraceOptions options{page_from(arguments, console), shown_run_options_from(arguments),
                       arguments.choice<View>(flag::view), arguments.count(flag::from).value_or(0)};
  if (options.view != View::states && options.page.format == Format::html)
    throw Failure::bad_input(
        say::html_lacks_view(quote("--view " + arguments.text(flag::view).value_or(""))));
  if (options.view == View::environments && arguments.text(flag::machine) == "k")
    throw Failure::bad_input(say::needs_environments("`--view environments`"));
  if (options.view == View::environments && arguments.has(flag::from))
    throw Failure::bad_input(
        say::flag_needs_flag("`--from`", say::either("`--view states`", "`--view reductions`")));
  if (options.view == View::reductions && options.run.semantics.machine == Machine::cek)
    throw Failure::bad_input(say::needs_substitution("`--view reductions`"));
  if (!options.run.limits.steps)
    options.run.limits.steps = std::max(options.from, options.from + default_trace_steps);

  return with_source(input_from(arguments), console, [&](const Source& source) {
    const Language language = language_of(source, arguments, console);
    return report_run(trace_source(source, language, arguments, console, options), source, language,
                      arguments, console);
  });
}

}  // namespace

Command trace_command() {
  return {"trace",
          &say::about_trace,
          &say::program_usage,
          "trace -e '2 + letcc k in 3 + continue k 0' --format latex",
          joined({program_flags(),
                  page_flags(flag::trace_format, flag::trace_notation),
                  {&flag::view, &flag::order, &flag::library, &flag::from, &flag::input},
                  machine_flags(),
                  limit_flags(),
                  {&flag::max_state}}),
          perform_trace};
}

}  // namespace kmachine::cli
