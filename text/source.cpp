#include "text/source.hpp"

#include <algorithm>

#include "text/unicode.hpp"

namespace kmachine {

Span Source::append(std::string name, std::string_view text) {
  if (!parts_.empty()) text_ += '\n';
  const Span span{static_cast<std::uint32_t>(text_.size()),
                  static_cast<std::uint32_t>(text_.size() + text.size())};
  parts_.push_back({std::move(name), span, line_starts_.size()});
  text_ += text;
  line_starts_.push_back(span.begin);
  for (std::uint32_t at = span.begin; at < span.end; ++at) {
    if (text_[at] == '\n') line_starts_.push_back(at + 1);
  }
  return span;
}

const Source::Part& Source::part_at(std::size_t offset) const {
  return *std::prev(std::partition_point(parts_.begin(), parts_.end(),
                                         [&](const Part& part) { return part.span.begin <= offset; }));
}

std::size_t Source::line_index(std::size_t offset) const {
  return static_cast<std::size_t>(std::upper_bound(line_starts_.begin(), line_starts_.end(), offset) -
                                  line_starts_.begin()) -
         1;
}

std::size_t Source::line_of(std::size_t offset) const {
  return line_index(offset) - part_at(offset).first_line + 1;
}

Position Source::position_of(std::size_t offset) const {
  const std::size_t start = line_around(offset).begin;
  return {line_of(offset), code_points(text().substr(start, offset - start)).size() + 1};
}

Span Source::line_around(std::size_t offset) const {
  const std::size_t index = line_index(offset);
  return {line_starts_[index], index + 1 == line_starts_.size() ? static_cast<std::uint32_t>(text_.size())
                                                                : line_starts_[index + 1] - 1};
}

}  // namespace kmachine
