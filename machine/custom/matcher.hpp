#pragma once

#include <boost/container/small_vector.hpp>

#include "machine/custom/machine_file.hpp"
#include "syntax/custom/terms.hpp"

namespace kmachine::custom {

/// Applies one rule at a time: it matches the left side, tests the conditions, and builds the right side.
class Matcher {
 public:
  Matcher(const Grammar& grammar, std::size_t integer_bits)
      : grammar_(grammar), integer_bits_(integer_bits) {}

  /// No term if the rule does not apply.
  Term apply(const FileRule& rule, const Term& term);
  /// The last rule, under the name that it has for the operator that it met.
  [[nodiscard]] Rule rule_taken() const;
  /// With the metavariables as the last rule left them. No term if something in it cannot be computed.
  Term built(const Template& pattern);
  /// What the last rule could not compute, if that is why it did not apply: an unbound name, or `1 / 0`.
  [[nodiscard]] const Term& obstacle() const { return obstacle_; }

 private:
  bool match(const Template& pattern, const Term& term);
  Term key_of(const Template& key);
  bool match_environment(const Template& pattern, const Term& environment);
  Term finish(std::size_t runs_done, std::size_t conditions_done);
  Term try_each_length(std::size_t run, std::size_t conditions_done);
  void forget_since(std::size_t bound);
  bool holds(const Condition& condition);
  Term computed(const Constructor& constructor, Parts& parts);
  [[nodiscard]] Term calculated(std::optional<Op> op, std::span<const Term> operands) const;

  /// A pattern that starts with a run of frames. It waits until all else is matched.
  struct WaitingRun {
    const Template* pattern;
    Term stack;
  };

  const Grammar& grammar_;
  std::size_t integer_bits_;
  const FileRule* rule_ = nullptr;
  boost::container::small_vector<Term, 16> values_;        // of the metavariables
  boost::container::small_vector<std::size_t, 16> bound_;  // those that have one, in order
  std::vector<WaitingRun> runs_;
  Term obstacle_;
};

}  // namespace kmachine::custom
