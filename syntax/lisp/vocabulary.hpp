#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "syntax/operators.hpp"

// The words of Lisp. None is reserved: a binding shadows any of them.

namespace kmachine::lisp {

enum class Form : std::uint8_t {
  number,
  boolean,
  identifier,
  index,
  list,
  pair,
  primitive,
  call,
  let,
  let_star,
  letrec,
  lambda,
  letcc,
  call_cc,
  conditional,
  if_zero,
  cond,
  try_catch,
  throw_error,
  define,
  assignment,
};

/// How a primitive takes its operands.
enum class Operands : std::uint8_t {
  fixed,
  folded,           ///< any number, from the left
  folded_from_one,  ///< one or more: alone, it is taken from the unit
  compared,         ///< one or more, each with the next
};

struct Primitive {
  std::string_view words;
  Op op;
  Operands operands = Operands::fixed;
};

const Primitive* primitive_called(std::string_view word);
std::optional<Form> form_called(std::string_view word);
/// How a form should look.
std::string_view shape_of(Form form);
std::string_view word_for(Op op);

/// The words for state. One that a program binds anywhere is its own everywhere.
bool is_word_for_state(std::string_view word);
bool is_built_in(std::string_view word);
std::vector<std::string_view> built_in_words();

}  // namespace kmachine::lisp
