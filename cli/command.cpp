#include "cli/command.hpp"

#include "cli/flags.hpp"

namespace kmachine::cli {

std::vector<Command> commands() {
  std::vector<Command> all{run_command(),      trace_command(),   rules_command(),    check_command(),
                           step_command(),     repl_command(),    type_command(),     inspect_command(),
                           exercise_command(), grammar_command(), machines_command(), manual_command()};
  for (Command& command : all) command.flags.insert(command.flags.end(), {&flag::lang, &flag::help});
  return all;
}

}  // namespace kmachine::cli
