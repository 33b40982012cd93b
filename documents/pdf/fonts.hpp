#pragma once

#include <string_view>
#include <unordered_map>
#include <vector>

#include "documents/pdf/drawn_page.hpp"
#include "documents/pdf/sign.hpp"

namespace kmachine::documents::pdf {

/// What each glyph of a file stands for. It points into the pages.
class Fonts {
 public:
  explicit Fonts(const std::vector<PdfPage>& pages);

  /// The glyphs of one of those pages, in their order. One that cannot be identified is `unknown_glyph`.
  [[nodiscard]] std::vector<Sign> signs_of(const PdfPage& page) const;

  /// Whether the formulas were set by KaTeX or MathJax, as when Markdown is printed.
  [[nodiscard]] bool are_of_a_browser() const { return are_of_a_browser_; }

  struct Meaning {
    Sign sign = {};
    float height_of_origin = 0;
  };

  /// Two fonts of a file may have one name, and give one code to different glyphs.
  struct SameGlyph {
    std::size_t operator()(const PdfGlyph* glyph) const { return glyph->code; }
    bool operator()(const PdfGlyph* a, const PdfGlyph* b) const {
      return a->code == b->code && a->unicode == b->unicode && a->name == b->name;
    }
  };

  struct Font {
    /// By the first place where each is drawn.
    std::unordered_map<const PdfGlyph*, Meaning, SameGlyph, SameGlyph> glyphs = {};
    std::size_t uses = 0;
    float size = 0;  ///< if it is not the one that the file gives
  };

 private:
  std::unordered_map<std::string_view, Font> fonts_;
  bool are_of_a_browser_ = false;
};

}  // namespace kmachine::documents::pdf
