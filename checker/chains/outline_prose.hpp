#pragma once

#include "checker/chains/outline_words.hpp"

// `mm` and `caa` are terms of the λ-calculus, so a word is not prose only for being unknown.

namespace kmachine::check {

/// A short word of Spanish or English, or a word with an accent. No term has it outside its brackets.
bool is_common_word(const Word& word);

/// Whether the word is prose, unless the document binds it or it touches code.
bool reads_as_prose(const Word& word);

/// Dots, or a drawn line.
bool is_filler(Words words);

/// Gives `Role::prose` to the words and punctuation of sentences, and to remarks in brackets. Gives back the
/// names that the terms bind.
std::unordered_set<std::string_view> find_prose(std::vector<ChainRow>& rows);

/// Whether a row defines a function by patterns, as `factK 0 k = k 1` does in Haskell.
bool is_an_equation(Words words);

}  // namespace kmachine::check
