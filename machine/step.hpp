#pragma once

#include <optional>

#include "machine/rule.hpp"
#include "machine/state.hpp"
#include "syntax/program.hpp"

namespace kmachine {

/// Where an operator's result goes: to `P ≺ n`, as in the lecture notes, or to `P ≻ n`, as in much homework.
enum class Results : std::uint8_t { returned, evaluated };

/// A pair or a `::` is always returned: evaluating it again would only give it back.
constexpr Mode mode_of_result(Op op, Results results) {
  return results == Results::evaluated && op != Op::pair && op != Op::cons ? Mode::evaluating
                                                                           : Mode::returning;
}

enum class Machine : std::uint8_t { k, cek };

// Call by need and dynamic scope take environments, so they are for CEK only.
enum class Strategy : std::uint8_t { by_value, by_name, by_need };

namespace custom {
class MachineFile;
}

struct Semantics {
  Results results = Results::returned;
  Strategy strategy = Strategy::by_value;
  std::size_t integer_bits = Limits{}.integer_bits;
  Machine machine = Machine::k;
  Scope scope = Scope::lexical;
  /// If there is one, a `Run` follows its rules, and of the rest only the limit on integers counts.
  /// Whoever sets it keeps it alive.
  const custom::MachineFile* file = nullptr;

  [[nodiscard]] bool needs_environments() const {
    return strategy == Strategy::by_need || scope == Scope::dynamic;
  }
};

struct Step {
  Rule rule;
  State next;
  Term printed = {};  ///< in Scheme, the string that the step writes
};

/// The state that evaluates the first form of a Scheme program. The others wait in its store.
State at_first_form(State start);

/// The first state of a machine file, given a program. A state that is under way stays as it is.
State on_machine_file(State start, const Semantics& semantics);

/// On CEK, a state that evaluates closed code gets the empty environment.
inline State on_machine(State state, const Semantics& semantics) {
  if (semantics.file != nullptr) return on_machine_file(std::move(state), semantics);
  if (state.focus.is(scheme::Form::program)) state = at_first_form(std::move(state));
  if (semantics.machine == Machine::cek && state.mode == Mode::evaluating && !state.environment)
    state.environment = Term::empty_environment();
  return state;
}

/// The one transition of the machine, or nothing if the state is final or stuck. It is pure: whoever runs
/// it shows what `print-result` prints. Throws a `Failure` if a result is past the limit on integers.
std::optional<Step> step(const State& state, const Semantics& semantics = {});

}  // namespace kmachine
