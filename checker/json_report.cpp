#include <array>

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

Json json_of(const std::vector<Finding>& findings, Locale locale) {
  Json all = Json::array();
  for (const Finding& finding : findings) all.push_back(json_of(finding, locale));
  return all;
}

Json json_of(const LineAccount& account) {
  constexpr std::array roles{"prose", "heading", "definition", "program",    "state",
                             "rule",  "mention", "working",    "conclusion", "other_notation"};
  constexpr std::array outcomes{"verified", "slip", "in_doubt"};
  return {
      {"line", account.line},
      {"role", roles.at(static_cast<std::size_t>(account.role))},
      {"outcome", account.outcome ? Json(outcomes.at(static_cast<std::size_t>(*account.outcome))) : Json()},
      {"text", account.text},
      {"reading", or_null(account.reading)}};
}

Json json_of(const Derivation& derivation, Locale locale) {
  return {{"name", derivation.name},
          {"first_line", derivation.first_line},
          {"last_line", derivation.last_line},
          {"program", or_null(derivation.program.value_or(""))},
          {"result", or_null(derivation.result.value_or(""))},
          {"written_result", or_null(derivation.written_result.value_or(""))},
          {"correct", derivation.is_correct()},
          {"verdict", name_of(derivation.verdict())},
          {"lines_in_doubt", derivation.lines_in_doubt},
          {"findings", json_of(derivation.findings, locale)}};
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
  if (report.rules) {
    file["rules"] = json_of(*report.rules, locale);
    file["rules_needed"] = report.rules_needed;
    file["rules_right"] = report.rules_right;
  }
  for (const LineAccount& account : report.accounts) file["lines"].push_back(json_of(account));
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
