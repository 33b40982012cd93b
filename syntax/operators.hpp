#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "syntax/glyph.hpp"

namespace kmachine {

/// Every construct that evaluates its operands from left to right and binds no variable.
enum class Op : std::uint8_t {
  add,
  subtract,
  multiply,
  divide,
  modulo,
  power,
  less,
  greater,
  less_equal,
  greater_equal,
  equal,
  not_equal,
  conjunction,
  disjunction,
  pair,
  cons,
  assign,
  negation,
  successor,
  predecessor,
  is_zero,
  square_root,
  first,
  second,
  head,
  tail,
  is_null,
  ref,
  deref,
  print,
  apply,
  resume,
  sequence,
  raise,
};

/// How tightly a form binds, loosest first. `open` is `let`, `if`, `λ` and their like, which reach as far
/// right as they can.
enum class Precedence : std::uint8_t {
  open,
  sequence,
  assignment,
  disjunction,
  conjunction,
  comparison,
  cons,
  sum,
  product,
  prefix,
  application,
  deref,
  atom,
};

enum class Fixity : std::uint8_t { call, prefix, infix_left, infix_right, infix_alone };

/// The kind of value that an operator takes or gives.
enum class Sort : std::uint8_t {
  any,
  integer,
  boolean,
  unit,
  pair,
  list,
  location,
  data,
  function,
  continuation
};

struct Signature {
  std::size_t arity;
  std::array<Sort, 2> operands;
  Sort result;
};

/// How concrete syntax writes an operator. With no symbol, it is written as a call: `sqrt(e)`.
struct Concrete {
  Fixity fixity = Fixity::call;
  Precedence precedence = Precedence::atom;
  Glyph symbol = {};
  std::string_view other_symbols = {};  ///< also read, apart by spaces
};

struct Operator {
  Op op;
  std::string_view name;  ///< the course's
  std::string_view english;
  std::string_view synonyms;  ///< apart by spaces
  Signature signature;
  Concrete concrete = {};

  [[nodiscard]] bool is_infix() const {
    return concrete.fixity != Fixity::call && concrete.fixity != Fixity::prefix;
  }
};

std::span<const Operator> operators();
const Operator& describe(Op op);

/// By its name, its English name or a synonym.
std::optional<Op> operator_named(std::string_view word);

}  // namespace kmachine
