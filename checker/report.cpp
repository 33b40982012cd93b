#include "checker/report.hpp"

#include <algorithm>
#include <array>

#include "checker/messages.hpp"
#include "text/messages.hpp"

namespace kmachine::check {

Message Finding::in_full() const { return why.empty() ? message : say::sentences(message, why); }

std::size_t Derivation::count(Severity severity) const {
  return static_cast<std::size_t>(
      std::count_if(findings.begin(), findings.end(),
                    [&](const Finding& finding) { return finding.severity == severity; }));
}

Verdict Derivation::verdict() const {
  if (count(Severity::error) > 0) return Verdict::incorrect;
  return count(Severity::review) > 0 ? Verdict::review : Verdict::correct;
}

std::size_t FileReport::count_correct() const {
  return static_cast<std::size_t>(
      std::count_if(derivations.begin(), derivations.end(),
                    [](const Derivation& derivation) { return derivation.is_correct(); }));
}

std::string_view name_of(Slip kind) {
  constexpr std::array names{"direction",  "frame",      "term",    "continuation", "definition",
                             "unreadable", "unfinished", "program", "skipped",      "syntax",
                             "unknown",    "vague",      "result",  "rule",         "missing"};
  return names.at(static_cast<std::size_t>(kind));
}

std::string_view name_of(Verdict verdict) {
  constexpr std::array names{"correct", "review", "incorrect"};
  return names.at(static_cast<std::size_t>(verdict));
}

Message label_of(Slip kind) {
  constexpr std::array labels{say::kind_direction,    say::kind_frame,      say::kind_term,
                              say::kind_continuation, say::kind_definition, say::kind_unreadable,
                              say::kind_unfinished,   say::kind_program,    say::kind_skipped,
                              say::kind_syntax,       say::kind_unknown,    say::kind_vague,
                              say::kind_result,       say::kind_rule,       say::kind_missing};
  return labels.at(static_cast<std::size_t>(kind))();
}

Message label_of_expected(const Finding& finding) {
  if (finding.kind == Slip::syntax || finding.kind == Slip::unknown) return say::label_read_as();
  if (finding.kind == Slip::skipped) return say::label_missing();
  return finding.kind == Slip::unfinished ? say::label_next() : say::label_expected();
}

}  // namespace kmachine::check
