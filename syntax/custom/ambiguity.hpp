#pragma once

#include "syntax/custom/grammar.hpp"

namespace kmachine::custom {

/// Prints each form with each other form inside it, and reads the text back. Throws a `Failure` that shows a
/// text with two meanings, if it finds one. No search can find them all; the parser refuses any other.
void refuse_ambiguity(const Grammar& grammar);

}  // namespace kmachine::custom
