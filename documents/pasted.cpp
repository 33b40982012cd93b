#include "documents/pasted.hpp"

#include <algorithm>

#include "text/unicode.hpp"

// The byte does not say which font it came from, so where two fonts disagree its neighbours decide.
//
//   byte   symbols (CMSY)   other fonts
//   0x03   ∗                □ in MSAM
//   0x0F   •                ε in CMMI
//   0x15   ≥                λ in CMMI, a dash in T1
//   0x1C   ≪                the ligature fi in T1, whose ff and fl are 0x1B and 0x1D

namespace kmachine::documents {
namespace {

bool is_small_letter(char byte) { return byte >= 'a' && byte <= 'z'; }

struct Neighbours {
  std::string_view before;  ///< already converted
  std::string_view after;

  [[nodiscard]] char left() const { return before.empty() ? '\n' : before.back(); }
  [[nodiscard]] char right() const { return after.empty() ? '\n' : after.front(); }
  [[nodiscard]] Neighbours past_spaces() const {
    return {before.substr(0, before.find_last_not_of(' ') + 1),
            after.substr(std::min(after.find_first_not_of(' '), after.size()))};
  }
  [[nodiscard]] bool follows_operand() const {
    return is_ascii_letter(left()) || is_digit(left()) || left() == ')' || left() == '\'';
  }
  [[nodiscard]] bool precedes_operand() const {
    return is_ascii_letter(right()) || is_digit(right()) || right() == '(' || right() == '\x03' ||
           after.starts_with("□") || after.starts_with("λ") || after.starts_with("¬");
  }
  [[nodiscard]] bool is_in_word() const {
    return is_small_letter(right()) && (is_small_letter(left()) || !past_spaces().ends_stack());
  }
  [[nodiscard]] bool ends_stack() const {
    return before.ends_with("□") || (follows_operand() && !is_small_letter(left()));
  }
};

std::string_view symbol_of(char byte, const Neighbours& touching) {
  const Neighbours near = touching.past_spaces();
  switch (byte) {
    case '\x01':
    case '\x02': return near.follows_operand() && near.precedes_operand() ? "*" : "\x7F";
    case '\x03': return near.precedes_operand() && near.left() != '\n' ? "*" : "□";
    case '\x04': return "□";
    case '\x0F': return near.left() == '\n' && near.precedes_operand() ? "•" : "ε";
    case '\x11': return "≡";
    case '\x14': return "≤";
    case '\x15':
      if (is_ascii_letter(touching.right()) && !touching.follows_operand()) return "λ";
      return near.follows_operand() && near.precedes_operand() ? "≥" : "\x7F";
    case '\x1B': return is_small_letter(touching.left()) ? "ff" : "\x7F";
    case '\x1C': return touching.is_in_word() ? "fi" : "≪";
    case '\x1D': return touching.is_in_word() ? "fl" : "≫";
    case '\x1E': return "≺";
    case '\x1F': return "≻";
    default: return "\x7F";
  }
}

}  // namespace

std::string with_pasted_symbols(std::string_view text) {
  constexpr std::string_view stroke = "\u0336";
  std::string clean;
  while (!text.empty()) {
    const std::string_view character = text.substr(0, first_character(text).size);
    text.remove_prefix(character.size());
    if (text.starts_with(stroke) && character != "\n") {
      text.remove_prefix(stroke.size());
    } else if (static_cast<unsigned char>(character[0]) < ' ' && character != "\n" && character != "\t") {
      clean += symbol_of(character[0], {clean, text});
    } else {
      clean += character;
    }
  }
  return clean;
}

}  // namespace kmachine::documents
