#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/command.hpp"
#include "cli/flags.hpp"
#include "cli/help.hpp"
#include "cli/messages.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

// The manual page and the shells' completions, made from the commands themselves so that they cannot drift.
#include <algorithm>

#include "machine/custom/reader.hpp"

namespace kmachine::cli {
namespace {

enum class ManualFormat : std::uint8_t { man, bash, zsh };
constexpr Flag manual_format{"format", "man|bash|zsh", &say::flag_manual_format};

/// What a flag takes, apart by spaces, if it has choices.
std::string choices_of(const Flag& flag) {
  std::vector<std::string_view> choices = split(flag.has_choices() ? flag.value : "", '|');
  if (std::erase(choices, "NAME") + std::erase(choices, "FILE") > 0) {
    for (const custom::ShippedMachine& machine : custom::shipped_machines()) {
      if (std::find(choices.begin(), choices.end(), machine.name) == choices.end())
        choices.push_back(machine.name);
    }
  }
  return fmt::format("{}", fmt::join(choices, " "));
}

/// What is between backquotes is bold, and all past ASCII is by number, which any groff reads.
std::string roff(std::string_view text) {
  std::string escaped = "\\&";
  bool in_code = false;
  for (const char32_t code : code_points(text)) {
    if (code == '`') {
      escaped += std::exchange(in_code, !in_code) ? "\\fR" : "\\fB";
    } else if (code == '-') {
      escaped += "\\-";
    } else if (code == '\\' || code == '\'') {
      escaped += code == '\\' ? "\\e" : "\\(aq";
    } else {
      escaped += is_ascii(code) ? std::string(1, static_cast<char>(code))
                                : fmt::format("\\[u{:04X}]", static_cast<unsigned>(code));
    }
  }
  return escaped + "\n";
}

std::string manual_page(Locale locale) {
  const auto words = [&](const Message& message) { return roff(message.in(locale)); };
  std::string page = ".TH KMACHINE 1 \"\" \"kmachine " KMACHINE_VERSION "\"\n.nh\n.ad l\n";
  page += ".SH " + say::manual_name().in(locale) + "\nkmachine \\- " + words(say::manual_summary());
  page += ".SH " + words(say::manual_synopsis()) + roff("`kmachine` " + say::general_usage().in(locale));
  page += ".SH " + words(say::manual_description()) + words(say::about()) + words(say::manual_conventions());
  page += ".SH " + words(say::manual_commands());
  for (const Command& command : commands()) {
    page += ".SS " + roff(fmt::format("kmachine {} {}", command.name, (*command.usage)().in(locale))) +
            words((*command.about)());
    for (const Flag* flag : command.flags)
      page += ".TP\n" + roff("`" + spelling_of(*flag, locale) + "`") + words((*flag->help)());
    page += ".PP\n" + roff(fmt::format("{}: `kmachine {}`", say::example().in(locale), command.example));
  }
  return page + ".SH " + words(say::manual_exit_status()) + words(say::manual_exit_codes());
}

std::string bash_completions() {
  std::string names;
  std::string cases;
  for (const Command& command : commands()) {
    std::string flags;
    for (const Flag* flag : command.flags) {
      flags += fmt::format(" --{}", flag->name);
      if (flag->has_choices())
        cases += fmt::format("    '{} --{}') words='{}' ;;\n", command.name, flag->name, choices_of(*flag));
    }
    names += fmt::format(" {}", command.name);
    cases += fmt::format("    '{} '*) [[ $word != -* ]] || words='{}' ;;\n", command.name, flags.substr(1));
  }
  return fmt::format(R"(_kmachine() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} before=${{COMP_WORDS[COMP_CWORD - 1]}} words=
  # Bash makes three words of --flag=value.
  [[ $before != = ]] || before=${{COMP_WORDS[COMP_CWORD - 2]}}
  [[ $word != = ]] || word=
  case "${{COMP_WORDS[1]}} $before" in
{}  esac
  ((COMP_CWORD > 1)) || words='--help --version{}'
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}}
complete -o default -F _kmachine kmachine
)",
                     cases, names);
}

/// For a place between single quotes in a specification of `_arguments`.
std::string zsh_escaped(std::string_view text) {
  std::string escaped;
  for (const char byte : text) {
    if (std::string_view("[]:\\").find(byte) != std::string_view::npos) escaped += '\\';
    if (byte != '`' && byte != '\'') escaped += byte;
  }
  return escaped;
}

std::string zsh_completions(Locale locale) {
  std::string names;
  std::string cases;
  for (const Command& command : commands()) {
    names += fmt::format("    '{}:{}'\n", command.name, zsh_escaped((*command.about)().in(locale)));
    cases += fmt::format("  {}) _arguments \\\n", command.name);
    for (const Flag* flag : command.flags) {
      const std::string action = flag->has_choices() ? "(" + choices_of(*flag) + ")" : "_files";
      const std::string value = flag->value.empty() ? "" : fmt::format(":{}:{}", flag->name, action);
      cases += fmt::format("    '--{}{}[{}]{}' \\\n", flag->name, value.empty() ? "" : "=",
                           zsh_escaped((*flag->help)().in(locale)), value);
    }
    cases += "    '*:file:_files' ;;\n";
  }
  return fmt::format(R"(#compdef kmachine
if ((CURRENT == 2)); then
  local -a subcommands=(
{}  )
  _describe command subcommands
  return
fi
shift words
((CURRENT--))
case $words[1] in
{}esac
)",
                     names, cases);
}

Exit perform_manual(const Arguments& arguments, const Console& console) {
  arguments.refuse_files("manual");
  switch (arguments.choice<ManualFormat>(manual_format)) {
    case ManualFormat::man: Console::write(manual_page(console.locale())); break;
    case ManualFormat::bash: Console::write(bash_completions()); break;
    case ManualFormat::zsh: Console::write(zsh_completions(console.locale())); break;
  }
  return Exit::success;
}

}  // namespace

Command manual_command() {
  return {"manual",         &say::about_manual, &say::flags_usage, "manual --format bash",
          {&manual_format}, perform_manual};
}

}  // namespace kmachine::cli
