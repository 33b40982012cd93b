#pragma once

#include <string_view>
#include <vector>

#include "syntax/k/token.hpp"

namespace kmachine::k {

/// The tokens of a program, from the offset `from` on. If it is written in LaTeX, they are those of the text
/// that TeX would print, each with the place of what printed it.
std::vector<Token> program_tokens(std::string_view text, std::size_t from = 0);

}  // namespace kmachine::k
