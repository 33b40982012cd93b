#pragma once

#include "machine/run.hpp"
#include "syntax/print/value.hpp"

namespace kmachine {

/// Runs the program, and writes a line for each continuation as it is captured: the place, the name that it
/// gets, and `(λ↑ (v) …)`. It writes a sentence if there was none.
Outcome print_continuations(const Program& program, const Source& source, const RunOptions& options,
                            Locale locale, const Sink& sink);

}  // namespace kmachine
