#include "syntax/source.hpp"

#include <algorithm>

#include "syntax/unicode.hpp"

namespace kmachine {

Source::Source(std::string name, std::string text)
    : name_(std::move(name)), text_(std::move(text)), line_starts_{0} {
  for (std::uint32_t at = 0; at < text_.size(); ++at) {
    if (text_[at] == '\n') line_starts_.push_back(at + 1);
  }
}

std::size_t Source::line_of(std::size_t offset) const {
  return static_cast<std::size_t>(std::upper_bound(line_starts_.begin(), line_starts_.end(), offset) -
                                  line_starts_.begin());
}

Position Source::position_of(std::size_t offset) const {
  const std::size_t line = line_of(offset);
  const std::size_t start = line_starts_[line - 1];
  return {line, code_points(text().substr(start, offset - start)).size() + 1};
}

Span Source::line_span(std::size_t line) const {
  const bool is_last = line == line_starts_.size();
  return {line_starts_[line - 1],
          is_last ? static_cast<std::uint32_t>(text_.size()) : line_starts_[line] - 1};
}

}  // namespace kmachine
