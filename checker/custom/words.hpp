#pragma once

#include "checker/custom/reader.hpp"
#include "checker/outline/vocabulary.hpp"

namespace kmachine::check {

/// Tells prose from code by the grammar, and puts dots together. `vocabulary.introduced` gets each name that
/// seems to be defined, and `vocabulary.variables` each that seems to be bound.
void sort_words(std::vector<TextLine>& lines, const GrammarReader& reader, Vocabulary& vocabulary);

/// How many words from `words[at]` on say "is defined as": `=`, "be", "stands for". 0 if they do not.
std::size_t length_of_defining_sign(Words words, std::size_t at);

/// A word of letters, be it prose, a name or a keyword.
inline bool is_spelt_with_letters(const Word& word) {
  return word.is(k::TokenKind::name) ? !word.is_ellipsis() : word.is_keyword();
}

/// Neither a word, a number nor what prose has between them.
bool is_a_symbol(const Word& word);

std::size_t prose_words_in(Words words);

}  // namespace kmachine::check
