#pragma once

#include <span>

#include "traces/abbreviations.hpp"

namespace kmachine {

/// Gives names to terms until each of the rows, and each new definition, fits the room, or no name would
/// shorten it. It chooses as a person would: captured stacks first, then what is long and recurs.
void fit(std::span<const Row> rows, const Room& room, Abbreviations& names);

}  // namespace kmachine
