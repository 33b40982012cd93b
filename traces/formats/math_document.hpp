#pragma once

#include <string>
#include <vector>

#include "syntax/print/latex.hpp"
#include "traces/page.hpp"

namespace kmachine {

/// A row of displayed math, in three columns.
struct MathRow {
  std::string margin;  ///< flush right
  std::string body;    ///< flush left
  std::string label = {};
};

/// What surrounds math in a LaTeX file, or in Markdown for GitHub.
class MathDocument {
 public:
  /// `latex_width` counts in hundredths of an em.
  static constexpr std::size_t column = 50;

  explicit MathDocument(const Page& page) : page_(page) {}

  [[nodiscard]] std::string opening() const;
  [[nodiscard]] std::string closing() const;
  [[nodiscard]] std::string heading(std::string_view text) const;
  [[nodiscard]] std::string paragraph(std::string_view text) const;
  [[nodiscard]] std::string display(const std::vector<MathRow>& rows) const;

  [[nodiscard]] std::string math(std::span<const Piece> pieces) const { return to_latex(pieces, engine()); }
  /// Words inside math.
  [[nodiscard]] std::string words(std::string_view text) const;
  /// The same, small enough for a margin.
  [[nodiscard]] std::string small_words(std::string_view text) const;

 private:
  [[nodiscard]] bool is_latex() const { return page_.format == Format::latex; }
  [[nodiscard]] MathEngine engine() const { return is_latex() ? MathEngine::latex : MathEngine::mathjax; }

  const Page& page_;
};

/// Text that stays text in Markdown.
std::string markdown_prose(std::string_view text);

}  // namespace kmachine
