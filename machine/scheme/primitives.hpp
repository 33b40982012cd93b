#pragma once

#include <span>

#include "syntax/print/notation.hpp"
#include "syntax/scheme/builtins.hpp"
#include "text/message.hpp"

// What Scheme's primitives mean, for every engine.

namespace kmachine::scheme {

struct Answer {
  /// `raise(message)` from `error`, where the message is a string. No term if there is an objection.
  Term value = {};
  Term printed = {};  ///< a string, if it wrote one
  Message objection = {};
};

/// Anything but `#f` is true.
inline bool is_true(const Term& value) { return !value.is(Kind::boolean) || value.truth(); }

/// `eq?` and `eqv?`: what has no parts is compared by value, and all else by identity.
bool are_same(const Term& left, const Term& right);

/// For a message.
std::string quoted(const Term& term, ExpressionSyntax syntax = ExpressionSyntax::scheme);

/// "`f` takes 2 arguments, but got 1"
Message objection_to_count(const std::string& callee, Arity arity, std::size_t given);

/// Why the primitive does not take these operands, by their number or their kind. Empty if it does.
Message objection_to(const PrimitiveRow& row, Symbol name, std::span<const Term> operands,
                     ExpressionSyntax syntax = ExpressionSyntax::scheme);

/// For a primitive that needs neither the store nor the stack, once there is no `objection_to` it. The
/// operands of one that `looks_inside` are snapshots. No other looks into a pair or a procedure. Throws a
/// `Failure` if the result is past a limit.
Answer compute(Primitive primitive, std::span<const Term> operands, Span span, std::size_t integer_bits);

/// What the top level prints for the snapshot of a form's value: a string, or no term for void.
Term echo_of(const Term& value);

}  // namespace kmachine::scheme
