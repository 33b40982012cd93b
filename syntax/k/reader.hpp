#pragma once

#include <string_view>

#include "syntax/program.hpp"

// Each of these takes decoded text, and throws a `Failure` at the first syntax error.
namespace kmachine::k {

Program read_program(std::string_view text, const ReadOptions& options = {});

/// What is typed at a prompt, from the offset `from` on: a program, or a `let` with no `in`. The names
/// `defined` are in scope. No term if there are only comments.
Program read_entry(std::string_view text, std::size_t from, const std::vector<Symbol>& defined,
                   const ReadOptions& options);

/// An expression or a frame, as a derivation writes it.
Term read_term(std::string_view text);

/// A state in any notation that the printer has.
WrittenState read_state(std::string_view text);

}  // namespace kmachine::k
