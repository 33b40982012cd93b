#pragma once

#include <string>
#include <vector>

#include "machine/custom/machine_file.hpp"

// What the stepper and the viewer need to know of a state of a machine file. All of it comes from the file's
// grammar and rules.
namespace kmachine::custom {

/// A stack or an environment of a state, which is drawn apart from the rest.
struct StatePart {
  enum class Role : std::uint8_t { control_stack, other_stack, environment };

  Role role;
  std::string letter;
  Term term;
};

struct SplitState {
  Term outline;  ///< the state with a letter for each part: `s | η ≻ Num 3`
  std::vector<StatePart> parts;

  /// No term if the state has no such part.
  [[nodiscard]] Term part_called(const std::string& letter) const;
};

SplitState split(const MachineFile& machine, const Term& state);

/// The `f` of `k; f`, or the `ar(e, ρ, -)` of `ar(e, ρ, κ)`.
Term frame_on_top(const Grammar& grammar, const Term& stack);
/// What is under all the frames.
const Term& bottom_of(const Term& stack);
/// What stands between a name and its value in an environment, with its spaces.
std::string sign_of_binding(const Grammar& grammar, Charset charset);

/// What a state is to evaluate. No term if it only returns a value, or is about to combine some.
Term expression_of(const MachineFile& machine, const Term& state);
/// Whether expressions wait on the control stack, as in `σ ⊢ e :: k`, and not beside it.
bool stacks_its_expressions(const MachineFile& machine);

/// What a step does with a continuation. Each is a stack, or no term.
struct Transfer {
  Term captured;  ///< a part of the control stack that the step keeps inside another term
  Term restored;  ///< a stack from inside another term that takes the place of the control stack
};
Transfer transfer_by(const MachineFile& machine, const Term& state, Rule rule);

}  // namespace kmachine::custom
