#pragma once

#include <string>
#include <string_view>

namespace kmachine::documents {

/// Markdown or plain text with its headings, tables, code, emphasis and HTML turned into marks, and its
/// math left for the typesetter. Every line keeps its number.
std::string markdown_to_marks(std::string_view text);

}  // namespace kmachine::documents
