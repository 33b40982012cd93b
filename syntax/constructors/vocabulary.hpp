#pragma once

#include <array>
#include <string_view>

#include "syntax/operators.hpp"
#include "text/words.hpp"

// The constructors, as the reader, the translation and the printer know them.

namespace kmachine::constructors {

enum class Shape : std::uint8_t {
  number,
  boolean,
  identifier,
  operation,
  function,
  conditional,
  let,
  letcc,
  escape
};

struct Constructor {
  std::string_view names;  ///< apart by spaces, the usual one first
  Shape shape;
  std::string_view arguments;  ///< as a message shows them. `x` is a name, and each `e` is an expression
  Op op = Op::apply;
  std::string_view primitives = {};  ///< the names of the Scheme primitive that it calls, if it calls one

  [[nodiscard]] constexpr std::string_view name() const { return names.substr(0, names.find(' ')); }
  [[nodiscard]] constexpr std::string_view primitive() const {
    return primitives.substr(0, primitives.find(' '));
  }
};

// clang-format off
inline constexpr auto table = std::to_array<Constructor>({
  {"Num",            Shape::number,      "n"},
  {"Boolean Bool",   Shape::boolean,     "True"},
  {"Id Var",         Shape::identifier,  "x"},
  {"Fun Lambda Lam", Shape::function,    "x, e"},
  {"If",             Shape::conditional, "e, e1, e2"},
  {"Let With",       Shape::let,         "x, e1, e2"},
  {"Letcc LetCC",    Shape::letcc,       "x, e"},
  {"Cont",           Shape::escape,      "x, e"},
  {"App",            Shape::operation,   "e1, e2", Op::apply},
  {"And",            Shape::operation,   "e1, e2", Op::conjunction},
  {"Or",             Shape::operation,   "e1, e2", Op::disjunction},
  {"Add",            Shape::operation,   "e1, e2", Op::add,           "+"},
  {"Sub",            Shape::operation,   "e1, e2", Op::subtract,      "-"},
  {"Mul Mult",       Shape::operation,   "e1, e2", Op::multiply,      "*"},
  {"Div",            Shape::operation,   "e1, e2", Op::divide,        "floor-quotient"},
  {"Mod",            Shape::operation,   "e1, e2", Op::modulo,        "modulo floor-remainder"},
  {"Expt",           Shape::operation,   "e1, e2", Op::power,         "expt"},
  {"Eq",             Shape::operation,   "e1, e2", Op::equal,         "="},
  {"Lt",             Shape::operation,   "e1, e2", Op::less,          "<"},
  {"Gt",             Shape::operation,   "e1, e2", Op::greater,       ">"},
  {"Leq Le",         Shape::operation,   "e1, e2", Op::less_equal,    "<="},
  {"Geq Ge",         Shape::operation,   "e1, e2", Op::greater_equal, ">="},
  {"Not",            Shape::operation,   "e",      Op::negation,      "not false?"},
  {"Add1 Succ",      Shape::operation,   "e",      Op::successor,     "add1 1+"},
  {"Sub1 Pred",      Shape::operation,   "e",      Op::predecessor,   "sub1 1- -1+"},
  {"IsZero",         Shape::operation,   "e",      Op::is_zero,       "zero?"},
  {"Sqrt",           Shape::operation,   "e",      Op::square_root,   "integer-sqrt"},
});
// clang-format on

/// Null if no constructor passes the test.
template <class Test>
const Constructor* constructor_where(Test test) {
  for (const Constructor& row : table) {
    if (test(row)) return &row;
  }
  return nullptr;
}

inline const Constructor* constructor_named(std::string_view name) {
  return constructor_where([&](const Constructor& row) { return is_among(name, row.names); });
}

inline const Constructor* constructor_calling(std::string_view primitive) {
  return constructor_where([&](const Constructor& row) { return is_among(primitive, row.primitives); });
}

/// A free `Id(max)` must not find Scheme's `max`, so its name starts with this mark, which is never printed.
/// The reader takes no name that has it.
inline constexpr char free_mark = '"';

}  // namespace kmachine::constructors
