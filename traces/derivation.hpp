#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <span>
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
  /// In the λ-calculus, the children that lead down to the redex of the next step.
  std::optional<std::vector<std::uint8_t>> redex = std::nullopt;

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

/// The pieces `[first, end)` of a line.
struct Stretch {
  std::size_t first = 0;
  std::size_t end = 0;

  [[nodiscard]] bool empty() const { return first == end; }
  /// What lies inside `outer`, which is empty if nothing does.
  [[nodiscard]] Stretch within(Stretch outer) const {
    return {std::clamp(first, outer.first, outer.end), std::clamp(end, outer.first, outer.end)};
  }
  [[nodiscard]] std::span<const Piece> of(const Pieces& pieces) const {
    return std::span(pieces).subspan(first, end - first);
  }
};

/// A row ready to be written, after the definitions of the names that it is the first to need.
struct Line {
  Row row;
  std::vector<Definition> definitions;
  Pieces pieces;
  Stretch marked = {};  ///< the row's redex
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
  /// If only some terms may be given a name to make a line fit.
  std::function<bool(const Term&)> may_name = {};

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
