#pragma once

#include <span>

#include "syntax/print/value.hpp"
#include "traces/page.hpp"

namespace kmachine::teach {

enum class Solutions : std::uint8_t { hidden, shown };

/// As text, the programs are one a line. As LaTeX, the sheet is a whole document.
void write_sheet(std::span<const Term> programs, Solutions solutions, Page page, const Sink& sink);

}  // namespace kmachine::teach
