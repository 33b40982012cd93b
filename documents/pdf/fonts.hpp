#pragma once

#include <string_view>
#include <unordered_map>
#include <vector>

#include "documents/pdf/pages.hpp"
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
    const PdfGlyph* sample = nullptr;
    Sign sign = {};
    float height_of_origin = 0;
  };

  struct Font {
    std::unordered_map<std::uint32_t, Meaning> glyphs = {};
    std::size_t uses = 0;
    float size = 0;  ///< if it is not the one that the file gives
  };

 private:
  std::unordered_map<std::string_view, Font> fonts_;
  bool are_of_a_browser_ = false;
};

}  // namespace kmachine::documents::pdf
