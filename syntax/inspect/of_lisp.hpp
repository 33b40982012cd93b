#pragma once

#include "syntax/lisp/expression.hpp"
#include "syntax/program.hpp"

// The analyses of a Lisp program, on its forms as they were written.

namespace kmachine::lisp {

using Forms = std::vector<Expression>;

std::string constructor_form(const Expression& expression);

/// In the order of the text.
std::vector<Identifier> identifiers_in(Forms forms);

/// Each bound identifier becomes `<:depth>`, or `<:depth position>` if its binder has several names.
void use_indices(Forms& forms);
/// The way back. Throws a `Failure` at an index that has no binder.
void use_names(Forms& forms);

/// It renames a binder only where that would capture.
void substitute(Forms& forms, Symbol name, const Expression& value);

}  // namespace kmachine::lisp
