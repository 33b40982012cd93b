#include "teaching/annotations.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "checker/messages.hpp"
#include "teaching/grade_reports.hpp"
#include "teaching/messages.hpp"
#include "text/messages.hpp"
#include "text/unicode.hpp"

namespace kmachine::teach {
namespace {

/// A line end in a student's text would otherwise start a command of their own.
std::string percent_escaped(std::string_view text, std::string_view special) {
  std::string escaped;
  for (const char byte : text) {
    if (special.find(byte) == std::string_view::npos)
      escaped += byte;
    else
      escaped += fmt::format("%{:02X}", static_cast<unsigned char>(byte));
  }
  return escaped;
}

class Annotator {
 public:
  Annotator(const StudentGrade& grade, Locale locale)
      : grade_(grade), report_(grade.work.report), locale_(locale) {}

  std::string write() && {
    if (report_.rules) add(*report_.rules);
    for (const check::Derivation& derivation : report_.derivations) add(derivation.findings);
    for (const documents::Remark& remark : report_.remarks)
      add("notice", remark.line, say::note(), {remark.message.in(locale_)});
    for (const Query& query : grade_.queries) {
      if (query.line == 0)
        add(grade_.score() ? "warning" : "error", 0, label_of(Status::review), {query.message.in(locale_)});
    }
    if (grade_.files.empty()) add("error", 0, label_of(Status::missing), {say::none_handed_in().in(locale_)});
    if (report_.failure || !grade_.has_own_exercise) return text_;
    for (const Message& shortfall : grade_.work.shortfalls)
      add("error", 0, say::whole_submission(), {shortfall.in(locale_)});
    add("notice", 0, say::column_score(), grade_lines(grade_.work, locale_));
    return text_;
  }

 private:
  void add(const std::vector<check::Finding>& findings) {
    for (const check::Finding& finding : findings) {
      std::vector<std::string> lines{finding.in_full().in(locale_)};
      if (!finding.expected.text.empty())
        lines.push_back(label_of_expected(finding).in(locale_) + ": " + finding.expected.text);
      add(finding.severity == Severity::error ? "error" : "warning", finding.line,
          finding.severity == Severity::review ? label_of(Status::review) : label_of(finding.kind),
          std::move(lines));
    }
  }

  /// GitHub can point at a line of a text, but only at the whole of a PDF.
  void add(std::string_view level, std::uint32_t line, const Message& title, std::vector<std::string> lines) {
    const auto property = [](const std::string& value) {
      return percent_escaped(printable(value), "%\r\n:,");
    };
    const documents::Place place = report_.places.of(line);
    std::string properties;
    if (line > 0) properties = "file=" + property(place.file.empty() ? report_.path : place.file) + ",";
    if (line > 0 && place.page == 0) properties += fmt::format("line={},", place.line);
    if (place.page > 0)
      lines.front().insert(0, say::line_number(report_.places.name_of(line)).in(locale_) + ": ");
    for (std::string& text : lines) text = percent_escaped(printable(text), "%\r\n");
    const std::string owner = grade_.person.name.empty() ? "" : grade_.person.name + ": ";
    text_ += fmt::format("::{} {}title={}::{}\n", level, properties, property(owner + title.in(locale_)),
                         fmt::join(lines, "%0A"));
  }

  const StudentGrade& grade_;
  const check::FileReport& report_;
  Locale locale_;
  std::string text_;
};

}  // namespace

std::string github_annotations(const StudentGrade& grade, Locale locale) {
  return Annotator(grade, locale).write();
}

}  // namespace kmachine::teach
