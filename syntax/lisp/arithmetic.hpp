#pragma once

#include "syntax/program.hpp"

namespace kmachine::lisp {

/// Whether a well-formed text stays within what Lisp and Scheme agree on: integers, booleans, `if`, `let`,
/// and functions that are defined at the top and only ever called, with all their arguments.
bool is_plain_arithmetic(std::string_view text, const ReadOptions& options, std::span<const Symbol> defined);

}  // namespace kmachine::lisp
