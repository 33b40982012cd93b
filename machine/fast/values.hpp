#pragma once

#include "machine/fast/code.hpp"

namespace kmachine::fast {

/// The value as K would hold it, with its sharing. A function is its source and a continuation is `cont(…)`,
/// which is enough to print or to blame them. No term if it would take more than `max_bytes`.
Term term_for(Word value, const Code& code, std::size_t max_bytes);

/// Whether a box shows its contents, or is a location as on K.
enum class Boxes : std::uint8_t { opened, closed };

/// The same for a value of Scheme, as `scheme::snapshot_of` has it. Throws a `Failure` past `max_bytes`.
Term snapshot_for(Word value, const Code& code, const Symbols& symbols, std::size_t max_bytes, Boxes boxes);
/// A value of Scheme, in constant time: a box is closed, and a pair is `(… . …)`.
Term outline_for(Word value, const Code& code, const Symbols& symbols);

/// As `equal_values` has it.
std::optional<bool> equal_words(Word a, Word b);

}  // namespace kmachine::fast
