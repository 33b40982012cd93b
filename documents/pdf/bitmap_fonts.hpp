#pragma once

#include <map>
#include <vector>

#include "documents/pdf/font_widths.hpp"

namespace kmachine::documents::pdf {

/// All that a file says of a nameless font.
struct BitmapFont {
  std::map<std::uint32_t, float> widths = {};  ///< of the codes that are used, in points
  float size = 0;                              ///< which some programs give in a unit of their own
};

struct Recognition {
  /// The font whose widths fit best, and then any that fit about as well. It is empty if none fits.
  std::vector<const KnownFont*> fonts = {};
  float size = 0;

  /// The character that all of those fonts have at a code, or `unknown_glyph` if they disagree.
  [[nodiscard]] char32_t character(std::uint32_t code) const;
};

struct BitmapContext {
  std::vector<Recognition> found = {};  ///< the other fonts so far, from the one that is used most
  bool has_named_math = false;  ///< whether formulas are in named fonts, so that this one must be for text
};

/// Tells which font of TeX a nameless one is, by its widths.
Recognition recognise(const BitmapFont& font, const BitmapContext& context);

}  // namespace kmachine::documents::pdf
