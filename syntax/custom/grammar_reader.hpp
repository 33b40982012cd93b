#pragma once

#include <memory>
#include <span>
#include <string_view>

#include "syntax/custom/grammar.hpp"

namespace kmachine::custom {

/// A line of a machine file that is about its grammar.
struct GrammarLine {
  enum class Says : std::uint8_t { sort, environment, left, right, prefix, symbol, implicit };

  Says says = Says::sort;
  Span head = {};  ///< of a sort: its letters, before `::=`
  Span body = {};
  std::size_t layer = 0;  ///< 0 in the file that extends no other, 1 in one that extends that, and so on
};

/// The spans are places in `text`. Throws a `Failure` at the first mistake.
std::shared_ptr<const Grammar> read_grammar(std::string_view text, std::span<const GrammarLine> lines,
                                            std::string_view arrow);

}  // namespace kmachine::custom
