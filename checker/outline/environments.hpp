#pragma once

#include "checker/outline/words.hpp"

// What only CEK writes: environments, closures and thunks. People write each in many ways, and with signs
// that mean something else on K, so they are found before anything else is.

namespace kmachine::check {

/// Afterwards bindings are in braces and have `↦`, only closures are in angle brackets, and a state's
/// environment follows a bar. The words keep their text.
void find_environments(std::vector<TextLine>& lines);

/// The length of the environment that the words start with, or 0.
std::size_t length_of_environment(Words words);

}  // namespace kmachine::check
