#pragma once

#include "checker/outline/outline.hpp"

namespace kmachine::check {

/// A number or a truth value that the text after a derivation gives as a result.
struct StatedResult {
  std::string value;  ///< as `run` prints it
  Words sentence;
  /// It is said plainly, and of the whole program: "el resultado es 5", and not "la suma da 5".
  bool is_of_the_program = false;
};

/// Those in the remark beside a derivation's last state, and in the first lines after it.
std::vector<StatedResult> results_stated_after(const Entry& last);

}  // namespace kmachine::check
