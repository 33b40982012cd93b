#pragma once

#include <vector>

#include "machine/step.hpp"
#include "text/message.hpp"

namespace kmachine {

/// A rule as the course writes it. Its variables stand for parts of a state, by their first letter: `P` a
/// stack, `e` an expression, `v` a value, `n` an integer, `b` a boolean, `ℓ` a location, `μ` a store,
/// `ρ` an environment, `θ` a thunk, `f` a frame and `x` an exception. A test holds these to what `step` does.
struct Schema {
  Rule rule;
  WrittenState from;
  WrittenState to;
  Term where = {};  ///< a condition, such as `n = n1 + n2`
  Message remark = {};
};

/// Every rule. Where two schemas fit a state, the earlier one applies.
std::vector<Schema> schemas(const Semantics& semantics);

/// The rules for the constructs that a program contains.
std::vector<Schema> schemas_for(const Term& program, const Semantics& semantics);

/// The one among all the rules that a step is an instance of.
const Schema& schema_of(const std::vector<Schema>& rules, const State& before, const Step& taken);

/// The frames that the rules push, each as a stack of one.
std::vector<Term> frames_of(const std::vector<Schema>& rules);

}  // namespace kmachine
