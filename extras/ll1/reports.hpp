#pragma once

#include "extras/ll1/sets.hpp"
#include "traces/print_trace.hpp"

namespace kmachine::grammar {

enum class Rounds : std::uint8_t { hidden, shown };

/// FIRST, FOLLOW, the directors and the conflicts.
void write_analysis(const Grammar& grammar, const Analysis& analysis, Rounds rounds, const Page& page,
                    const Sink& sink);

/// As text, it reads back.
void write_grammar(const Grammar& grammar, const Page& page, const Sink& sink);

/// "Conflict in `A` on `x`: between `A → x` and `A → x y`."
Message describe(const Conflict& conflict, const Grammar& grammar, const Spelling& spelling);

/// The predictive parser's stack, input and move at each step. A sentence that is accepted has the value
/// `()`; one that is not is stuck, at a place in the sentence.
Outcome write_parse(const Grammar& grammar, const Analysis& analysis, std::string_view sentence,
                    const TraceOptions& options, const Sink& sink);

}  // namespace kmachine::grammar
