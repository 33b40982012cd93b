#pragma once

#include <string>

#include "tests/support/generator.hpp"

namespace kmachine::test {

/// Some definitions, and then so many forms that use all of Scheme. It usually runs to its end. It has no
/// form that holds one of the texts in `without`, which are apart by `~`.
std::string random_scheme_program(Dice& dice, int forms, std::size_t depth, std::string_view without = {});

}  // namespace kmachine::test
