#pragma once

#include <string>

#include "syntax/lisp/datum.hpp"
#include "syntax/type.hpp"

// Types as PLAI writes them: `number`, `{number -> boolean}`, `(-> number number)`, `{boxof number}`.

namespace kmachine::lisp {

/// Throws a `Failure` if the datum is not a type.
Annotation read_type(const Datum& datum);

std::string type_text(const Type& type, char bracket);

}  // namespace kmachine::lisp
