#pragma once

#include <optional>
#include <string>
#include <string_view>

// The HTML that people put in Markdown.

namespace kmachine::documents {

struct HtmlEntity {
  std::size_t length;  ///< in the source
  std::string text;
};

/// The `&succ;`, `&#8827;` or `&#x227B;` that `text` starts with.
std::optional<HtmlEntity> entity_at(std::string_view text);

struct HtmlTag {
  std::size_t length;  ///< in the source
  std::string_view name;
  bool closes;
  bool hides_content;      ///< up to its closing tag, as `<del>` does
  std::string_view shown;  ///< marks or TeX for the typesetter
};

/// The tag that `text` starts with. Only names of HTML count, so `<x, y>` and `a <b and c> d` are text.
std::optional<HtmlTag> tag_at(std::string_view text);

}  // namespace kmachine::documents
