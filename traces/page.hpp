#pragma once

#include <optional>

#include "machine/outcome.hpp"
#include "syntax/print/notation.hpp"
#include "text/diagnostic.hpp"

namespace kmachine {

enum class Format : std::uint8_t { text, plain, latex, markdown, json, html };

/// Whether LaTeX is for pasting, or a document of its own.
enum class Framing : std::uint8_t { fragment, standalone };

/// How output should look.
struct Page {
  Format format = Format::text;
  Framing framing = Framing::fragment;
  Notation notation = {};
  Audience audience = {};
  /// In columns, which in LaTeX are half an em; 0 for no limit. By default, what suits the format.
  std::optional<std::size_t> width = std::nullopt;

  [[nodiscard]] bool is_text() const { return format == Format::text || format == Format::plain; }
  [[nodiscard]] std::size_t columns() const;
  /// "Result: 2, in 13 steps."
  [[nodiscard]] std::string summary(const Outcome& outcome) const;
  /// A message in the reader's language and the page's characters.
  [[nodiscard]] std::string prose(const Message& message) const;
};

/// "1 step", "13 steps"
Message in_steps(std::uint64_t count);

}  // namespace kmachine
