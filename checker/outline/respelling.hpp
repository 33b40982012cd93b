#pragma once

#include <string_view>
#include <unordered_set>
#include <vector>

#include "checker/outline/words.hpp"

namespace kmachine::check {

/// Has a word read as another token.
void become(Word& word, k::TokenKind kind, std::string_view text, Op op = {});

/// `error`, `fix`, `suma` …
bool is_built_in(std::string_view word);

/// Rewrites other ways of writing the same thing as the parser knows it: `e_1`, `Letcc`, `eps`, `plus(1; 2)`,
/// `e[2/x]`, `e[x ↦ 2]`. Names that the document binds, its `variables`, stay as they are.
void respell(std::vector<Word>& words, const std::unordered_set<std::string_view>& variables);

}  // namespace kmachine::check
