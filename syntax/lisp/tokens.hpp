#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "text/source.hpp"

namespace kmachine::lisp {

struct Token {
  enum class Kind : std::uint8_t { open, close, comma, quote, number, symbol, index };

  Kind kind;
  std::string_view text;
  Span span;

  [[nodiscard]] bool is(Kind other) const { return kind == other; }
};

/// It never fails: whatever is nothing else is a symbol. The tokens point into the text.
std::vector<Token> tokenise(std::string_view text, std::size_t from = 0);

}  // namespace kmachine::lisp
