#pragma once

#include "syntax/term.hpp"

namespace kmachine {

enum class Mode : std::uint8_t {
  evaluating,  ///< P ≻ e
  returning,   ///< P ≺ v
  unwinding,   ///< P ≪ x
};

/// A state as it stands on paper: what the printer writes and the parser reads. Unlike the machine's own,
/// it may have a name for any of its parts, and may be nonsense.
struct WrittenState {
  Term stack;  ///< none in a chain of reductions, where the focus is the whole program
  Mode mode = Mode::evaluating;
  Term focus;
  Term store = {};        ///< none while it is empty
  Term environment = {};  ///< the ρ of `P | ρ ≻ e`, on CEK
};

}  // namespace kmachine
