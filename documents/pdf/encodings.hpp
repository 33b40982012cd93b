#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace kmachine::documents::pdf {

/// The fixed tables of TeX's fonts, which say what each code draws.
enum class Encoding : std::uint8_t {
  none,        ///< not a font of TeX, or one that may be in any order
  ot1,         ///< the original text fonts
  typewriter,  ///< the original typewriter font
  t1,          ///< text, with accented letters
  ts1,         ///< the symbols that go with T1
  oml,         ///< the letters of formulas
  oms,         ///< the symbols of formulas
  omx,         ///< large brackets and braces
  ams_a,
  ams_b,
  lasy,
  stmary,
  strokes,  ///< the slanted lines of `\cancel`
  other_symbols,
};

/// Whether an encoding is for words.
constexpr bool is_for_text(Encoding encoding) { return encoding <= Encoding::ts1; }

// What some glyphs stand for, where Unicode has nothing better.
inline constexpr char32_t unknown_glyph = U'\uFFFD';
inline constexpr char32_t tail_of_mapsto = U'⊦';
inline constexpr char32_t hook_of_arrow = U'˓';
inline constexpr char32_t slash_of_negation = U'\u0338';
inline constexpr char32_t slanted_stroke = U'╱';
inline constexpr char32_t level_brace = U'⏟';

/// `font` is a name without the prefix of a subset, in lower case.
Encoding encoding_of(std::string_view font);

/// The character of a code, or `unknown_glyph`.
char32_t character_in(Encoding encoding, std::uint32_t code);

/// How far above the baseline TeX puts the origin of a large bracket, in ems.
float height_of_origin(Encoding encoding, std::uint32_t code);

/// The text of a glyph with a name such as `follows`, `ntilde` or `uni227B`, or nothing.
std::string text_of_name(std::string_view name);

}  // namespace kmachine::documents::pdf
