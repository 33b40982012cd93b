#pragma once

#include "checker/report.hpp"
#include "checker/rules/alignment.hpp"
#include "checker/rules/cases.hpp"

// Compares one reading of a rule with the true rules.

namespace kmachine::check::sheet {

/// From worst to best. A rule gets the best that any of its plain readings has.
enum class Fit : std::uint8_t { unread, wrong, in_doubt, right };

struct Judgement {
  Fit fit = Fit::unread;
  RuleReading reading = {};
  const TrueRule* truth = nullptr;  ///< the first whose left side fits
  Message doubt = {};
  Trial trial = {};  ///< of a computed result
};

Judgement judge_reading(const RuleReading& reading, const Rulebook& book);

/// The names after the arrow that nothing gives a meaning.
Metavariables unbound_in(const RuleReading& reading);

}  // namespace kmachine::check::sheet
