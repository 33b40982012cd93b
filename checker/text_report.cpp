#include <fmt/format.h>

#include "checker/messages.hpp"
#include "checker/report_formats.hpp"
#include "text/messages.hpp"
#include "text/unicode.hpp"

namespace kmachine::check {
namespace {

constexpr std::size_t label_width = 12;
constexpr std::size_t longest_line = 400;

std::string labelled(const Message& label, const std::string& text, Audience audience) {
  return paint(fmt::format("  {:>{}} ", label.in(audience.locale) + ":", label_width - 1), ink::faint,
               audience.colour) +
         text + "\n";
}

/// The text under its label, and a line of carets under its marks.
std::string shown(const Message& label, const MarkedText& marked, std::string_view ink, Audience audience) {
  if (marked.text.empty()) return "";
  if (marked.marks.empty()) return labelled(label, printable(shortened(marked.text, longest_line)), audience);
  std::string text;
  std::string carets;
  std::size_t done = 0;
  for (const Span mark : marked.marks) {
    const std::string before = printable(marked.text.substr(done, mark.begin - done));
    const std::string part = printable(marked.text.substr(mark.begin, mark.end - mark.begin));
    text += before + paint(part, ink, audience.colour);
    carets += std::string(display_width(before), ' ') + std::string(display_width(part), '^');
    done = mark.end;
  }
  return labelled(label, text + printable(marked.text.substr(done)), audience) +
         std::string(label_width + 2, ' ') + paint(carets, ink, audience.colour) + "\n";
}

}  // namespace

std::string verdict_text(const Derivation& derivation, Audience audience) {
  const Locale locale = audience.locale;
  const std::size_t errors = derivation.count(Severity::error);
  const std::size_t warnings = derivation.count(Severity::warning);
  std::string counts;
  if (errors > 0) counts += ": " + (errors == 1 ? say::one_error() : say::errors(errors)).in(locale);
  if (warnings > 0)
    counts += (errors > 0 ? ", " : ": ") +
              (warnings == 1 ? say::one_warning() : say::warnings(warnings)).in(locale);

  constexpr std::size_t longest_value = 200;
  Message truth = derivation.why_no_result.empty() ? say::unknown_result()
                                                   : say::no_result_because(derivation.why_no_result);
  if (derivation.result) truth = Message(shortened(*derivation.result, longest_value));
  const Message written = derivation.written_result
                              ? Message(shortened(*derivation.written_result, longest_value))
                              : say::no_result();
  const std::string word = (errors == 0 ? say::verdict_correct() : say::verdict_wrong()).in(locale);
  return paint(word, errors == 0 ? ink::good : ink::error, audience.colour) + counts + ". " +
         printable(say::results(truth, written).in(locale));
}

Message heading_of(const Derivation& derivation) {
  const Message lines =
      derivation.first_line == derivation.last_line
          ? say::line_number(derivation.first_line)
          : say::line_numbers(fmt::format("{}–{}", derivation.first_line, derivation.last_line));
  return say::derivation_heading(derivation.name, lines);
}

std::string finding_text(const Finding& finding, const std::string& place, Audience audience) {
  const Locale locale = audience.locale;
  std::string text = fmt::format("{}{}: {} [{}]\n",
                                 place.empty() ? "" : paint(place + ":", ink::strong, audience.colour) + " ",
                                 severity_label(finding.severity, audience),
                                 printable(finding.message.in(locale)), label_of(finding.kind).in(locale));
  text += shown(say::label_written(), finding.written, ink::error, audience);
  text += shown(label_of_expected(finding), finding.expected, ink::good, audience);
  if (!finding.why.empty())
    text += labelled(say::label_rule(),
                     (finding.rule.empty() ? "" : finding.rule + ". ") + printable(finding.why.in(locale)),
                     audience);
  return text;
}

std::string text_report(const FileReport& report, Audience audience) {
  const Locale locale = audience.locale;
  const std::string path = printable(report.path);
  std::string text;
  for (const documents::Remark& remark : report.remarks) {
    text += fmt::format("{}:{}: {}: {}\n", path, remark.line,
                        paint(say::note().in(locale), ink::note, audience.colour),
                        printable(remark.message.in(locale)));
  }
  for (const Derivation& derivation : report.derivations) {
    text += (text.empty() ? "" : "\n") +
            paint(printable(heading_of(derivation).in(locale)), ink::strong, audience.colour) + "\n";
    text += shown(say::label_program(), {derivation.program.value_or("")}, {}, audience);
    for (const Finding& finding : derivation.findings)
      text += "\n" + finding_text(finding, fmt::format("{}:{}", path, finding.line), audience);
    text += (derivation.findings.empty() ? "" : "\n") + verdict_text(derivation, audience) + "\n";
  }
  if (!report.derivations.empty())
    text +=
        "\n" + say::file_summary(path, report.count_correct(), report.derivations.size()).in(locale) + "\n";
  return text;
}

}  // namespace kmachine::check
