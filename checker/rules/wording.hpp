#pragma once

#include "checker/rules/judgement.hpp"

// Says how a written rule differs from the true one.

namespace kmachine::check::sheet {

/// What differs, and why that is wrong if there is more to say.
struct Difference {
  Message message;
  Message why = {};
};

Difference difference_from(const TrueRule& truth, const Judgement& judgement, StackTop top);

/// The true rule in the names of a written one.
Schema as_written_in(const TrueRule& truth, const RuleReading& reading);

/// `suma(n1, -); P ≺ n2 → P ≺ n, n = n1 + n2`
std::string text_of_rule(const Schema& schema, StackTop top = StackTop::left);

}  // namespace kmachine::check::sheet
