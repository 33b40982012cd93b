#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "documents/pdf/encodings.hpp"
#include "text/unicode.hpp"

namespace kmachine::documents::pdf {

enum class Face : std::uint8_t {
  upright,
  italic,  ///< of a text font, which Times and Palatino use for formulas too
  math,    ///< the italic of a font for formulas
  mono,
};

/// What is written over or under a sign.
struct Label {
  enum class Kind : std::uint8_t { above, below, definition };
  Kind kind;
  std::string text;
};

/// One thing that a reader sees in a line: a glyph, a symbol made of several, or a drawn hole.
struct Sign {
  std::string text = {};  ///< empty once the sign is taken off the page
  char32_t code = 0;      ///< the first character of the text
  float x = 0;
  float y = 0;
  float size = 0;
  float width = 0;
  Face face = Face::upright;
  bool is_bold = false;
  std::uint8_t spaces_after = 0;  ///< a word processor draws its spaces, and TeX does not
  std::uint16_t bar = 0;          ///< the number of the inference bar that it is over or under, or 0
  std::vector<Label> labels = {};

  [[nodiscard]] float right() const { return x + width; }
  [[nodiscard]] float middle() const { return x + width / 2; }
  [[nodiscard]] bool is_any(std::u32string_view codes) const {
    return codes.find(code) != std::u32string_view::npos;
  }
  [[nodiscard]] bool is_alphanumeric() const { return is_digit(code) || is_letter(code); }
  /// Whether it is in the size of a subscript of the other.
  [[nodiscard]] bool is_smaller_than(const Sign& other) const { return size < 0.88F * other.size; }

  /// It keeps its room, so that no gap opens in its line, but it is read as a space.
  void strike() { become(' '); }
  [[nodiscard]] bool is_struck() const { return code == ' '; }

  void become(char32_t other) {
    code = other;
    text.clear();
    append_utf8(text, other);
  }
};

using Signs = std::span<const Sign>;

inline constexpr std::u32string_view arrows = U"→↦⇒";
inline constexpr std::u32string_view directions = U"≻≺≪▷◁◀";

struct Extent {
  float left;
  float right;

  [[nodiscard]] float middle() const { return (left + right) / 2; }
  [[nodiscard]] bool holds(float x) const { return x >= left && x <= right; }
};

/// There is at least one sign.
inline Extent extent_of(Signs signs) {
  Extent extent{signs[0].x, signs[0].right()};
  for (const Sign& sign : signs)
    extent = {std::min(extent.left, sign.x), std::max(extent.right, sign.right())};
  return extent;
}

inline void drop_empty(std::vector<Sign>& signs) {
  std::erase_if(signs, [](const Sign& sign) { return sign.text.empty(); });
}

}  // namespace kmachine::documents::pdf
