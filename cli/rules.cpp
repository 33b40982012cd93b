#include "cli/command.hpp"
#include "cli/flags.hpp"
#include "cli/input.hpp"
#include "cli/messages.hpp"
#include "machine/execution.hpp"
#include "syntax/languages.hpp"
#include "traces/rule_sheet.hpp"

namespace kmachine::cli {
namespace {

Exit perform_rules(const Arguments& arguments, const Console& console) {
  const Page page = page_from(arguments, console);
  const Semantics semantics = run_options_from(arguments).semantics;
  if (const custom::MachineFile* file = semantics.file) {
    const auto print_rules = [&](const Term& program) {
      Console::write(rule_sheet(*file, program, page));
      return Exit::success;
    };
    if (!names_a_program(arguments)) return print_rules({});
    return with_source(input_from(arguments), console, [&](const Source& source) {
      return print_rules(program_in(source, Language::custom, arguments, console).term);
    });
  }
  const auto print_sheet = [&](const std::vector<Schema>& rules) {
    Console::write(rule_sheet(rules, page));
    return Exit::success;
  };
  if (!names_a_program(arguments)) return print_sheet(schemas(semantics));
  return with_source(input_from(arguments), console, [&](const Source& source) {
    const Program program = program_in(source, language_of(source, arguments, console), arguments, console);
    refuse_lambda(program.idiom.language, "`rules`");
    if (runs_as_scheme(program.idiom.language)) require_a_strategy_for(program, semantics);
    return print_sheet(schemas_for(program.term, semantics));
  });
}

}  // namespace

Command rules_command() {
  return {
      "rules",
      &say::about_rules,
      &say::program_usage,
      "rules -e '2 + letcc k in continue k 0'",
      joined(
          {program_flags(), page_flags(flag::format), machine_flags(), {&flag::max_bits, &flag::max_input}}),
      perform_rules};
}

}  // namespace kmachine::cli
