#pragma once

#include "checker/outline/words.hpp"

// The lines of ML that some exercises start with, rewritten for a machine that has none of them:
//
//   exception E of int;                 is dropped, and so is the `E` of `raise E(3)` and `with E(x) => x`
//   exception Stop;                     is dropped, and `Stop` is a constant, as a string is
//   fun f (a, b) = e;                   f = λa b => e
//
// A function that is declared with an operator's name, such as `pred`, hides that operator.

namespace kmachine::check {

/// Gives how many different exceptions the document has.
std::size_t rewrite_declarations(std::vector<TextLine>& lines);

}  // namespace kmachine::check
