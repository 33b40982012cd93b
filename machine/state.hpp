#pragma once

#include "frames/stack.hpp"
#include "frames/store.hpp"
#include "syntax/written_state.hpp"

namespace kmachine {

/// `P ≻ e`, `P ≺ v` or `P ≪ x`, with the store. Immutable, and as cheap to copy as four pointers.
struct State {
  Stack stack;
  Mode mode = Mode::evaluating;
  Term focus;
  Store store = {};
  Term environment = {};  ///< on CEK, the ρ of `P | ρ ≻ e`

  /// □ ≻ e
  static State initial(Term program) { return {Stack(), Mode::evaluating, std::move(program)}; }

  [[nodiscard]] WrittenState written() const {
    return {stack.term(), mode, focus, store.term(), environment};
  }
};

}  // namespace kmachine
