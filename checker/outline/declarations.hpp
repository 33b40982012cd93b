#pragma once

#include <unordered_set>

#include "checker/outline/words.hpp"

// The lines of ML that some exercises start with, rewritten for a machine that has none of them:
//
//   exception E of int;                 is dropped, and so is the `E` of `raise E(3)` and `with E(x) => x`
//   exception Stop;                     is dropped, and `Stop` is a constant, as a string is
//   fun f (a, b) = e;                   f = λa b => e
//
// If there are several exceptions, each name is kept as a type: `raise[E](3)` and `with x:E => x`.
// A function that is declared with an operator's name, such as `pred`, hides that operator.

namespace kmachine::check {

/// Gives the names of the exceptions.
std::unordered_set<std::string_view> rewrite_declarations(std::vector<TextLine>& lines);

}  // namespace kmachine::check
