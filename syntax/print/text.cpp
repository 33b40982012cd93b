#include "syntax/print/text.hpp"

#include "text/alphabets.hpp"
#include "text/message.hpp"
#include "text/unicode.hpp"

namespace kmachine {
namespace {

std::string spell(const Piece& piece, Charset charset) {
  if (piece.glyph != nullptr) return std::string(spelling_in(charset, *piece.glyph)) + piece.text;
  return charset == Charset::ascii ? to_ascii(piece.text) : piece.text;
}

}  // namespace

std::string to_text(std::span<const Piece> pieces, Charset charset, Colour colour) {
  std::string text;
  for (const Piece& piece : pieces) {
    if (piece.role == Piece::Role::direction || piece.role == Piece::Role::abbreviation) {
      text += paint(spell(piece, charset), piece.role == Piece::Role::direction ? ink::strong : ink::name,
                    colour);
    } else {
      text += spell(piece, charset);
    }
  }
  return text;
}

std::size_t text_width(const Piece& piece, Charset charset) { return display_width(spell(piece, charset)); }

std::string to_text(const Term& term, const Notation& notation) {
  return to_text(print(term, notation).pieces, notation.charset);
}

std::string to_text(const WrittenState& state, const Notation& notation) {
  return to_text(print(state, notation).pieces, notation.charset);
}

std::string quote(const Term& term, const Notation& notation) {
  constexpr std::size_t more_than_a_quote_shows = 400;
  return quote(
      to_text(print(term, notation, {.max_bytes = more_than_a_quote_shows}).pieces, notation.charset));
}

}  // namespace kmachine
