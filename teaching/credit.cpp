#include "teaching/credit.hpp"

#include <algorithm>
#include <set>

#include "teaching/messages.hpp"

namespace kmachine::teach {

bool earns_credit(const check::MarkedStep& step, Doubt doubt) {
  if (step.outcome == check::LineOutcome::slip || step.basis == check::Basis::far_slip) return false;
  return doubt == Doubt::granted ||
         (step.outcome == check::LineOutcome::verified && step.basis != check::Basis::doubt);
}

std::vector<const check::Finding*> unpaid_faults(const check::Derivation& derivation, Doubt doubt) {
  std::set<std::uint32_t> paid;
  for (const check::MarkedStep& step : derivation.steps) {
    if (!earns_credit(step, doubt)) paid.insert(step.line);
  }
  std::vector<const check::Finding*> faults;
  for (const check::Finding& finding : derivation.findings) {
    // If a doubt were free, it would pay to smudge a wrong definition.
    const bool is_a_fault = finding.severity == Severity::error ||
                            (finding.severity == Severity::review && doubt == Doubt::withheld);
    if (is_a_fault && finding.kind != check::Slip::unfinished && !paid.contains(finding.line))
      faults.push_back(&finding);
  }
  return faults;
}

bool stops_early(const check::Derivation& derivation) {
  return std::any_of(derivation.findings.begin(), derivation.findings.end(),
                     [](const check::Finding& finding) {
                       return finding.kind == check::Slip::unfinished && finding.severity == Severity::error;
                     });
}

std::uint64_t steps_granted_at_the_end(const check::Derivation& derivation, Doubt doubt) {
  const auto doubts_the_end = [](const check::Finding& finding) {
    return finding.kind == check::Slip::unfinished && finding.severity == Severity::review;
  };
  if (doubt == Doubt::withheld ||
      std::none_of(derivation.findings.begin(), derivation.findings.end(), doubts_the_end))
    return 0;
  std::uint64_t left = derivation.steps_required;
  for (const check::MarkedStep& step : derivation.steps)
    left -= std::min<std::uint64_t>(left, std::max<std::size_t>(step.rules.size(), 1));
  return left;
}

bool has_doubt(const check::Derivation& derivation) {
  return derivation.count(Severity::review) > 0 ||
         std::any_of(derivation.steps.begin(), derivation.steps.end(), [](const check::MarkedStep& step) {
           return earns_credit(step, Doubt::granted) && !earns_credit(step, Doubt::withheld);
         });
}

std::uint64_t steps_earned(const check::Derivation& derivation, Doubt doubt) {
  const auto earned = static_cast<std::uint64_t>(
      std::count_if(derivation.steps.begin(), derivation.steps.end(),
                    [&](const check::MarkedStep& step) { return earns_credit(step, doubt); }));
  const std::uint64_t lacking = stops_early(derivation) && derivation.steps_required > 0 ? 1 : 0;
  const std::uint64_t counted =
      std::min(earned + steps_granted_at_the_end(derivation, doubt), derivation.steps_required - lacking);
  return counted - std::min<std::uint64_t>(unpaid_faults(derivation, doubt).size(), counted);
}

Credit credit_by_steps(const check::Derivation& derivation, Doubt doubt) {
  const std::uint64_t earned = steps_earned(derivation, doubt);
  return {static_cast<double>(earned) /
              static_cast<double>(std::max<std::uint64_t>(derivation.steps_required, 1)),
          say::steps_earned(earned, derivation.steps_required)};
}

}  // namespace kmachine::teach
