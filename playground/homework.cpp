#include "checker/check.hpp"
#include "checker/messages.hpp"
#include "checker/report_formats.hpp"
#include "playground/requests.hpp"
#include "text/decoding.hpp"

// "Check my homework".

namespace kmachine::playground {
namespace {

Json json_of(const check::MarkedText& marked, const Message& label, const Request& request) {
  Json marks = Json::array();
  for (const Span mark : marked.marks) marks.push_back(place_of(mark));
  return {{"label", request.words(label)}, {"text", marked.text}, {"marks", std::move(marks)}};
}

Json json_of(const check::Finding& finding, const Request& request) {
  return {{"line", finding.line},
          {"severity", name_of(finding.severity)},
          {"label", severity_label(finding.severity, {request.locale()})},
          {"message", request.words(finding.message)},
          {"why", request.words(finding.why)},
          {"written", json_of(finding.written, say::label_written(), request)},
          {"expected", json_of(finding.expected, label_of_expected(finding), request)}};
}

Json json_of(const std::vector<check::Finding>& findings, const Request& request) {
  Json all = Json::array();
  for (const check::Finding& finding : findings) all.push_back(json_of(finding, request));
  return all;
}

Json card_of(const check::Derivation& derivation, const Request& request) {
  return {{"heading", request.words(heading_of(derivation))},
          {"line", derivation.first_line},
          {"program", derivation.program.value_or("")},
          {"verdict", name_of(derivation.verdict())},
          {"summary", verdict_text(derivation, {request.locale()})},
          {"findings", json_of(derivation.findings, request)}};
}

Json card_of_rules(const check::FileReport& report, const Request& request) {
  if (!report.rules) return nullptr;
  return {{"heading", request.words(say::rules_heading())},
          {"line", 0},
          {"program", ""},
          {"verdict", name_of(verdict_on_rules(report))},
          {"summary", rules_verdict_text(report, {request.locale()})},
          {"findings", json_of(*report.rules, request)}};
}

}  // namespace

Json answer_decode(const Request& request) { return {{"text", decode(request.bytes)}}; }

Json answer_check(const Request& request) {
  const check::FileReport report = check::check_file(
      request.fields.at("name"), request.bytes, {.marks_rules = request.fields.value("marksRules", false)});
  Json reply{{"derivations", Json::array()},
             {"rules", card_of_rules(report, request)},
             {"remarks", Json::array()},
             {"problem", nullptr}};
  if (report.failure) reply["problem"] = json_of(report.failure->diagnostic(), request);
  for (const check::Derivation& derivation : report.derivations)
    reply["derivations"].push_back(card_of(derivation, request));
  for (const documents::Remark& remark : report.remarks)
    reply["remarks"].push_back({{"line", remark.line}, {"message", request.words(remark.message)}});
  return reply;
}

}  // namespace kmachine::playground
