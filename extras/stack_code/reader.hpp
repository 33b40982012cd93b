#pragma once

#include <vector>

#include "syntax/integer.hpp"
#include "syntax/symbol.hpp"
#include "text/source.hpp"

// Stack code: the intermediate language of the course's notes on interpreters.

namespace kmachine::pcode {

enum class Opcode : std::uint8_t {
  declare,
  push_address,
  push_constant,
  load,
  store,
  add,
  subtract,
  multiply,
  divide,
  label,
  jump,
  jump_if_zero,
  jump_if_positive,
  jump_if_negative,
  input,
  output,
  echo
};

struct Instruction {
  Opcode opcode;
  Span span;
  Symbol operand = {};  ///< as written: a variable, a label, a number or a text
  Span operand_span = {};
  Integer constant = Integer();
  std::size_t target = 0;  ///< of a jump: where its label is
};

using Code = std::vector<Instruction>;

/// `PUSHA`
std::string_view mnemonic_of(Opcode opcode);
/// `PUSHA i`
std::string to_text(const Instruction& instruction);

/// Takes decoded text. Throws a `Failure` at the first instruction that is not well formed, or an unknown
/// label.
Code read_code(std::string_view text, std::size_t integer_bits);

}  // namespace kmachine::pcode
