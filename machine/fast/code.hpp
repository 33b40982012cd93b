#pragma once

#include <array>
#include <optional>
#include <variant>
#include <vector>

#include "machine/fast/symbols.hpp"
#include "machine/fast/word.hpp"
#include "syntax/term.hpp"

namespace kmachine::fast {

/// A word of the current frame. Slot 0 has the address to return to; the arguments follow, then the closure
/// if the function needs one, then its variables and partial results.
using Slot = std::int32_t;

/// A longer chain of `λ`s is several functions.
inline constexpr std::size_t max_arity = 16;

enum class Reads : std::uint8_t { nothing, b, b_and_c, c_slots_from_b };
enum class Writes : std::uint8_t { nothing, a };
enum class Goes : std::uint8_t { on, on_or_to_target, to_target, away };

// Every instruction, with the slots that it uses and where control goes next. `registers.hpp` has its
// meaning.
// clang-format off
#define KMACHINE_INSTRUCTIONS(X)                                  \
  X(literal,                nothing,        a,       on)              \
  X(constant,               nothing,        a,       on)              \
  X(move,                   b,              a,       on)              \
  X(captured,               b,              a,       on)              \
  X(add_small,              b,              a,       on)              \
  X(add,                    b_and_c,        a,       on)              \
  X(subtract,               b_and_c,        a,       on)              \
  X(multiply,               b_and_c,        a,       on)              \
  X(divide,                 b_and_c,        a,       on)              \
  X(modulo,                 b_and_c,        a,       on)              \
  X(conjunction,            b_and_c,        a,       on)              \
  X(disjunction,            b_and_c,        a,       on)              \
  X(negation,               b,              a,       on)              \
  X(cons,                   b_and_c,        a,       on)              \
  X(pair,                   b_and_c,        a,       on)              \
  X(head,                   b,              a,       on)              \
  X(tail,                   b,              a,       on)              \
  X(first,                  b,              a,       on)              \
  X(second,                 b,              a,       on)              \
  X(ref,                    b,              a,       on)              \
  X(deref,                  b,              a,       on)              \
  X(assign,                 b_and_c,        a,       on)              \
  X(primitive,              b_and_c,        a,       on)              \
  X(closure,                c_slots_from_b, a,       on)              \
  X(sibling,                b,              a,       on)              \
  X(partial,                c_slots_from_b, a,       on)              \
  X(if_true,                b,              nothing, on_or_to_target) \
  X(if_null,                b,              nothing, on_or_to_target) \
  X(if_less,                b_and_c,        nothing, on_or_to_target) \
  X(if_less_equal,          b_and_c,        nothing, on_or_to_target) \
  X(if_equal,               b_and_c,        nothing, on_or_to_target) \
  X(if_not_equal,           b_and_c,        nothing, on_or_to_target) \
  X(if_less_small,          b,              nothing, on_or_to_target) \
  X(if_greater_small,       b,              nothing, on_or_to_target) \
  X(if_equal_small,         b,              nothing, on_or_to_target) \
  X(skip,                   nothing,        nothing, to_target)       \
  X(call,                   c_slots_from_b, a,       on)              \
  X(tail_call,              c_slots_from_b, nothing, away)            \
  X(apply,                  b_and_c,        a,       on)              \
  X(tail_apply,             b_and_c,        nothing, away)            \
  X(give_back,              b,              nothing, away)            \
  X(capture,                nothing,        a,       on_or_to_target) \
  X(tail_capture,           nothing,        a,       on)              \
  X(landing,                nothing,        a,       on)              \
  X(resume,                 b_and_c,        nothing, away)            \
  X(underflow,              nothing,        nothing, away)            \
  X(raise,                  b,              nothing, away)            \
  X(fail,                   nothing,        nothing, away)            \
  X(halt,                   b,              nothing, away)            \
  /* Only for Scheme. */                                              \
  X(defined,                b,              a,       on)              \
  X(set_head,               b_and_c,        a,       on)              \
  X(set_tail,               b_and_c,        a,       on)              \
  X(if_not_false,           b,              nothing, on_or_to_target) \
  X(if_same_number,         b_and_c,        nothing, on_or_to_target) \
  X(if_same,                b_and_c,        nothing, on_or_to_target) \
  X(if_same_literal,        b,              nothing, on_or_to_target) \
  X(if_cons,                b,              nothing, on_or_to_target) \
  X(if_number,              b,              nothing, on_or_to_target) \
  X(if_symbol,              b,              nothing, on_or_to_target) \
  X(invoke,                 c_slots_from_b, a,       on)              \
  X(tail_invoke,            c_slots_from_b, nothing, away)            \
  X(invoke_one,             b_and_c,        a,       on)              \
  X(tail_invoke_one,        b_and_c,        nothing, away)            \
  X(tail_spread,            b_and_c,        nothing, away)
// clang-format on

enum class Opcode : std::uint8_t {
#define KMACHINE_NAME(name, ...) name,
  KMACHINE_INSTRUCTIONS(KMACHINE_NAME)
#undef KMACHINE_NAME
};

struct Usage {
  Reads reads;
  Writes writes;
  Goes goes;
};

inline Usage usage_of(Opcode opcode) {
#define KMACHINE_USAGE(name, reads, writes, goes) Usage{Reads::reads, Writes::writes, Goes::goes},
  static constexpr std::array usages{KMACHINE_INSTRUCTIONS(KMACHINE_USAGE)};
#undef KMACHINE_USAGE
  return usages.at(static_cast<std::size_t>(opcode));
}

/// `b` and `c` are slots, or else numbers, as the opcode has it.
struct Instruction {
  Opcode opcode;
  Slot a = 0;
  std::int32_t b = 0;
  std::int32_t c = 0;
  std::uint8_t arity = 0;  ///< of a new closure
  const Instruction* target = nullptr;
  const void* routine = nullptr;  ///< where `dispatch.cpp` carries it out
};

/// Which of a frame's first slots will still be read. Any later slot is kept valid, and taken as live.
using SlotSet = std::uint64_t;
inline constexpr Slot tracked_slots = 64;
constexpr SlotSet only(Slot slot) { return slot < tracked_slots ? SlotSet{1} << slot : 0; }

/// A place in the code, which may not have been reached yet.
enum class Label : std::uint32_t { none };

/// The innermost `try` and `handle` of the same function.
struct Handlers {
  Label on_error = Label::none;
  Label on_raise = Label::none;
};

struct Operand {
  std::optional<Slot> slot = std::nullopt;
  Word literal = 0;  ///< if it has no slot
};

/// What is needed about an instruction only off the fast path.
struct Site {
  Slot depth = 0;  ///< how many slots are in use
  Handlers handlers = {};
  Term origin = {};
  std::array<Operand, 2> operands = {};  ///< of `origin`, in its order
  SlotSet live = 0;                      ///< before it
  SlotSet kept = 0;                      ///< while it waits for a value
};

/// A function that captures nothing, and so is made once.
struct ClosedFunction {
  Label entry;
  std::size_t arity;
};

using Constant = std::variant<Integer, ClosedFunction>;

/// Instructions point to each other, so code can be moved but not copied.
struct Code {
  std::vector<Instruction> instructions;
  std::vector<Site> sites;
  std::vector<std::size_t> index_of_label;
  std::vector<std::pair<Label, Term>> lambdas;
  std::vector<Constant> constants;
  Label start = Label::none;
  Label underflow = Label::none;
  std::size_t largest_frame = 0;
  std::size_t longest_stride = 1;  ///< the most that one call raises the stack by
  bool is_scheme = false;
  /// Quoted data and the cells of top-level variables, each with the index of the constant that it stands in
  /// for.
  std::vector<std::pair<std::int32_t, Term>> data = {};
  Symbols symbols = {};  ///< those that instructions hold

  [[nodiscard]] const Instruction* at(Label label) const {
    return &instructions[index_of_label[static_cast<std::size_t>(label)]];
  }
  [[nodiscard]] const Site& site_of(const Instruction* instruction) const {
    return sites[static_cast<std::size_t>(instruction - instructions.data())];
  }
};

/// The instruction that waits at a return address. Its `a` is the size of its frame, and gets the value.
inline const Instruction* waiting_at(Word return_address) {
  return address_in<const Instruction>(return_address) - 1;
}

}  // namespace kmachine::fast
