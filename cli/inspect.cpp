#include "syntax/inspect/inspect.hpp"

#include "cli/command.hpp"
#include "cli/flags.hpp"
#include "cli/input.hpp"
#include "cli/messages.hpp"
#include "stepper/dialogue.hpp"
#include "syntax/languages.hpp"
#include "text/decoding.hpp"

namespace kmachine::cli {
namespace {

constexpr Flag show{"show", "ast|tokens|core|indices|names|identifiers|constructors", &say::flag_show};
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

Exit inspect_source(Source& source, Language language, const Arguments& arguments, const Console& console) {
  const ReadOptions reading = read_options_from(arguments);
  refuse_lambda(language, "`inspect`");
  if (const std::optional<std::string> flag = arguments.text(substitution)) {
    const auto [name, value] = substitution_in(*flag);
    const std::string program(source.text());
    // Each is read alone first, so that a mistake is shown in the right one.
    static_cast<void>(inspect(source, language, Aspect::ast, reading, console.locale()));
    source = Source("<--substitute>", value);
    source = Source(source.name(), substituted_text(program, name, value, language, reading));
  }
  const bool is_done = arguments.has(substitution) && !arguments.has(show);
  Console::write(is_done
                     ? std::string(source.text())
                     : inspect(source, language, arguments.choice<Aspect>(show), reading, console.locale()));
  return Exit::success;
}

// Nothing is run here, and free names are the point of the exercises. So a text is Scheme only if it cannot
// be inspected as anything else.
Exit perform_inspect(const Arguments& arguments, const Console& console) {
  return with_source(input_from(arguments), console, [&](Source& source) {
    if (const std::optional<Language> asked = language_from(arguments))
      return inspect_source(source, *asked, arguments, console);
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
          joined({program_flags(), {&show, &substitution, &flag::scope, &flag::max_bits, &flag::max_input}}),
          perform_inspect};
}

}  // namespace kmachine::cli
