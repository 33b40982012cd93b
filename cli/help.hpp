#pragma once

#include <string>
#include <vector>

#include "cli/command.hpp"

namespace kmachine::cli {

std::string general_help(const std::vector<Command>& commands, Locale locale);
std::string help_for(const Command& command, Locale locale);

}  // namespace kmachine::cli
