#pragma once

#include "machine/fast/code.hpp"

namespace kmachine::fast {

/// The value as K would hold it, with its sharing. A function is its source and a continuation is `cont(…)`,
/// which is enough to print or to blame them. No term if it would take more than `max_bytes`.
Term term_for(Word value, const Code& code, std::size_t max_bytes);

/// As `equal_values` has it.
std::optional<bool> equal_words(Word a, Word b);

}  // namespace kmachine::fast
