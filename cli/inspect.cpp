#include "syntax/inspect/inspect.hpp"

#include "cli/command.hpp"
#include "cli/flags.hpp"
#include "cli/input.hpp"
#include "cli/messages.hpp"
#include "machine/execution.hpp"
#include "machine/language_choice.hpp"
#include "stepper/dialogue.hpp"
#include "syntax/languages.hpp"
#include "text/decoding.hpp"
#include "traces/continuations.hpp"

namespace kmachine::cli {
namespace {

// The choices are those of `Aspect`, and then the one that takes a run.
constexpr Flag show{"show", "ast|tokens|core|indices|names|identifiers|constructors|cps|continuations",
                    &say::flag_show};
constexpr Flag substitution{"substitute", "'x := E'", &say::flag_substitute};

/// The name and the text of the value, in `x := e` or `[x := e]`.
std::pair<Symbol, std::string> substitution_in(const std::string& flag) {
  std::string text = decode(flag);
  if (text.starts_with('[') && text.ends_with(']')) text = text.substr(1, text.size() - 2);
  const std::size_t sign = text.find(":=");
  const auto [name, rest] = split_command(text.substr(0, sign));
  if (sign == std::string::npos || name.empty() || !rest.empty())
    throw Failure::bad_input(say::bad_flag_value("`--substitute`", "`x := e`", quote(flag)));
  return {Symbol(name), text.substr(sign + 2)};
}

Exit show_continuations(const Source& source, Language language, const Arguments& arguments,
                        const Console& console) {
  if (!runs_as_scheme(language)) require_functional(language, "`inspect`");
  const Program program = program_in(source, language, arguments, console);
  RunOptions options = shown_run_options_from(arguments);
  require_a_strategy_for(program, options.semantics);
  options.limits.steps = options.limits.steps.value_or(default_trace_steps);
  options.interrupt = &watch_for_interrupt();
  return report_run(print_continuations(program, source, options, console.locale(), Console::write), source,
                    language, arguments, console);
}

/// Lisp's functions are curried, and its definitions are `let`s. So a text that is Scheme too is converted as
/// Scheme, which keeps it as it was written.
Language language_for_cps(const Source& source, const Arguments& arguments, const Console& console) {
  const Language language = kmachine::language_of(source.name(), source.text());
  Diagnostic probe;
  if (language == Language::lisp)
    suggest_scheme(probe, {source.name(), source.text(), read_options_from(arguments)});
  return probe.remedy == Remedy::read_as_scheme ? Language::scheme : language_of(source, arguments, console);
}

Exit inspect_source(Source& source, Language language, const Arguments& arguments, const Console& console) {
  const ReadOptions reading = read_options_from(arguments);
  refuse_lambda(language, "`inspect`");
  if (arguments.text(show) == "cps" && reading.scope == Scope::dynamic)
    throw Failure::bad_input(say::flag_needs_flag("`--show cps`", "`--scope static`"));
  if (const std::optional<std::string> flag = arguments.text(substitution)) {
    const auto [name, value] = substitution_in(*flag);
    const std::string program(source.text());
    // Each is read alone first, so that a mistake is shown in the right one.
    static_cast<void>(inspect(source, language, Aspect::ast, reading, console.locale()));
    source = Source("<--substitute>", value);
    source = Source(source.name(), substituted_text(program, name, value, language, reading));
  }
  if (arguments.text(show) == "continuations")
    return show_continuations(source, language, arguments, console);
  const bool is_done = arguments.has(substitution) && !arguments.has(show);
  Console::write(is_done
                     ? std::string(source.text())
                     : inspect(source, language, arguments.choice<Aspect>(show), reading, console.locale()));
  return Exit::success;
}

// Free names are the point of the exercises on a program's text. So for those a text is Scheme only if it
// cannot be inspected as anything else.
Exit perform_inspect(const Arguments& arguments, const Console& console) {
  return with_source(input_from(arguments), console, [&](Source& source) {
    if (const std::optional<Language> asked = language_from(arguments))
      return inspect_source(source, *asked, arguments, console);
    if (arguments.text(show) == "cps")
      return inspect_source(source, language_for_cps(source, arguments, console), arguments, console);
    if (arguments.text(show) == "continuations" || arguments.text(show) == "constructors")
      return inspect_source(source, language_of(source, arguments, console), arguments, console);
    const Source given = source;
    try {
      return inspect_source(source, kmachine::language_of(given.name(), given.text()), arguments, console);
    } catch (const Failure&) {
      const bool is_in_the_flag = source.name() != given.name();
      if (is_in_the_flag || language_of(given, arguments, console) != Language::scheme) throw;
      return inspect_source(source, Language::scheme, arguments, console);
    }
  });
}

}  // namespace

Command inspect_command() {
  return {"inspect",
          &say::about_inspect,
          &say::program_usage,
          "inspect -e '{with {x 5} {+ x x}}' --show indices",
          joined({program_flags(), {&show, &substitution, &flag::scope}, limit_flags(), {&flag::max_state}}),
          perform_inspect};
}

}  // namespace kmachine::cli
