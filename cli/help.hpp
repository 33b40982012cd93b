#pragma once

#include <string>
#include <vector>

#include "cli/command.hpp"

namespace kmachine::cli {

/// `-e, --expression TEXT`
std::string spelling_of(const Flag& flag, Locale locale);

std::string general_help(Locale locale);
std::string help_for(const Command& command, Locale locale);

}  // namespace kmachine::cli
