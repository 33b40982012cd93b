#pragma once

#include "checker/report.hpp"

// Which lines of a derivation earn credit, in every version of an assignment.

namespace kmachine::teach {

/// A score withholds credit for what is in doubt. The most that the score could be grants it.
enum class Doubt : std::uint8_t { withheld, granted };

/// What one derivation earns.
struct Credit {
  double share = 0;  ///< from 0 to 1
  Message arithmetic = {};
  std::vector<Message> shortfalls = {};  ///< steps that are left out and should not be
};

/// Whether the line is right, and belongs to the true run or to one that is near it.
bool earns_credit(const check::MarkedStep& step, Doubt doubt);

/// The faults that no line has paid for by losing its credit, such as a wrong definition, a wrong first state
/// or a wrong conclusion. Each costs one step. An unfinished derivation pays with the steps that it lacks.
std::vector<const check::Finding*> unpaid_faults(const check::Derivation& derivation, Doubt doubt);

/// By the longer convention for results, a derivation can have as many steps as the true run before it ends.
/// It still lacks one.
bool stops_early(const check::Derivation& derivation);

/// If it is in doubt whether the derivation stops early, the steps after its last line may all be there.
std::uint64_t steps_granted_at_the_end(const check::Derivation& derivation, Doubt doubt);

/// Whether a person who looks at the derivation could raise its score.
bool has_doubt(const check::Derivation& derivation);

std::uint64_t steps_earned(const check::Derivation& derivation, Doubt doubt);

/// Version 1, and scores with no assignment: the steps earned over the steps required.
Credit credit_by_steps(const check::Derivation& derivation, Doubt doubt);

}  // namespace kmachine::teach
