#include <array>

#include "checker/report_formats.hpp"
#include "checker/report_json.hpp"

namespace kmachine::check {
namespace {

Json or_null(const std::string& text) { return text.empty() ? Json() : Json(text); }

/// The fields of a line's place, and then the others.
Json at_line(std::uint32_t line, const documents::Places& places, const Json& fields) {
  Json json = json_of_line(line, places);
  json.update(fields);
  return json;
}

Json json_of(const Finding& finding, const documents::Places& places, Locale locale) {
  return at_line(finding.line, places,
                 {{"severity", name_of(finding.severity)},
                  {"kind", name_of(finding.kind)},
                  {"message", finding.in_full().in(locale)},
                  {"expected", or_null(finding.expected.text)},
                  {"written", or_null(finding.written.text)},
                  {"rule", or_null(finding.rule)}});
}

Json json_of(const std::vector<Finding>& findings, const documents::Places& places, Locale locale) {
  Json all = Json::array();
  for (const Finding& finding : findings) all.push_back(json_of(finding, places, locale));
  return all;
}

Json json_of(const LineAccount& account, const documents::Places& places) {
  constexpr std::array roles{"prose", "heading", "definition", "program",    "state",
                             "rule",  "mention", "working",    "conclusion", "other_notation"};
  constexpr std::array outcomes{"verified", "slip", "in_doubt"};
  return at_line(
      account.line, places,
      {{"role", roles.at(static_cast<std::size_t>(account.role))},
       {"outcome", account.outcome ? Json(outcomes.at(static_cast<std::size_t>(*account.outcome))) : Json()},
       {"text", account.text},
       {"reading", or_null(account.reading)}});
}

Json json_of(const Derivation& derivation, const documents::Places& places, Locale locale) {
  const documents::Place first = places.of(derivation.first_line);
  const documents::Place last = places.of(derivation.last_line);
  Json in_doubt = Json::array();
  for (const std::uint32_t line : derivation.lines_in_doubt) in_doubt.push_back(places.of(line).line);
  Json json{{"name", derivation.name},
            {"first_line", first.line},
            {"last_line", last.line},
            {"program", or_null(derivation.program.value_or(""))},
            {"result", or_null(derivation.result.value_or(""))},
            {"written_result", or_null(derivation.written_result.value_or(""))},
            {"correct", derivation.is_correct()},
            {"verdict", name_of(derivation.verdict())},
            {"lines_in_doubt", std::move(in_doubt)},
            {"findings", json_of(derivation.findings, places, locale)}};
  if (!first.file.empty()) json.update({{"first_file", first.file}, {"last_file", last.file}});
  if (first.page > 0) json.update({{"first_page", first.page}, {"last_page", last.page}});
  return json;
}

}  // namespace

Json json_of_line(std::uint32_t line, const documents::Places& places) {
  const documents::Place place = places.of(line);
  Json json{{"line", place.line}};
  if (place.page > 0) json["page"] = place.page;
  if (!place.file.empty()) json["file"] = place.file;
  return json;
}

Json json_of(const FileReport& report, Locale locale) {
  Json file{{"path", report.path}};
  if (report.failure) file["error"] = report.failure->diagnostic().message.in(locale);
  file["derivations"] = Json::array();
  file["notes"] = Json::array();
  for (const Derivation& derivation : report.derivations)
    file["derivations"].push_back(json_of(derivation, report.places, locale));
  for (const documents::Remark& remark : report.remarks)
    file["notes"].push_back(at_line(remark.line, report.places, {{"message", remark.message.in(locale)}}));
  if (report.rules) {
    file["rules"] = json_of(*report.rules, report.places, locale);
    file["rules_needed"] = report.rules_needed;
    file["rules_right"] = report.rules_right;
  }
  for (const LineAccount& account : report.accounts) file["lines"].push_back(json_of(account, report.places));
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
