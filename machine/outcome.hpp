#pragma once

#include <cstdint>

#include "machine/state.hpp"
#include "syntax/print/notation.hpp"
#include "text/diagnostic.hpp"

namespace kmachine {

enum class Ending : std::uint8_t {
  value,     ///< □ ≺ v
  uncaught,  ///< □ ≪ x
  stuck,
  limit,
  interrupted,
};

struct Outcome {
  Ending ending = Ending::value;
  std::uint64_t steps = 0;
  Term value = {};         ///< if it ended in one
  Diagnostic reason = {};  ///< if it did not
  Term exception = {};     ///< if it was uncaught
};

/// How a state to which no rule applies ends the run, and why.
Outcome outcome_at(const State& last, std::uint64_t steps, const Notation& notation = {});

Outcome interrupted_after(std::uint64_t steps);

Diagnostic step_limit(std::uint64_t steps);
Diagnostic memory_limit(std::size_t bytes);

}  // namespace kmachine
