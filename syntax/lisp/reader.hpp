#pragma once

#include "syntax/lisp/expression.hpp"
#include "syntax/program.hpp"

// AE, WAE and its family, and MiniLisp, as core terms. Desugaring captures no name of the user's, evaluates
// each operand once, and gives every term the place of what it came from.

namespace kmachine::lisp {

/// Each expression but the last is printed, and the last is the program's value.
Program read_program(std::string_view text, const ReadOptions& options = {});
Program read_entry(std::string_view text, std::size_t from, const std::vector<Symbol>& defined,
                   const ReadOptions& options);

}  // namespace kmachine::lisp
