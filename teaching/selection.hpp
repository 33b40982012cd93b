#pragma once

#include <span>
#include <vector>

#include "teaching/construct.hpp"

namespace kmachine::teach {

/// A derivation that could count.
struct Contender {
  double score;
  Constructs constructs;
};

/// The positions of the `count` contenders with the highest total, once that is scaled by the share of
/// `cover` that they use. They must be sorted, best first.
std::vector<std::size_t> best_selection(std::span<const Contender> contenders, std::size_t count,
                                        const Constructs& cover);

/// Whether at most two numbers, names or operators were changed, added or left out. Moving a bracket takes
/// two.
bool is_a_miscopy(const Term& written, const Term& given);

}  // namespace kmachine::teach
