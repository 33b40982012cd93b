#include "cli/command.hpp"
#include "cli/flags.hpp"
#include "cli/input.hpp"
#include "cli/messages.hpp"
#include "extras/ll1/messages.hpp"
#include "extras/ll1/reader.hpp"
#include "extras/ll1/reports.hpp"
#include "extras/ll1/transform.hpp"
#include "extras/ll1/warnings.hpp"
#include "text/decoding.hpp"
#include "text/messages.hpp"

namespace kmachine::cli {
namespace {

constexpr Flag grammar_text{"expression", "TEXT", &say::flag_grammar_text, 'e'};
constexpr Flag rounds{"rounds", "", &say::flag_rounds};
constexpr Flag transform{"transform", "", &say::flag_transform};
constexpr Flag sentence{"parse", "TEXT", &say::flag_parse};

Diagnostic first_conflict(const Message& message, const grammar::Grammar& grammar,
                          const grammar::Analysis& analysis) {
  const grammar::Conflict& conflict = analysis.conflicts.front();
  return {say::sentences(message, describe(conflict, grammar, grammar::Spelling(grammar))),
          grammar.nonterminals[conflict.nonterminal].span};
}

Exit report_on(const Source& source, const Arguments& arguments, const Console& console) {
  TraceOptions options{page_from(arguments, console), {.limits = limits_from(arguments)}};
  options.run.limits.steps = options.run.limits.steps.value_or(default_trace_steps);
  grammar::Grammar grammar = grammar::read_grammar(source.text());
  for (const Diagnostic& warning : warnings_about(grammar)) console.report(warning, source);
  if (arguments.has(transform)) grammar = transformed(grammar);
  const grammar::Analysis analysis(grammar);
  const bool is_ll1 = analysis.conflicts.empty();

  if (const std::optional<std::string> text = arguments.text(sentence)) {
    if (is_ll1) {
      const Source typed("<--parse>", decode(*text));
      return console.report(write_parse(grammar, analysis, typed.text(), options, Console::write), typed);
    }
    Diagnostic refusal = first_conflict(say::parser_needs_ll1(), grammar, analysis);
    if (!arguments.has(transform)) refusal.help = say::try_transform();
    console.report(refusal, source);
    return Exit::failure;
  }
  if (arguments.has(transform) && !arguments.has(rounds)) {
    write_grammar(grammar, options.page, Console::write);
    if (is_ll1) return Exit::success;
    const Diagnostic remaining = first_conflict(say::still_not_ll1(), grammar, analysis);
    console.report(warning_at(remaining.span, remaining.message), source);
    return Exit::success;
  }
  write_analysis(grammar, analysis, arguments.has(rounds) ? grammar::Rounds::shown : grammar::Rounds::hidden,
                 options.page, Console::write);
  return is_ll1 ? Exit::success : Exit::failure;
}

Exit perform_grammar(const Arguments& arguments, const Console& console) {
  return with_source(input_from(arguments, grammar_text), console,
                     [&](const Source& source) { return report_on(source, arguments, console); });
}

}  // namespace

Command grammar_command() {
  return {"grammar",
          &say::about_grammar,
          &say::program_usage,
          "grammar -e 'E -> E + num | num' --transform --parse 'num + num'",
          {&grammar_text, &rounds, &transform, &sentence, &flag::trace_format, &flag::standalone,
           &flag::ascii, &flag::width, &flag::max_steps, &flag::max_input},
          perform_grammar};
}

}  // namespace kmachine::cli
