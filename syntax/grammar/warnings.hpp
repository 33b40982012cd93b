#pragma once

#include "syntax/diagnostic.hpp"
#include "syntax/grammar/grammar.hpp"

namespace kmachine::grammar {

/// What is likely to be a slip: a nonterminal of no use, or symbols with no space between them.
std::vector<Diagnostic> warnings_about(const Grammar& grammar);

}  // namespace kmachine::grammar
