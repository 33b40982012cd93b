#pragma once

#include "extras/ll1/grammar.hpp"
#include "text/diagnostic.hpp"

namespace kmachine::grammar {

/// What is likely to be a slip: a nonterminal of no use, or symbols with no space between them.
std::vector<Diagnostic> warnings_about(const Grammar& grammar);

}  // namespace kmachine::grammar
