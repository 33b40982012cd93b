#pragma once

#include "extras/ll1/grammar.hpp"
#include "text/diagnostic.hpp"

namespace kmachine::grammar {

/// Takes decoded text: rules such as `A -> x B | ε`. Throws a `Failure` at the first line that is not one.
Grammar read_grammar(std::string_view text);

/// Whether a terminal can be written with no quotes.
bool reads_as_itself(std::string_view name);

struct Token {
  std::optional<std::size_t> terminal;  ///< none if the grammar has no such thing
  std::string text;
  Span span;
};

/// A sentence, and then the end marker. Where it has no spaces, the longest terminal is taken.
std::vector<Token> read_sentence(std::string_view text, const Grammar& grammar);

}  // namespace kmachine::grammar
