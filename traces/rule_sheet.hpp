#pragma once

#include <string>
#include <vector>

#include "machine/schemas.hpp"
#include "traces/page.hpp"

namespace kmachine {

/// `P ≻ v → P ≺ v`, with its condition if it has one.
std::string transition_text(const Schema& rule, const Page& page);

/// The frames and the transitions of these rules.
std::string rule_sheet(const std::vector<Schema>& rules, const Page& asked);

namespace custom {
struct FileRule;
}
/// The same two for a machine file, whose sheet starts with its grammar. With no program, it has every rule.
std::string transition_text(const custom::MachineFile& machine, const custom::FileRule& rule,
                            const Page& page);
std::string rule_sheet(const custom::MachineFile& machine, const Term& program, const Page& asked);

}  // namespace kmachine
