#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "syntax/symbol.hpp"

namespace kmachine {

/// WHILE is `imperative`. Stack code, `pcode`, is the one that is not read as a term.
enum class Language : std::uint8_t { k, lisp, imperative, pcode };

/// How a program was written, so that its values and its reductions can be written in the same way.
struct Idiom {
  enum class Brackets : std::uint8_t { parentheses, braces };

  Language language = Language::k;
  // Of Lisp.
  Brackets brackets = Brackets::parentheses;
  std::string_view let = "let";
  std::string_view lambda = "lambda";
  /// Of WHILE: those whose values make up the result.
  std::vector<Symbol> variables = {};
};

}  // namespace kmachine
