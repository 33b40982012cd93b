#pragma once

#include <string>

#include "syntax/program.hpp"

namespace kmachine::cps {

// Each gives the text of a program in continuation-passing style, in the language of the one given. It throws
// a `Failure` that names a form which cannot be converted.

/// Of Scheme, or of constructor notation.
std::string of_scheme(const Program& program);

/// Of K or of Lisp.
std::string of_core(const Program& program);

}  // namespace kmachine::cps
