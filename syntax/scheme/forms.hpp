#pragma once

#include <cstdint>

// Scheme's forms are terms of their own, so that a trace shows the program as it was written. Its data are
// K's: `()` is `Kind::nil`, a pair is `Op::cons`, void is `Kind::unit` and a box is a location.

namespace kmachine::scheme {

/// The children are in the order shown, and one in [brackets] may be missing. `x….e` is a chain of
/// parameters that ends in the body `e`. The child that is evaluated first always comes first.
enum class Form : std::uint8_t {
  // Values.
  procedure,  ///< (x….e)
  variadic,   ///< the same, but the last parameter gets a list of the remaining operands
  escape,     ///< (v.e): a continuation as people write it in a chain of reductions, (λ↑ (v) e)
  named,      ///< (variable or cell, procedure): a procedure that is written as the name that it always has

  // Forms that evaluate several parts from left to right. Their children are the part in hand, the items
  // before it with the nearest first, and the items after it. `parts_of` gives them in the order below.
  call,          ///< operator, operand…
  let,           ///< x….e, operand…
  let_star,      ///< the same with one binding, and the others in its body
  named_let,     ///< name.procedure, operand…
  do_loop,       ///< the same, and the procedure's body is (if test result (begin body (name step…)))
  quasi_pair,    ///< a call of `cons` that is written `(,e1 . ,e2)
  quasi_splice,  ///< a call of `append` that is written `(,@e1 . ,e2)

  // Forms that wait for the value of their first child.
  conditional,  ///< (test, then, [else])
  when,         ///< (test, body)
  unless,       ///< (test, body)
  cond,         ///< (test, body, [other clauses])
  cond_arrow,   ///< (test, receiver, [other clauses])
  cond_test,    ///< (test, [other clauses])
  conjunction,  ///< (e1, e2)
  disjunction,  ///< (e1, e2)
  selection,    ///< `case`: (key, items that are each a `clause`)
  sequence,     ///< (e1, e2)
  assignment,   ///< (e, variable)
  definition,   ///< (e, variable)
  constant,     ///< (procedure, variable): the only definition of a name that is never assigned

  // Forms that bind names at once.
  let_cc,  ///< (k.e)
  let_ec,  ///< the same
  block,  ///< (x….e): a body with definitions. Its parameters are stored, and they stand in the sequence `e`
  letrec,  ///< the same, with all the definitions first
  local,   ///< the same

  // Parts of other forms.
  program,    ///< (items): the top-level forms
  item,       ///< (first, rest), where the last `rest` is `Kind::nil`
  clause,     ///< (list of data, or `#t` for `else`, body)
  label,      ///< (integer, value): `#0=value`, in a copy of data that holds itself
  label_use,  ///< (integer): `#0#`
};

constexpr bool has_parts(Form form) { return form >= Form::call && form <= Form::quasi_splice; }
/// Whether the first part of such a form is its parameters and body, which are not evaluated with the others.
constexpr bool starts_with_binders(Form form) { return form >= Form::let && form <= Form::do_loop; }

}  // namespace kmachine::scheme
