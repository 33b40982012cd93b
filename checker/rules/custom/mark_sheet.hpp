#pragma once

#include "checker/check.hpp"
#include "checker/outline/outline.hpp"

namespace kmachine::check::file_sheet {

/// What `mark_rules` does on a machine file, but that the findings are in no order.
bool mark_sheet(FileReport& report, const Outline& outline, const CheckOptions& options);

}  // namespace kmachine::check::file_sheet
