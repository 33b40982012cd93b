#include "checker/report_formats.hpp"
#include "checker/report_json.hpp"

namespace kmachine::check {
namespace {

Json or_null(const std::string& text) { return text.empty() ? Json() : Json(text); }

Json json_of(const Finding& finding, Locale locale) {
  return {{"line", finding.line},
          {"severity", name_of(finding.severity)},
          {"kind", name_of(finding.kind)},
          {"message", finding.in_full().in(locale)},
          {"expected", or_null(finding.expected.text)},
          {"written", or_null(finding.written.text)},
          {"rule", or_null(finding.rule)}};
}

Json json_of(const Derivation& derivation, Locale locale) {
  Json findings = Json::array();
  for (const Finding& finding : derivation.findings) findings.push_back(json_of(finding, locale));
  return {{"name", derivation.name},
          {"first_line", derivation.first_line},
          {"last_line", derivation.last_line},
          {"program", or_null(derivation.program.value_or(""))},
          {"result", or_null(derivation.result.value_or(""))},
          {"written_result", or_null(derivation.written_result.value_or(""))},
          {"correct", derivation.is_correct()},
          {"verdict", name_of(derivation.verdict())},
          {"lines_in_doubt", derivation.lines_in_doubt},
          {"findings", std::move(findings)}};
}

}  // namespace

Json json_of(const FileReport& report, Locale locale) {
  Json file{{"path", report.path}};
  if (report.failure) file["error"] = report.failure->diagnostic().message.in(locale);
  file["derivations"] = Json::array();
  file["notes"] = Json::array();
  for (const Derivation& derivation : report.derivations)
    file["derivations"].push_back(json_of(derivation, locale));
  for (const documents::Remark& remark : report.remarks)
    file["notes"].push_back({{"line", remark.line}, {"message", remark.message.in(locale)}});
  return file;
}

std::string json_report(std::span<const FileReport> reports, Locale locale) {
  Json files = Json::array();
  for (const FileReport& report : reports) files.push_back(json_of(report, locale));
  return json_report_of(std::move(files));
}

std::string json_report_of(Json files) {
  return json_document({{"version", 1}, {"files", std::move(files)}});
}

}  // namespace kmachine::check
