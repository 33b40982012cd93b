#include "traces/trace.hpp"

#include "cli/command.hpp"
#include "cli/flags.hpp"
#include "cli/input.hpp"

namespace kmachine::cli {
namespace {

constexpr Flag view{"view", "states|reductions", &say::flag_view};

Exit perform_trace(const Arguments& arguments, const Console& console) {
  TraceOptions options{page_from(arguments, console), run_options_from(arguments),
                       arguments.choice<View>(view), arguments.count(flag::from).value_or(0)};
  if (options.view == View::reductions && options.page.format == Format::html)
    throw Failure::bad_input(say::html_shows_states());
  if (options.view == View::reductions && options.run.semantics.machine == Machine::cek)
    throw Failure::bad_input(say::needs_substitution("`--view reductions`"));
  if (!options.run.limits.steps)
    options.run.limits.steps = std::max(options.from, options.from + default_trace_steps);

  return with_program(
      program_input_from(arguments), console, [&](const Program& program, const Source& source) {
        options.run.interrupt = &watch_for_interrupt();
        options.source = &source;
        options.page.notation.idiom = program.idiom;
        if (options.view == View::reductions && program.idiom.language == Language::lisp &&
            !arguments.has(flag::notation))
          options.page.notation.expressions = ExpressionSyntax::lisp;
        const Outcome outcome = write_trace(program.term, options, Console::write);
        if (outcome.steps < options.from)
          console.report({say::ended_before_from(outcome.steps), {}, {}, {}, Severity::warning});
        return console.report(outcome, source);
      });
}

}  // namespace

Command trace_command() {
  return {"trace",
          &say::about_trace,
          &say::program_usage,
          "trace -e '2 + letcc k in 3 + continue k 0' --format latex",
          joined({program_flags(),
                  page_flags(flag::trace_format),
                  {&view, &flag::from},
                  machine_flags(),
                  limit_flags(),
                  {&flag::max_state}}),
          perform_trace};
}

}  // namespace kmachine::cli
