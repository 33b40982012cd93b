#include "traces/check/check.hpp"

#include <algorithm>

#include <unistd.h>

#include "cli/command.hpp"
#include "cli/flags.hpp"
#include "cli/input.hpp"
#include "syntax/messages/commands.hpp"
#include "syntax/words.hpp"
#include "traces/check/report_formats.hpp"

namespace kmachine::cli {
namespace {

using namespace check;

enum class ReportFormat : std::uint8_t { text, json };

constexpr Flag format{"format", "text|json", &say::flag_format};
constexpr Flag text{"expression", "TEXT", &say::flag_derivation, 'e'};
constexpr Flag against{"against", "PROGRAM", &say::flag_against};
constexpr Flag strict{"strict", "", &say::flag_strict_check};
constexpr Flag k_strategy{"strategy", "value|name", &say::flag_k_strategy};
constexpr Flag no_skip{"no-skip", "RULES", &say::flag_no_skip};

std::vector<Rule> rules_named(const std::string& names) {
  std::vector<Rule> rules;
  for (const std::string_view listed : split(names, ',')) {
    for (const std::string_view name : split(listed)) {
      const std::optional<Rule> rule = rule_named(name);
      if (!rule) throw Failure::bad_input({say::unknown_rule(quote(name)), {}, say::see("`kmachine rules`")});
      rules.push_back(*rule);
    }
  }
  return rules;
}

FileReport report_on(const std::string& path, const CheckOptions& options) {
  const std::string name = path == "-" ? "<stdin>" : path;
  try {
    return check_file(name, read_file(path, options.limits.input_bytes), options);
  } catch (const Failure& failure) {
    return {.path = name, .failure = failure};
  }
}

Exit exit_for(const FileReport& report) {
  if (report.failure) return report.failure->cause() == Failure::Cause::limit ? Exit::limit : Exit::bad_input;
  return std::all_of(report.derivations.begin(), report.derivations.end(),
                     [](const Derivation& derivation) { return derivation.is_correct(); })
             ? Exit::success
             : Exit::failure;
}

Exit check_all(const Arguments& arguments, const Console& console, const CheckOptions& options) {
  std::vector<std::string> paths = arguments.files();
  if (paths.empty() && !arguments.has(text)) {
    if (isatty(STDIN_FILENO) != 0) throw Failure::bad_input(say::no_homework());
    paths.emplace_back("-");
  }
  const bool is_text = arguments.choice<ReportFormat>(format) == ReportFormat::text;
  std::vector<FileReport> reports;
  Exit worst = Exit::success;
  const auto add = [&](FileReport report) {
    if (is_text)
      Console::write((reports.empty() || report.derivations.empty() ? "" : "\n") +
                     text_report(report, console.audience()));
    if (report.failure) console.report(report.failure->diagnostic(), Source(report.path, ""));
    worst = std::max(worst, exit_for(report));
    reports.push_back(std::move(report));
  };
  if (const auto written = arguments.text(text)) add(check_file("<-e>", *written, options));
  for (const std::string& path : paths) add(report_on(path, options));
  if (!is_text) Console::write(json_report(reports, console.locale()));
  return worst;
}

Exit perform_check(const Arguments& arguments, const Console& console) {
  CheckOptions options{.strictness = arguments.has(strict) ? Strictness::strict : Strictness::lenient,
                       .no_skip = rules_named(arguments.text(no_skip).value_or("")),
                       .strategy = arguments.choice<Strategy>(k_strategy),
                       .limits = limits_from(arguments)};
  const std::optional<std::string> assigned = arguments.text(against);
  if (!assigned) return check_all(arguments, console, options);

  const bool is_file = access(assigned->c_str(), F_OK) == 0 ||
                       (assigned->ends_with(".k") && assigned->find_first_of(" (\\") == std::string::npos &&
                        !assigned->starts_with("λ"));
  return with_program(
      {is_file ? assigned : std::nullopt, *assigned, "<--against>", options.limits.input_bytes}, console,
      [&](const Program& program, const Source&) {
        options.against = program.term;
        return check_all(arguments, console, options);
      });
}

}  // namespace

Command check_command() {
  return {"check",
          &say::about_check,
          &say::check_usage,
          "check -e '□ ≻ ¬true → not(-) ≻ true → not(-) ≺ true → □ ≺ false'",
          joined({{&text, &format, &against, &strict, &no_skip, &k_strategy}, limit_flags()}),
          perform_check};
}

}  // namespace kmachine::cli
