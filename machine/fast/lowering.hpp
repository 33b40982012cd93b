#pragma once

#include <span>
#include <vector>

#include "syntax/scheme/builtins.hpp"

// Scheme's forms become the few that the compiler knows. From K these are `let`, `fix`, `letcc`, `seq`,
// `ref`, `assign`, and some that mean a little more:
//
// - `if` takes anything but `#f` as true;
// - `deref` reads a variable's cell, and is stuck if that holds a hole, as it does until it is defined;
// - `print` shows the value of a top-level form;
// - a `cons` is a quoted datum, and a `Kind::cell` is the cell of a top-level variable. Each is made once.
//
// From Scheme there remain `procedure`, `variadic` and `call`. A `Kind::builtin` is now always a primitive,
// and stands only in a `PrimitiveCall`.

namespace kmachine::fast {

struct Lowered {
  Term term;  ///< with the part of the library that it uses
  std::vector<Term> sources;

  /// What a procedure of `term` stands for, to show to the user. Its second child is an index of `sources`.
  [[nodiscard]] Term source_of(const Term& function) const;
};

/// `program` is a `Form::program`.
Lowered lower(const Term& program);

/// A name that no program can write.
Symbol hidden(std::string_view name);

/// `(name operand…)` with at most two operands, or else `(%apply name list)`.
struct PrimitiveCall {
  Term name;
  const scheme::PrimitiveRow* row;
  std::vector<Term> operands;
  bool is_spread;  ///< then the only operand is the list
};

bool is_primitive_call(const Term& lowered);
PrimitiveCall primitive_call(const Term& lowered);

/// `(list operand…)`, lowered.
Term making_a_list(std::span<const Term> operands);

/// Enough of a continuation to print it.
Term some_continuation();

}  // namespace kmachine::fast
