#pragma once

#include <cstdint>
#include <string_view>

namespace kmachine {

enum class Language : std::uint8_t { k, lisp };

/// How a program was written, so that its values and its reductions can be written in the same way.
struct Idiom {
  enum class Brackets : std::uint8_t { parentheses, braces };

  Language language = Language::k;
  // Of Lisp.
  Brackets brackets = Brackets::parentheses;
  std::string_view let = "let";
  std::string_view lambda = "lambda";
};

}  // namespace kmachine
