#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "syntax/k/token.hpp"
#include "syntax/symbol.hpp"

// The words and declarations of SML and OCaml.

namespace kmachine::k {

/// An entry at a prompt may only declare names; the value of such a program is that of the last one.
enum class Unit : std::uint8_t { program, entry };

/// The tokens as K spells them. A word that the text binds, or that is `defined`, stays a name.
std::vector<Token> respelt_from_ml(std::span<const Token> tokens, std::string_view text,
                                   std::span<const Symbol> defined, Unit unit);

/// Whether there is a `let val x`, and no use of a function called `val`.
bool declares_with_val(std::span<const Token> tokens);

}  // namespace kmachine::k
