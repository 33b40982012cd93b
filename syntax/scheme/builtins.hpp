#pragma once

#include <limits>
#include <vector>

#include "syntax/term.hpp"

// The names that every Scheme program starts with. The machine knows a few primitives, and the rest are
// written in Scheme, in `library.scm`. A name that starts with `%` is for the library alone.

namespace kmachine::scheme {

// clang-format off
enum class Primitive : std::uint8_t {
  // Integers.
  add, subtract, multiply, divide, quotient, floor_quotient, remainder, modulo, power, square_root,
  floor_square_root, successor, predecessor, is_zero, equal, less, greater, less_equal, greater_equal,
  // Tests that take any value.
  negation, is_same, is_null, is_pair, is_number, is_symbol, is_string, is_boolean, is_procedure, is_box,
  is_void,
  // Text.
  string_append, string_length, substring, string_equal, string_less, symbol_to_string, string_to_symbol,
  number_to_string, string_to_number,
  // These look at all that is inside their operands.
  display, write, print_formatted, format, error, complain,
  // Others that need nothing but their operands.
  newline, make_void, cons, list,
  // These use the store or the stack, so each engine has them in its own way.
  car, cdr, set_car, set_cdr, box, unbox, set_box, winders, set_winders, apply, capture,
};
// clang-format on

constexpr bool looks_inside(Primitive primitive) {
  return primitive >= Primitive::display && primitive <= Primitive::complain;
}

/// What an operand must be.
enum class Needs : std::uint8_t { anything, integer, pair, box, string, symbol };

struct Arity {
  static constexpr std::size_t unlimited = std::numeric_limits<std::size_t>::max();

  std::size_t least;
  std::size_t most;

  [[nodiscard]] bool allows(std::size_t operands) const { return operands >= least && operands <= most; }
};

struct PrimitiveRow {
  Primitive primitive;
  std::string_view names;  ///< separated by spaces
  Arity arity;
  Needs first = Needs::anything;
  Needs others = first;
};

/// Null if the name is not a primitive's.
const PrimitiveRow* primitive_named(Symbol name);

/// The procedure or the constant that the library gives a name, or no term. It is read on its first use. It
/// has no variable free: a `Kind::builtin` stands wherever it uses a primitive or another of its procedures.
Term library_definition(Symbol name);

/// The value of a name that the program has not defined: a `Kind::builtin`, a constant such as `empty`, or no
/// term.
Term built_in_value(Symbol name, Span span);

/// For suggestions and completion.
std::vector<std::string_view> built_in_names();

}  // namespace kmachine::scheme
