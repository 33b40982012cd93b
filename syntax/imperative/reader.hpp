#pragma once

#include "syntax/program.hpp"

// WHILE as core terms: a variable is a `ref`, `;` is `seq`, and a loop is a `fix`.

namespace kmachine::imperative {

/// Its input is empty. Throws a `Failure` at the first syntax error.
Program read_program(std::string_view text, const ReadOptions& options = {});

inline void set_input(Program& program, std::span<const Integer> integers) { program.set_input(integers); }

/// `x = 51` for each variable that was assigned, in order of first assignment, from the program's value.
std::vector<std::string> final_variables(const Term& value, const Idiom& idiom);

}  // namespace kmachine::imperative
