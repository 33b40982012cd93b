#pragma once

#include <string_view>
#include <unordered_set>
#include <vector>

#include "checker/outline/words.hpp"

namespace kmachine::check {

/// `error`, `fix`, `suma` …
bool is_built_in(std::string_view word);

/// Rewrites other ways of writing the same thing as the parser knows it: `e_1`, `Letcc`, `eps`, `plus(1; 2)`,
/// `e[2/x]`, `e[x ↦ 2]`. Names that the document binds, its `variables`, stay as they are.
void respell(std::vector<Word>& words, const std::unordered_set<std::string_view>& variables);

/// In a line with a state, `contniue(k, 0)` becomes `continue(k, 0)`, and `foo(-, 2)` the nameless `(-, 2)`.
/// So the slip is the name, and the rest of the line can be judged.
void replace_unknown_heads(std::vector<Word>& words, const std::unordered_set<std::string_view>& introduced);

}  // namespace kmachine::check
