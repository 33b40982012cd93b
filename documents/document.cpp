#include "documents/document.hpp"

#include <algorithm>

namespace kmachine::documents {

void Document::append(Document other, const std::string& file) {
  if (!source.empty() && !source.ends_with('\n')) source += '\n';
  const auto lines_before = static_cast<std::uint32_t>(std::count(source.begin(), source.end(), '\n'));
  // The end of a text counts as a line, and must not be taken for the first of the next.
  source += other.source + '\n';
  places.append(other.places, lines_before, file);
  for (PlainText& part : other.parts) {
    for (std::uint32_t& line : part.source_lines) line += lines_before;
    for (Remark& remark : part.remarks) remark.line += lines_before;
    parts.push_back(std::move(part));
  }
}

}  // namespace kmachine::documents
