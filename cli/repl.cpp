#include "stepper/repl.hpp"

#include "cli/command.hpp"
#include "cli/conversation.hpp"
#include "cli/flags.hpp"
#include "cli/messages.hpp"
#include "machine/execution.hpp"
#include "syntax/languages.hpp"

namespace kmachine::cli {
namespace {

Exit perform_repl(const Arguments& arguments, const Console& console) {
  if (arguments.machine_file)
    throw Failure::bad_input({say::flag_not_for_machine_file("`repl`"), {}, say::step_a_program_instead()});
  const Language language = language_from(arguments).value_or(Language::k);
  if (language != Language::scheme) require_functional(language, "`repl`");
  TraceOptions options = dialogue_options_from(arguments, console);
  require_a_strategy_for({.term = {}, .warnings = {}, .idiom = {language}}, options.run.semantics);
  options.run.interrupt = &watch_for_interrupt();

  converse(console, options.run.limits, [&](const Host& host) {
    std::unique_ptr<Dialogue> repl =
        make_repl(options, language_from(arguments), read_options_from(arguments), host);
    for (const std::string& path : arguments.files()) repl->take(":load " + path);
    return repl;
  });
  return Exit::success;
}

}  // namespace

Command repl_command() {
  return {"repl",
          &say::about_repl,
          &say::repl_usage,
          "repl --names english",
          joined({{&flag::language, &flag::argument_lists, &flag::strict, &flag::library},
                  page_flags(flag::format),
                  machine_flags(),
                  limit_flags(),
                  {&flag::max_state}}),
          perform_repl};
}

}  // namespace kmachine::cli
