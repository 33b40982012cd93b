#pragma once

#include <string_view>
#include <vector>

#include "syntax/program.hpp"

// Both functions throw a `Failure` at the first syntax error.

namespace kmachine::lambda {

/// Abbreviations, one a line, and then a term. Each use of one is an `abbreviation`.
Program read_program(std::string_view text);

/// What `T` and `F` are if nothing defines them.
enum class TruthLetters : std::uint8_t { booleans, variables };

/// What a line of a chain can mean, the likeliest first. It may have substitutions. The names that are
/// `bound_elsewhere` have a definition, and stay variables.
std::vector<Term> read_line(std::string_view text, const ReadOptions& options, TruthLetters letters);

}  // namespace kmachine::lambda
