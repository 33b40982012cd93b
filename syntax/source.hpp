#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace kmachine {

/// The bytes `[begin, end)` of a source's text.
struct Span {
  std::uint32_t begin = 0;
  std::uint32_t end = 0;
};

/// Both count from 1; columns count characters.
struct Position {
  std::size_t line;
  std::size_t column;
};

/// Decoded text, with the name that messages call it by.
class Source {
 public:
  Source(std::string name, std::string text);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] std::string_view text() const { return text_; }

  [[nodiscard]] std::size_t line_of(std::size_t offset) const;
  [[nodiscard]] Position position_of(std::size_t offset) const;
  /// Without its line end.
  [[nodiscard]] Span line_span(std::size_t line) const;
  [[nodiscard]] std::string_view text_of(Span span) const {
    return text().substr(span.begin, span.end - span.begin);
  }

 private:
  std::string name_;
  std::string text_;
  std::vector<std::uint32_t> line_starts_;
};

}  // namespace kmachine
