#pragma once

#include <string>
#include <vector>

#include "machine/schemas.hpp"
#include "traces/page.hpp"

namespace kmachine {

/// The frames and the transitions of these rules.
std::string rule_sheet(const std::vector<Schema>& rules, const Page& page);

}  // namespace kmachine
