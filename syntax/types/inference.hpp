#pragma once

#include <variant>

#include "syntax/term.hpp"
#include "text/diagnostic.hpp"

namespace kmachine {

/// The most general type of a program, or why it has none. A program that has one never gets stuck under call
/// by value. Throws a `Failure` if its types are too large.
std::variant<Message, Diagnostic> infer_type(const Term& program);

}  // namespace kmachine
