#pragma once

#include <span>
#include <string>
#include <vector>

#include "syntax/print/value.hpp"
#include "traces/page.hpp"

namespace kmachine::teach {

enum class Solutions : std::uint8_t { hidden, shown };

/// One student's programs, or everyone's if it has no title.
struct SheetPart {
  std::span<const Term> programs;
  std::string title = {};
  std::vector<Message> instructions = {};
};

void write_sheet(std::span<const SheetPart> parts, Solutions solutions, Page page, const Sink& sink);

/// As text, the programs are one a line. As LaTeX, the sheet is a whole document.
void write_sheet(std::span<const Term> programs, Solutions solutions, Page page, const Sink& sink);

}  // namespace kmachine::teach
