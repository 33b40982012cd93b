#pragma once

#include <span>
#include <string>
#include <vector>

#include "syntax/k/token.hpp"

namespace kmachine::imperative {

/// The same text with spaces in the place of its comments.
std::string without_comments(std::string_view text);

/// K's tokens, with every word a name. They point into the text.
std::vector<k::Token> tokenise(std::string_view uncommented);

/// Whether it is one of these keywords, which are apart by spaces, in any case.
bool is_keyword(const k::Token& token, std::string_view keywords);

/// For each token, whether it is a `while` that has its `od` or an `if` that has its `fi`. Each of those
/// closes the nearest that is open; in a program that mixes `WHILE … OD` with `while`, the nearest in its own
/// case.
std::vector<bool> which_are_closed(std::span<const k::Token> tokens);

}  // namespace kmachine::imperative
