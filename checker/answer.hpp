#pragma once

#include "checker/check.hpp"

namespace kmachine::check {

/// What the checker makes of a line typed in answer to "what comes next?".
struct Answer {
  enum class Verdict : std::uint8_t { right, wrong, definition, no_state };

  Verdict verdict;
  std::vector<Finding> findings = {};
  State reached = {};            ///< if it is right
  std::uint64_t skipped = 0;     ///< likewise
  std::vector<Rule> rules = {};  ///< of the steps that it takes, if it is right
};

/// `context` is the definitions so far, and then `current` on a line of its own. The options say what kind of
/// derivation it is. For a chain they must name its language.
Answer judge_answer(const State& current, const std::string& context, const std::string& typed,
                    const CheckOptions& options);

}  // namespace kmachine::check
