#pragma once

#include <functional>
#include <limits>
#include <string>
#include <vector>

#include "syntax/print/notation.hpp"

namespace kmachine {

/// A token of output. `text.hpp` and `latex.hpp` spell pieces out.
struct Piece {
  enum class Role : std::uint8_t { symbol, direction, word, variable, number, address, abbreviation, text };

  Role role = Role::symbol;
  const Glyph* glyph = nullptr;  ///< of a symbol or a direction, and the letter of an address
  std::string text = {};         ///< of the others
};

using Pieces = std::vector<Piece>;

/// The pieces `[first, end)` show `term`, parentheses included.
struct Extent {
  Term term;
  std::size_t first;
  std::size_t end;
};

struct Printed {
  Pieces pieces;
  std::vector<Extent> extents;  ///< parents before their children
  bool cut_short = false;
};

struct PrintOptions {
  /// The name to print for a subterm, or null to print it in full.
  std::function<const std::string*(const Term&)> abbreviation_of = {};
  /// Printing stops soon after this many bytes.
  std::size_t max_bytes = std::numeric_limits<std::size_t>::max();
};

// All of these write no more parentheses than the parser needs, except around a form like `let` that is an
// operand, and what they write reads back as what they were given.

/// An expression, a frame, a stack or a store. The term itself is never abbreviated.
Printed print(const Term& term, const Notation& notation, const PrintOptions& options = {});
Printed print(const WrittenState& state, const Notation& notation, const PrintOptions& options = {});

}  // namespace kmachine
