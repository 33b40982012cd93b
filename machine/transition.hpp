#pragma once

#include "machine/primitives.hpp"
#include "machine/step.hpp"
#include "machine/variables.hpp"

namespace kmachine {

/// The ways for a rule of `step.cpp` to end. Each keeps the store as it is, unless it says otherwise.
class Transition {
 public:
  Transition(const State& from, const Semantics& its_semantics)
      : state(from), semantics(its_semantics), variables(its_semantics) {}

  [[nodiscard]] bool is_scheme() const { return state.store.top_level() != nullptr; }

 protected:
  /// → P ≻ e
  [[nodiscard]] Step evaluating(Rule rule, Stack stack, Control e) const {
    return {rule,
            {std::move(stack), Mode::evaluating, std::move(e.code), state.store, std::move(e.environment)}};
  }

  /// → P ≺ v
  [[nodiscard]] Step returning(Rule rule, Stack stack, Term v) const {
    return {rule, {std::move(stack), Mode::returning, std::move(v), state.store}};
  }

  /// → P ≪ x
  [[nodiscard]] Step unwinding(Rule rule, Stack stack, Term x) const {
    return {rule, {std::move(stack), Mode::unwinding, std::move(x), state.store}};
  }

  /// P ≻ F(e1, …)  →  F(-, …); P ≻ e1
  [[nodiscard]] Step pushing(Rule rule, const Stack& stack, const Term& e, const Term& rho) const {
    return evaluating(rule, stack.push(Frame::awaiting_first_part_of(e, rho)), {e.first(), rho});
  }

  /// → P ≺ v, P ≻ v by the other convention for results, or P ≪ error; with the store that the operator
  /// leaves
  [[nodiscard]] Step concluding(Op op, const Stack& stack, Computed result) const {
    const Mode mode = result.value.is(Kind::error) ? Mode::unwinding : mode_of_result(op, semantics.results);
    return {{RuleKind::result, op},
            on_machine({stack, mode, std::move(result.value), std::move(result.store)}, semantics)};
  }

  [[nodiscard]] bool delays() const { return semantics.strategy != Strategy::by_value; }

  /// → P ≻ bind(e), with `e` not yet evaluated; by need, it waits in the store
  template <class Bind>
  [[nodiscard]] Step delaying(Rule rule, const Stack& stack, const Term& e, const Term& rho,
                              Bind bind) const {
    Store store = state.store;
    Step taken = evaluating(rule, stack, bind(variables.delay(e, rho, store)));
    taken.next.store = std::move(store);
    return taken;
  }

  const State& state;
  const Semantics& semantics;
  Variables variables;
};

}  // namespace kmachine
