#pragma once

#include <string>

#include "tests/support/generator.hpp"

namespace kmachine::test {

/// Any λ-term. It has few names, some of them free, so that shadowing and capture are common.
Term random_lambda_term(Dice& dice, int depth);

/// A λ-term that normal order takes to its normal form in 2 to 12 steps, through terms that fit on a line.
Term random_lambda_exercise(Dice& dice);

/// As `--language lambda` reads it.
std::string lambda_text(const Term& term);

}  // namespace kmachine::test
