#pragma once

#include "syntax/term.hpp"

namespace kmachine::imperative {

struct Command;
using Block = std::vector<Command>;

/// A command of WHILE. In its expression a variable is still a plain variable, not a cell.
struct Command {
  enum class Form : std::uint8_t { assign, read, write, choice, loop };

  Form form;
  Span span;
  Term variable = {};    ///< that is assigned or read
  Term expression = {};  ///< the value, or the condition
  Block body = {};
  Block otherwise = {};
};

/// Blocks are flattened, and `skip` is left out. Throws a `Failure` at the first syntax error.
Block parse(std::string_view text, std::size_t integer_bits);

}  // namespace kmachine::imperative
