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

  static Span of(std::size_t offset, std::size_t length) {
    return {static_cast<std::uint32_t>(offset), static_cast<std::uint32_t>(offset + length)};
  }
};

/// Both count from 1; columns count characters.
struct Position {
  std::size_t line;
  std::size_t column;
};

/// Decoded text, with the name that messages call it by. A REPL's has many parts, each with its own name and
/// its own line numbers.
class Source {
 public:
  Source(std::string name, std::string_view text) { append(std::move(name), text); }

  /// Gives where the new part is.
  Span append(std::string name, std::string_view text);

  /// Of the last part.
  [[nodiscard]] const std::string& name() const { return parts_.back().name; }
  [[nodiscard]] const std::string& name_at(std::size_t offset) const { return part_at(offset).name; }
  [[nodiscard]] Span part_around(std::size_t offset) const { return part_at(offset).span; }
  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] std::string_view text_of(Span span) const {
    return text().substr(span.begin, span.end - span.begin);
  }

  [[nodiscard]] std::size_t line_of(std::size_t offset) const;
  [[nodiscard]] Position position_of(std::size_t offset) const;
  /// Without its line end.
  [[nodiscard]] Span line_around(std::size_t offset) const;

 private:
  struct Part {
    std::string name;
    Span span;
    std::size_t first_line;
  };

  [[nodiscard]] const Part& part_at(std::size_t offset) const;
  [[nodiscard]] std::size_t line_index(std::size_t offset) const;

  std::string text_;
  std::vector<Part> parts_;
  std::vector<std::uint32_t> line_starts_;
};

}  // namespace kmachine
