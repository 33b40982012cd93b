#pragma once

#include <string>

namespace kmachine::teach {

/// Text that stays text in a spreadsheet, which would run a cell that starts like a formula.
std::string csv_cell(const std::string& text);

/// With a byte order mark if it needs one. Without it, Excel reads anything past ASCII in a local code page.
std::string csv_file(const std::string& rows);

}  // namespace kmachine::teach
