#pragma once

#include <array>
#include <string>
#include <variant>
#include <vector>

#include "machine/step.hpp"
#include "text/message.hpp"

namespace kmachine {

/// A rule as the course writes it. Its variables stand for parts of a state, by their first letter: `P` a
/// stack, `e` an expression, `v` a value, `n` an integer, `b` a boolean, `ℓ` a location, `μ` a store,
/// `ρ` an environment, `θ` a thunk, `f` a frame and `x` an exception. Those of K and CEK come from
/// their machine files, which a test holds to what `step` does.
struct Schema {
  /// Words, and terms to quote.
  using Wording = std::vector<std::variant<std::string, Term>>;

  Rule rule;
  WrittenState from;
  WrittenState to;
  Term where = {};  ///< a condition, such as `n = n1 + n2`
  Message remark = {};
  std::array<Wording, 2> why = {};  ///< in English and in Spanish
};

/// The name of the shipped file that states the rules of K or CEK, with this strategy and scope.
std::string machine_file_for(const Semantics& semantics);
/// One for each of those files.
std::vector<Semantics> semantics_with_files();

/// Every rule. Where two schemas fit a state, the earlier one applies.
std::vector<Schema> schemas(const Semantics& semantics);

/// The rules for the constructs that a program contains.
std::vector<Schema> schemas_for(const Term& program, const Semantics& semantics);

/// The one among all the rules that a step is an instance of.
const Schema& schema_of(const std::vector<Schema>& rules, const State& before, const Step& taken);
/// The same among the rules of the plainest variant of K or CEK that has such a step.
const Schema& schema_of(const State& before, const Step& taken);

/// The frames that the rules push, each as a stack of one.
std::vector<Term> frames_of(const std::vector<Schema>& rules);

}  // namespace kmachine
