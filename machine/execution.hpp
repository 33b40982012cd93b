#pragma once

#include "machine/run.hpp"
#include "syntax/literals.hpp"
#include "syntax/print/value.hpp"
#include "syntax/program.hpp"

// A whole run, of which only the output and the outcome are wanted.

namespace kmachine {

enum class Engine : std::uint8_t { fast, step_by_step };

bool fast_engine_can_run(const Semantics& semantics);

struct Execution {
  Outcome outcome;
  std::size_t most_bytes = 0;
  std::optional<std::size_t> tallest_stack = std::nullopt;  ///< the fast engine does not count frames
};

/// Throws a `Failure` if the language does not have this strategy or this scope.
void require_a_strategy_for(const Program& program, const Semantics& semantics);

/// Writes what the program prints and then its value, a line each.
Execution execute(const Program& program, Engine engine, const RunOptions& options, const Sink& sink,
                  const MoreInput& more = {});

/// Gives a program the input that it will read within the limits, so that it can be traced or stepped
/// through.
void gather_input(Program& program, const RunOptions& options, const MoreInput& more);

}  // namespace kmachine
