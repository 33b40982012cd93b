#pragma once

#include "machine/fast/code.hpp"

// Which instruction carries out an operator.

namespace kmachine::fast {

/// Whether an operator chooses between two paths, and has no instruction that gives its value.
bool is_test(Op op);

/// Whether an instruction can hold this literal as the operand number `index` of the operator.
bool takes_literal(Op op, std::size_t index, Word literal);

/// With no `a` yet. A test goes on if it holds. The only operand of a unary operator is given twice.
Instruction instruction_for(Op op, const std::array<Operand, 2>& operands);

// The same for a term that is an operation, or a call of one of Scheme's primitives.

bool is_test(const Term& operation);
bool gives_an_integer(const Term& operation);
std::vector<Term> operands_in(const Term& operation);
bool takes_literal(const Term& operation, std::size_t index, Word literal);
Instruction instruction_for(const Term& operation, const std::array<Operand, 2>& operands);

/// Moves that have the effect of all these, `(to, from)`, made at once.
std::vector<std::pair<Slot, Slot>> one_at_a_time(std::vector<std::pair<Slot, Slot>> moves, Slot spare);

}  // namespace kmachine::fast
