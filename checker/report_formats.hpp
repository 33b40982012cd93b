#pragma once

#include <span>
#include <string>

#include "checker/report.hpp"

namespace kmachine::check {

/// For people: each derivation with its findings and its verdict. A file's failure is not part of it.
std::string text_report(const FileReport& report, Audience audience);

/// "Derivation 2, lines 8–13"
Message heading_of(const Derivation& derivation, const documents::Places& places = {});
/// "tarea.tex:12", "tarea.pdf, page 2, line 7", or only the path for line 0.
std::string place_text(const FileReport& report, std::uint32_t line, Locale locale);
/// "Not correct: 1 error. True result: 2. Written result: 5."
std::string verdict_text(const Derivation& derivation, Audience audience);
/// `correct` if they were not marked.
Verdict verdict_on_rules(const FileReport& report);
/// "Not correct: 1 error. Stated and right: 11 of the 12 that are needed."
std::string rules_verdict_text(const FileReport& report, Audience audience);
/// The derivations whose verdict is `review`.
std::size_t count_to_review(const FileReport& report);
/// One finding, under a heading that names its place.
std::string finding_text(const Finding& finding, const std::string& place, Audience audience);

std::string json_report(std::span<const FileReport> reports, Locale locale);

}  // namespace kmachine::check
