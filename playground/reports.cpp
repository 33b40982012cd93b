#include "playground/reports.hpp"

#include <algorithm>

#include "checker/messages.hpp"
#include "checker/report_formats.hpp"
#include "playground/messages.hpp"

namespace kmachine::playground {
namespace {

Json json_of(const check::MarkedText& marked, const Message& label, const Request& request) {
  Json marks = Json::array();
  for (const Span mark : marked.marks) marks.push_back(place_of(mark));
  return {{"label", request.words(label)}, {"text", marked.text}, {"marks", std::move(marks)}};
}

Json json_of(const std::vector<check::Finding>& findings, const check::FileReport& report,
             const Request& request) {
  Json all = Json::array();
  for (const check::Finding& finding : findings) {
    Json& json = all.emplace_back(remark_of(finding.line, finding.message, report, request));
    json["severity"] = name_of(finding.severity);
    json["label"] = severity_label(finding.severity, {request.locale()});
    json["why"] = request.words(finding.why);
    json["written"] = json_of(finding.written, say::label_written(), request);
    json["expected"] = json_of(finding.expected, label_of_expected(finding), request);
  }
  return all;
}

Json card_of(const check::Derivation& derivation, const check::FileReport& report, const Request& request) {
  return {{"heading", request.words(heading_of(derivation, report.places))},
          {"line", derivation.first_line},
          {"program", derivation.program.value_or("")},
          {"verdict", name_of(derivation.verdict())},
          {"summary", verdict_text(derivation, {request.locale()})},
          {"findings", json_of(derivation.findings, report, request)}};
}

Json card_of_rules(const check::FileReport& report, const Request& request) {
  if (!report.rules) return nullptr;
  return {{"heading", request.words(say::rules_heading())},
          {"line", 0},
          {"program", ""},
          {"verdict", name_of(verdict_on_rules(report))},
          {"summary", rules_verdict_text(report, {request.locale()})},
          {"findings", json_of(*report.rules, report, request)}};
}

/// A new one starts wherever a line does not follow on from the one before it.
Json stretches_of(const teach::Submission& work, const Request& request) {
  const auto last = static_cast<std::uint32_t>(std::count(work.bytes.begin(), work.bytes.end(), '\n')) +
                    (work.bytes.ends_with('\n') ? 0U : 1U);
  Json stretches = Json::array();
  documents::Place before;
  for (std::uint32_t line = 1; line <= last; ++line) {
    const documents::Place place = work.report.places.of(line);
    if (place.file != before.file || place.page != before.page || place.line != before.line + 1) {
      const Message label = place.page == 0      ? Message(place.file)
                            : place.file.empty() ? say::page_heading(place.page)
                                                 : say::page_of_file_heading(place.file, place.page);
      stretches.push_back({{"line", line}, {"first", place.line}, {"label", request.words(label)}});
    }
    before = place;
  }
  return stretches;
}

}  // namespace

Json remark_of(std::uint32_t line, const Message& message, const check::FileReport& report,
               const Request& request) {
  return {{"line", line},
          {"place", line == 0 ? "" : request.words(report.places.name_of(line))},
          {"message", request.words(message)}};
}

Json report_of(const check::FileReport& report, const Request& request) {
  Json reply{{"derivations", Json::array()},
             {"rules", card_of_rules(report, request)},
             {"remarks", Json::array()},
             {"problem", nullptr}};
  if (report.failure) reply["problem"] = json_of(report.failure->diagnostic(), request);
  for (const check::Derivation& derivation : report.derivations)
    reply["derivations"].push_back(card_of(derivation, report, request));
  for (const documents::Remark& remark : report.remarks)
    reply["remarks"].push_back(remark_of(remark.line, remark.message, report, request));
  return reply;
}

Json marked_work_of(const teach::StudentGrade& grade, const Request& request) {
  using Kind = teach::FileUse::Kind;
  Json work = report_of(grade.work.report, request);
  work["source"] = grade.work.bytes;
  work["stretches"] = stretches_of(grade.work, request);
  work["files"] = Json::array();
  for (const teach::FileUse& file : grade.files) {
    if (file.kind == Kind::marked || file.kind == Kind::part) continue;
    work["files"].push_back({{"path", file.path},
                             {"reason", request.words(file.reason)},
                             {"isUnread", file.kind == Kind::unread || file.kind == Kind::figure}});
  }
  return work;
}

}  // namespace kmachine::playground
