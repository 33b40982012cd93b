#include "traces/page.hpp"

#include "syntax/alphabets.hpp"

namespace kmachine {

std::size_t Page::columns() const {
  // In `\small` type, between the margins of the `article` class at 10, 11 or 12 points.
  constexpr std::size_t article_columns = 70;
  constexpr std::size_t usual_columns = 100;
  if (width) return *width;
  if (format == Format::json) return 0;
  return format == Format::latex && framing == Framing::fragment ? article_columns : usual_columns;
}

std::string Page::prose(const Message& message) const {
  const std::string& text = message.in(audience.locale);
  return notation.charset == Charset::ascii ? to_ascii(text) : text;
}

}  // namespace kmachine
