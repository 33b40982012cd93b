#pragma once

#include <map>

#include "checker/rules/rule_reading.hpp"

// There are many right ways to write what an operator gives: `n2 + n1`, `n` with a condition, or a rule
// for each case. So a written result is tried on small operands, and compared with the machine's.

namespace kmachine::check::sheet {

/// The operator on literal operands, such as `2 + 3`, under the text that it prints as.
using Cases = std::map<std::string, Term>;

struct Trial {
  Cases right = {};
  Cases wrong = {};
  /// Wrong, on operands where courses differ: a negative number, or a division by zero.
  Cases disputed = {};
  bool has_guard = false;
};

/// The rule must have the shape `op(a, -); P ≺ b → …` or `op(-); P ≺ a → …`.
Trial try_result(Op op, const RuleReading& rule);

/// The cases that the rules of an operator must cover between them.
Cases required_cases(Op op);

/// What the machine gives for a closed term: a value or `error`. It is no term if the machine is stuck.
Term outcome_of(const Term& closed);

}  // namespace kmachine::check::sheet
