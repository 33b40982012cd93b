#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "syntax/k/token.hpp"

namespace kmachine::k {

enum class Dialect : std::uint8_t {
  program,
  derivation,     ///< adds holes, stacks, `cont(P)`, locations and `e[x := v]`; has no comments
  states_of_cek,  ///< for the parser: a derivation, with environments and closures too
};

/// The tokens of decoded text. They point into it.
std::vector<Token> tokenise(std::string_view text, Dialect dialect, std::size_t from = 0);

/// The usual spelling of a reserved word or a punctuation mark.
std::string_view spelling_of(TokenKind kind);

/// The nearest thing to a word that K takes for a name.
std::string as_a_name(std::string_view word);

/// Reserved words, operator names and other built-in names: what a misspelt word may have been meant as.
std::vector<std::string_view> built_in_words();

}  // namespace kmachine::k
