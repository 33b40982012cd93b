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
          {"severity", finding.severity == Severity::error ? "error" : "warning"},
          {"label", severity_label(finding.severity, {request.locale()})},
          {"message", request.words(finding.message)},
          {"why", request.words(finding.why)},
          {"written", json_of(finding.written, say::label_written(), request)},
          {"expected", json_of(finding.expected, label_of_expected(finding), request)}};
}

Json json_of(const check::Derivation& derivation, const Request& request) {
  Json findings = Json::array();
  for (const check::Finding& finding : derivation.findings) findings.push_back(json_of(finding, request));
  return {{"heading", request.words(heading_of(derivation))},
          {"line", derivation.first_line},
          {"program", derivation.program.value_or("")},
          {"verdict", verdict_text(derivation, {request.locale()})},
          {"isCorrect", derivation.is_correct()},
          {"findings", std::move(findings)}};
}

}  // namespace

Json answer_decode(const Request& request) { return {{"text", decode(request.bytes)}}; }

Json answer_check(const Request& request) {
  const check::FileReport report =
      check::check_file(request.fields.at("name"), request.bytes, {.limits = page_limits});
  Json reply{{"derivations", Json::array()}, {"remarks", Json::array()}, {"problem", nullptr}};
  if (report.failure) reply["problem"] = json_of(report.failure->diagnostic(), request);
  for (const check::Derivation& derivation : report.derivations)
    reply["derivations"].push_back(json_of(derivation, request));
  for (const documents::Remark& remark : report.remarks)
    reply["remarks"].push_back({{"line", remark.line}, {"message", request.words(remark.message)}});
  return reply;
}

}  // namespace kmachine::playground
