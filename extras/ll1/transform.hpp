#pragma once

#include "extras/ll1/grammar.hpp"

namespace kmachine::grammar {

/// A grammar of the same language with no left recursion, in which no two bodies of a nonterminal start with
/// the same symbol. Nonterminals of no use are dropped. Throws a `Failure` if the language is empty or the
/// result too large.
Grammar transformed(const Grammar& grammar);

}  // namespace kmachine::grammar
