#pragma once

#include <functional>

#include "machine/step.hpp"
#include "text/message.hpp"

namespace kmachine {

/// Writes a term for a sentence, between backquotes.
using Quoter = std::function<std::string(const Term&)>;

/// One sentence on what a step did, and why.
Message reason_for(const State& before, Rule rule, const State& after, const Quoter& quoted);

}  // namespace kmachine
