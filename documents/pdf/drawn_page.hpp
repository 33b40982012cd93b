#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace kmachine::documents {

// What a PDF library says is drawn on a page. Lengths are in points; `x` grows to the right and `y` upwards.
// `kmachine-pdf` includes this, so it keeps to C++17.

struct PdfGlyph {
  std::string font = {};     ///< as in `ABCDEF+CMSY10`; a nameless font needs any text that no other font has
  std::uint32_t code = 0;    ///< in that font
  std::string name = {};     ///< as in `follows`, if the file gives one
  std::string unicode = {};  ///< from the font's `ToUnicode` map or its standard encoding, if it has either
  float x = 0;               ///< where it starts, on its baseline
  float y = 0;
  float size = 0;       ///< of the font
  float width = 0;      ///< from `x` to where the next glyph would start
  bool bitmap = false;  ///< whether the font is of Type 3
};

/// A level or upright line, or a filled rectangle, by its lower left corner.
struct PdfRule {
  float x = 0;
  float y = 0;
  float width = 0;
  float height = 0;
  bool slanted = false;  ///< it is the box around a lone slanted line, which may strike something out
};

struct PdfPage {
  std::vector<PdfGlyph> glyphs = {};  ///< the upright ones, in the order in which they are drawn
  std::vector<PdfRule> rules = {};
  float picture_area = 0;  ///< how much of the page images and handwriting cover, from 0 to 1
};

// A PDF with more than this is refused. A full page of small print has some 6,000 glyphs.
inline constexpr std::size_t max_pdf_pages = 500;
inline constexpr std::size_t max_pdf_glyphs = 1'000'000;
inline constexpr std::size_t max_pdf_rules = 200'000;
inline constexpr std::size_t max_glyphs_on_page = 50'000;
/// A page with more rules is a drawing, and the rest of them are left out.
inline constexpr std::size_t max_rules_on_page = 2'000;

}  // namespace kmachine::documents
