#include <algorithm>

#include "machine/fast/registers.hpp"

// Threaded dispatch: each routine ends by jumping straight to the next instruction's. A pair of instructions
// that often go together also has a routine of its own, which saves that jump.

namespace kmachine::fast {
namespace {

// clang-format off
#define KMACHINE_PAIRS_AFTER(X, first)                                                                  \
  X(first, move) X(first, add_small) X(first, add) X(first, tail) X(first, pair) X(first, if_equal)     \
  X(first, if_equal_small) X(first, if_less_small) X(first, call) X(first, tail_call) X(first, apply)   \
  X(first, give_back) X(first, resume) X(first, cons) X(first, if_same_number) X(first, invoke_one)     \
  X(first, tail_invoke_one)
#define KMACHINE_PAIRS(X)                                                                               \
  KMACHINE_PAIRS_AFTER(X, literal) KMACHINE_PAIRS_AFTER(X, move) KMACHINE_PAIRS_AFTER(X, captured)      \
  KMACHINE_PAIRS_AFTER(X, add_small) KMACHINE_PAIRS_AFTER(X, add) KMACHINE_PAIRS_AFTER(X, subtract)     \
  KMACHINE_PAIRS_AFTER(X, head) KMACHINE_PAIRS_AFTER(X, tail) KMACHINE_PAIRS_AFTER(X, first)            \
  KMACHINE_PAIRS_AFTER(X, second) KMACHINE_PAIRS_AFTER(X, pair) KMACHINE_PAIRS_AFTER(X, if_less_small)  \
  KMACHINE_PAIRS_AFTER(X, if_equal_small) KMACHINE_PAIRS_AFTER(X, if_less) KMACHINE_PAIRS_AFTER(X, cons)
// clang-format on

/// Those of single instructions in the order of their opcodes, and then those of the pairs.
using Routines = const void* const*;

/// With no registers it only gives its routines, whose addresses no other function can take.
// NOLINTNEXTLINE(readability-function-cognitive-complexity,readability-function-size): one routine, repeated
[[gnu::flatten, gnu::noinline]] Routines interpret(Registers* saved) {
#define KMACHINE_ADDRESS(name, ...) &&run_##name,
#define KMACHINE_PAIR_ADDRESS(first, second) &&run_##first##_then_##second,
  // NOLINTNEXTLINE(modernize-avoid-c-arrays): the compiler counts them
  static const void* const routines[]{KMACHINE_INSTRUCTIONS(KMACHINE_ADDRESS)
                                          KMACHINE_PAIRS(KMACHINE_PAIR_ADDRESS)};
  if (saved == nullptr) return routines;

  // A copy whose address is never taken can live in the processor's registers.
  Registers registers = *saved;
  goto* registers.pc->routine;

#define KMACHINE_ROUTINE(name, ...)                            \
  run_##name : if (!registers.name()) [[unlikely]] goto leave; \
  goto* registers.pc->routine;
#define KMACHINE_PAIR_ROUTINE(first, second)               \
  run_##first##_then_##second : {                          \
    const Instruction* next = registers.pc + 1;            \
    if (!registers.first()) [[unlikely]]                   \
      goto leave;                                          \
    if (registers.pc != next) goto* registers.pc->routine; \
    if (!registers.second()) [[unlikely]]                  \
      goto leave;                                          \
    goto* registers.pc->routine;                           \
  }
  // NOLINTBEGIN(readability-static-accessed-through-instance)
  KMACHINE_INSTRUCTIONS(KMACHINE_ROUTINE)
  KMACHINE_PAIRS(KMACHINE_PAIR_ROUTINE)
  // NOLINTEND(readability-static-accessed-through-instance)

leave:
  *saved = registers;
  return routines;
}

}  // namespace

void prepare(Code& code) {
#define KMACHINE_PAIR(first, second) std::pair{Opcode::first, Opcode::second},
  static constexpr auto pairs = std::to_array({KMACHINE_PAIRS(KMACHINE_PAIR)});
  constexpr std::size_t singles = static_cast<std::size_t>(Opcode::tail_spread) + 1;
  const Routines routines = interpret(nullptr);
  std::vector<Instruction>& instructions = code.instructions;
  for (std::size_t index = 0; index < instructions.size(); ++index) {
    const Opcode opcode = instructions[index].opcode;
    const Opcode next = index + 1 < instructions.size() ? instructions[index + 1].opcode : Opcode::halt;
    const auto* pair = std::find(pairs.begin(), pairs.end(), std::pair{opcode, next});
    instructions[index].routine =
        routines[pair == pairs.end() ? static_cast<std::size_t>(opcode)
                                     : singles + static_cast<std::size_t>(pair - pairs.begin())];
  }
}

void run_common_cases(Registers& registers) { interpret(&registers); }

}  // namespace kmachine::fast
