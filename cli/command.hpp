#pragma once

#include "cli/arguments.hpp"
#include "cli/console.hpp"

namespace kmachine::cli {

struct Command {
  std::string_view name;
  const Phrase<>* about;
  const Phrase<>* usage;
  std::string_view example;
  Flags flags;
  Exit (*perform)(const Arguments&, const Console&);
};

Command run_command();
Command trace_command();
Command rules_command();
Command check_command();
Command step_command();
Command repl_command();
Command inspect_command();
Command type_command();
Command exercise_command();
Command grammar_command();
Command machines_command();
Command manual_command();

/// In the order of the help, each with the flags that all share.
std::vector<Command> commands();

}  // namespace kmachine::cli
