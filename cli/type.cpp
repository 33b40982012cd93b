#include "cli/command.hpp"
#include "cli/flags.hpp"
#include "cli/input.hpp"
#include "cli/messages.hpp"
#include "syntax/languages.hpp"
#include "syntax/types/inference.hpp"

namespace kmachine::cli {
namespace {

Exit perform_type(const Arguments& arguments, const Console& console) {
  return with_source(input_from(arguments), console, [&](const Source& source) {
    const Language language = language_of(source, arguments, console);
    // A syntax error says more than a refusal.
    if (language == Language::scheme) program_in(source, language, arguments, console);
    require_functional(language, "`type`");
    const std::variant<Message, Diagnostic> typed =
        infer_type(program_in(source, language, arguments, console).term);
    if (const auto* error = std::get_if<Diagnostic>(&typed)) {
      console.report(*error, source);
      return Exit::failure;
    }
    Console::write(std::get<Message>(typed).in(console.locale()) + "\n");
    return Exit::success;
  });
}

}  // namespace

Command type_command() {
  return {"type",
          &say::about_type,
          &say::program_usage,
          "type -e 'λf. letcc k in f k'",
          joined({program_flags(), {&flag::max_bits, &flag::max_input}}),
          perform_type};
}

}  // namespace kmachine::cli
