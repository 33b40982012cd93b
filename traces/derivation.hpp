#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <vector>

#include "machine/rule.hpp"
#include "syntax/print/printer.hpp"

namespace kmachine {

/// One state of a derivation.
struct Row {
  std::uint64_t step = 0;
  std::optional<Rule> rule;  ///< that led here; none at step 0
  WrittenState state;
  Term printed = {};  ///< by that rule, if it was `print-result`

  /// What the top level prints is the value on the row above, and needs no remark.
  [[nodiscard]] bool prints_news() const { return printed && rule != Rule{RuleKind::next_form}; }
};

/// `e1 = …`
struct Definition {
  Piece name;
  Pieces body;

  [[nodiscard]] Pieces whole() const {
    Pieces pieces{name, {Piece::Role::symbol, &glyph::equals}};
    pieces.insert(pieces.end(), body.begin(), body.end());
    return pieces;
  }
};

/// A row ready to be written, after the definitions of the names that it is the first to need.
struct Line {
  Row row;
  std::vector<Definition> definitions;
  Pieces pieces;
};

inline std::vector<Row> rows_of(std::span<const Line> lines) {
  std::vector<Row> rows;
  for (const Line& line : lines) rows.push_back(line.row);
  return rows;
}

/// The widths of a state on either side of where its `≻` or `≺` starts.
struct Sides {
  std::size_t stack = 0;
  std::size_t rest = 0;

  [[nodiscard]] std::size_t whole() const { return stack + rest; }
  [[nodiscard]] Sides widest_with(Sides other) const {
    return {std::max(stack, other.stack), std::max(rest, other.rest)};
  }
};

enum class Alignment : std::uint8_t { flush_left, on_direction };

/// The space on a line, in the units of `width_of`.
struct Room {
  std::function<std::size_t(const Piece&)> width_of;
  std::size_t for_state = 0;
  std::size_t for_definition = 0;
  Alignment alignment = Alignment::flush_left;

  [[nodiscard]] Sides sides_of(const Pieces& state) const {
    Sides sides;
    for (const Piece& piece : state) {
      if (piece.role == Piece::Role::direction) sides.stack = std::exchange(sides.rest, 0);
      sides.rest += width_of(piece);
    }
    return sides;
  }
};

}  // namespace kmachine
