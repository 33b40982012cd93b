#pragma once

#include "machine/step.hpp"

// All that tells CEK from K: what becomes of a variable. K substitutes, and CEK keeps an environment.

namespace kmachine {

/// Code that is about to be evaluated.
struct Control {
  Term code;
  Term environment = {};
};

class Variables {
 public:
  explicit Variables(const Semantics& semantics) : semantics_(semantics) {}

  /// The body of `x.e` with `x` bound: `e[x := v]`, or `e` in `ρ[x ↦ v]`.
  [[nodiscard]] Control bind(const Term& binder, const Term& value, const Term& environment) const;
  /// The body of `fix(x.e)`: `e[x := fix(x.e)]`, or `e` in `ρ' = ρ[x ↦ ⟨e, ρ'⟩]`.
  [[nodiscard]] Control unroll(const Term& fix, const Term& environment) const;
  /// The body of a function, called from the environment `caller`.
  [[nodiscard]] Control enter(const Term& function, const Term& argument, const Term& caller) const;

  /// What to bind for an expression that is not to be evaluated yet: itself, `⟨e, ρ⟩`, or a thunk in the
  /// store.
  [[nodiscard]] Term delay(const Term& expression, const Term& environment, Store& store) const;

  /// Whether `P ≻ e` has nothing left to do.
  [[nodiscard]] bool is_finished(const Term& expression) const {
    return closes_functions() ? expression.is_closed_value() : expression.is_value();
  }
  [[nodiscard]] bool closes_functions() const { return semantics_.machine == Machine::cek && !is_dynamic(); }
  [[nodiscard]] bool is_dynamic() const { return semantics_.scope == Scope::dynamic; }

 private:
  const Semantics& semantics_;
};

/// The rules of CEK for `P | ρ ≻ x`. Nothing if `x` is unbound.
std::optional<Step> look_up(const State& state, const Variables& variables);

}  // namespace kmachine
