#pragma once

#include <string_view>

namespace kmachine::test {

/// Gives any bytes to a target: `k`, `lisp`, `scheme`, `while`, `pcode`, `grammar`, `homework`, `assignment`
/// or `engines`. Input may be refused with a diagnostic; it throws if anything else goes wrong.
void fuzz(std::string_view target, std::string_view bytes);

}  // namespace kmachine::test
