#pragma once

#include "syntax/program.hpp"

// Constructors run as Scheme's forms, because there every number counts as true. An operator is a
// `Kind::builtin` from the start, so no variable can capture it.

namespace kmachine::constructors {

/// A term of K or of Scheme, in those of Scheme's forms that have a constructor. Throws a `Failure` at the
/// first part that has none, which it quotes in the `idiom`.
Term translated(const Term& term, const Idiom& idiom);

/// The same for a whole program, which is then one in constructor notation.
Program translated(Program program);

}  // namespace kmachine::constructors
