#pragma once

#include <string>
#include <string_view>

namespace kmachine::documents {

/// Before a line end in the text of `markdown_to_marks`: the row of the page goes on in the next line.
inline constexpr char joins_next_line = '\x06';

/// Markdown or plain text with its headings, tables, code, emphasis and HTML turned into marks, and its
/// math left for the typesetter. Every line keeps its number.
std::string markdown_to_marks(std::string_view text);

}  // namespace kmachine::documents
