#pragma once

#include <span>

#include "frames/top_level.hpp"
#include "machine/transition.hpp"
#include "text/message.hpp"

namespace kmachine::scheme {

/// What Scheme's rules do to variables and to the store, on K and on CEK.
class Transition : public kmachine::Transition {
 public:
  using kmachine::Transition::Transition;

  /// Why the last rule that was tried does not apply.
  [[nodiscard]] const Message& objection() const { return objection_; }

 protected:
  using Values = std::span<const Term>;

  /// Code, and the store that it is to run in.
  struct Entry {
    Control control;
    Store store;
  };

  std::nullopt_t stuck(Message why) {
    objection_ = std::move(why);
    return std::nullopt;
  }

  [[nodiscard]] const TopLevel& top_level() const { return *state.store.top_level(); }

  /// The value of a variable or a cell. It is `error` if that is still to be defined, and no term if it is
  /// unknown.
  [[nodiscard]] Term value_of(const Term& variable) const;
  /// The value of a part that takes no step to evaluate, or else no term. The name of a procedure is such a
  /// part.
  [[nodiscard]] Term ready(const Term& part) const;
  /// The store after `define` or `set!`.
  [[nodiscard]] Store storing(const Term& form, Term value) const;

  /// The body of `x….e`, with the values for its parameters.
  [[nodiscard]] Entry bound(Entry binders, Values values) const;
  /// The same for `name.procedure`, which first goes into a new cell that has its name.
  [[nodiscard]] Entry looping(const Term& loop, Values values) const;

  /// → P ≻ e
  [[nodiscard]] static Step entering(Rule rule, Stack stack, Entry entry) {
    return {rule,
            {std::move(stack), Mode::evaluating, std::move(entry.control.code), std::move(entry.store),
             std::move(entry.control.environment)}};
  }
  /// → P ≺ void, with another store
  [[nodiscard]] Step changing(Rule rule, Store store) const {
    return {rule, {state.stack, Mode::returning, Term::unit(state.focus.span()), std::move(store)}};
  }

  /// Code in the current environment and store.
  [[nodiscard]] Entry here(Term code) const { return {{std::move(code), state.environment}, state.store}; }
  /// The environment of code that has no local variables: none at all on K.
  [[nodiscard]] Term no_bindings() const {
    return variables.closes_functions() ? Term::empty_environment() : Term();
  }

 private:
  /// The cell that a variable stands for, its value on CEK, or the variable itself if it is a top-level one.
  [[nodiscard]] Term meaning_of(const Term& variable) const;

  Message objection_;
};

}  // namespace kmachine::scheme
