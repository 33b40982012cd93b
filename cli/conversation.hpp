#pragma once

#include <memory>

#include "cli/console.hpp"
#include "stepper/dialogue.hpp"
#include "syntax/limits.hpp"

namespace kmachine::cli {

/// Makes a dialogue, and gives it lines until it ends or they do. No `Failure` ends it.
void converse(const Console& console, const Limits& limits,
              const std::function<std::unique_ptr<Dialogue>(const Host&)>& make);

}  // namespace kmachine::cli
