#pragma once

#include "checker/rules/conditions.hpp"
#include "checker/rules/statements.hpp"
#include "syntax/written_state.hpp"

// From the words of a frame or a rule to terms.

namespace kmachine::check::sheet {

/// One way to take a rule. The equations among its conditions are already put in.
struct RuleReading {
  WrittenState from;
  WrittenState to = {};  ///< with no focus if the rule has only one state
  Conditions conditions = {};
  Message repair = {};
};

struct RuleReadings {
  /// The rule as it stands, with the top of the stack on either side. Only these may show it to be wrong.
  std::vector<RuleReading> plain;
  /// With a bracket mended, or a label or a condition left out. These count only if they are right.
  std::vector<RuleReading> generous;
};

RuleReadings readings_of_rule(const StatedRule& rule, const OwnNames& own, ParseBudget& budget);

/// The frame as it stands, which may be no term, and then its repairs.
std::vector<Term> readings_of_frame(Words words, const OwnNames& own, ParseBudget& budget);

/// The words of the rule's states, without labels and remarks.
std::vector<Word> words_of_states(const StatedRule& rule);

/// A term or a state as text, without the parts that were added so that it could be read.
std::string without_padding(std::string text);

}  // namespace kmachine::check::sheet
