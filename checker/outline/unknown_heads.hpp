#pragma once

#include <unordered_set>

#include "checker/outline/words.hpp"

// Operators and frames under names that the language does not have.

namespace kmachine::check {

/// `dif(9, 4)` becomes `resta(9, 4)` throughout, if `dif(9, -) ≺ 4` is followed by `≺ 5`, or else if its name
/// suggests it. The names `introduced` are the document's own.
void name_operators_by_use(std::vector<TextLine>& lines,
                           const std::unordered_set<std::string_view>& introduced);

/// `contniue(k, 0)` becomes `continue(k, 0)`, and `foo(-, 2)` the nameless `(-, 2)`, so that the rest of the
/// line can be judged.
void replace_unknown_heads(std::vector<Word>& words, const std::unordered_set<std::string_view>& introduced);

}  // namespace kmachine::check
