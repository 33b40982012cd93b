#pragma once

#include "syntax/term.hpp"

// On a machine file, dots or a name may stand for several frames of a stack or bindings of an environment.

namespace kmachine::check {

/// Gives each `…` of a line a place of its own. Those among bindings become the rest of their environment.
Term with_dots_apart(const Term& term);

/// A stack whose top frame holds a run of frames like itself, with those in its place. Any other term stays.
Term with_run_spliced(const Term& term);

}  // namespace kmachine::check
