#pragma once

#include <functional>

#include "machine/run.hpp"

namespace kmachine::fast {

/// In words. Tests make them tiny: with no nursery, every allocation collects.
struct Sizes {
  std::size_t nursery = 64 * std::size_t{1024};
  std::size_t block = 32 * std::size_t{1024};
  std::size_t old_generation = 512 * std::size_t{1024};  ///< its growth between collections, besides doubling
  std::size_t stack = 32 * std::size_t{1024};            ///< to start with
  std::size_t tall_stack = 2 * std::size_t{1024};        ///< a collection moves a taller one to the heap
};

struct Finish {
  Outcome outcome;  ///< a step is a call or a jump
  std::size_t most_bytes = 0;
};

/// Runs a program by value and with static scope, to the same output, value, or error and place, as K.
Finish run(const Term& program, const RunOptions& options, const std::function<void(const Term&)>& print,
           const Notation& notation = {}, const Sizes& sizes = {});

}  // namespace kmachine::fast
