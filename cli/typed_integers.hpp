#pragma once

#include "cli/arguments.hpp"
#include "cli/console.hpp"
#include "syntax/literals.hpp"

namespace kmachine::cli {

/// Whether all that is piped to standard input is for the program, or the stepper's commands follow.
enum class Piped : std::uint8_t { all_for_the_program, shared };

/// The integers of `--input`, or else of standard input; on a terminal, each is asked for by its variable's
/// name. The source and the console must outlive it.
MoreInput input_for(const Source& program, const Arguments& arguments, const Console& console,
                    Piped piped = Piped::all_for_the_program);

}  // namespace kmachine::cli
