#pragma once

#include <span>
#include <string>

#include "syntax/print/printer.hpp"
#include "text/colour.hpp"

// Pieces as plain text.

namespace kmachine {

std::string to_text(std::span<const Piece> pieces, Charset charset, Colour colour = Colour::off);
std::size_t text_width(const Piece& piece, Charset charset);

std::string to_text(const Term& term, const Notation& notation = {});
std::string to_text(const WrittenState& state, const Notation& notation = {});

/// The start of a term, quoted for a message. It costs the same however large the term is.
std::string quote(const Term& term, const Notation& notation = {});

}  // namespace kmachine
