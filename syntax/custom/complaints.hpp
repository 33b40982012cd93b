#pragma once

#include <span>
#include <string_view>

#include "syntax/custom/grammar.hpp"
#include "text/diagnostic.hpp"

namespace kmachine::custom {

/// The furthest place that a parse reached.
struct DeadEnd {
  std::size_t lexeme = 0;                  ///< that could not be read; their number, if the text ended
  std::span<const Element* const> wanted;  ///< what could have come next
  Sorts expected;
};

/// The syntax error for it, with the likely cure.
Diagnostic complaint_about(const Grammar& grammar, std::string_view text, Lexemes lexemes, const DeadEnd& end,
                           bool is_rule);

}  // namespace kmachine::custom
