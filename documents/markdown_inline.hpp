#pragma once

#include <string>
#include <string_view>

namespace kmachine::documents {

/// At the start of a line given to `InlineReader`: its bars separate cells.
inline constexpr char starts_row = '\x07';

/// Reads what stands inside Markdown's blocks: code, math, escapes, entities, HTML, links and emphasis.
class InlineReader {
 public:
  /// The whole document tells whether `\(` starts a formula or is an escaped bracket.
  explicit InlineReader(std::string_view document);

  /// Every line keeps its number.
  [[nodiscard]] std::string convert(std::string_view lines) const;

 private:
  bool has_tex_ = false;
};

}  // namespace kmachine::documents
