#pragma once

#include "frames/store.hpp"
#include "syntax/program.hpp"

// How a line of a chain is read in each language that the machine runs.

namespace kmachine::check {

struct Dialect {
  ExpressionSyntax syntax;
  /// It takes all that the printer writes. What only a run makes, such as a cell, may come out as a variable.
  Term (*read)(std::string_view text, const ReadOptions& options);
  /// A term that was read so, with those parts made real again. Null if every term reads back as itself.
  Term (*runnable)(const Term& term, const Store& store);
  bool has_a_top_level = false;
};

/// Throws a `Failure` if the language has no chains.
const Dialect& dialect_of(Language language);

}  // namespace kmachine::check
