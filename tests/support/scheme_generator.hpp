#pragma once

#include <string>

#include "tests/support/generator.hpp"

namespace kmachine::test {

/// Some definitions, and then so many forms that use all of Scheme. It usually runs to its end.
std::string random_scheme_program(Dice& dice, int forms, std::size_t depth);

}  // namespace kmachine::test
