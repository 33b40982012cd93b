#pragma once

#include <vector>

#include "syntax/program.hpp"

// Derived forms, as core terms. None captures a user's name or evaluates an operand twice.

namespace kmachine::sugar {

/// `λx.λy.e`; or `λx y.e` under dynamic scope, where the inner function would not see `x`.
Term curried(const std::vector<Parameter>& parameters, Term body, Span span, Scope scope = Scope::lexical);

/// `e1 :: e2 :: []`
Term list(std::vector<Term> elements, Span span);

/// `λx.λy.OP(x, y)`, for an operator passed as a value.
Term operator_function(Op op, Span span, Scope scope = Scope::lexical);

struct ConsPattern {
  Symbol head;
  Symbol tail;
};

/// `match list with [] -> if_empty | head :: tail -> if_cons`
Term match_list(const Term& list, Term if_empty, ConsPattern pattern, Term if_cons, Span span);

struct Binding {
  Parameter parameter;
  Term bound;
  Span span;
};

/// One `let` after another.
Term let(std::vector<Binding> bindings, Term body, Span span);

/// Bindings that all see one another. A single one is `let f = fix(f.e1) in e2`; those that call each other
/// in a cycle are the parts of one pair under one `fix`.
Term letrec(const std::vector<Binding>& bindings, Term body, Span span);

/// The same, with a `fix` only where a name is used in its own definition.
Term definitions(const std::vector<Binding>& bindings, Term body, Span span);

}  // namespace kmachine::sugar
