#include "machine/fast/selection.hpp"

#include <algorithm>

namespace kmachine::fast {
namespace {

constexpr auto one = static_cast<std::int32_t>(small(1));

/// `a OP b` is `b OP' a`.
Op mirrored(Op op) {
  if (op == Op::less) return Op::greater;
  if (op == Op::greater) return Op::less;
  if (op == Op::less_equal) return Op::greater_equal;
  return op == Op::greater_equal ? Op::less_equal : op;
}

Instruction with_literal(Op op, Slot slot, Word literal) {
  const auto word = static_cast<std::int32_t>(doubled(literal));
  switch (op) {
    case Op::add: return {Opcode::add_small, 0, slot, word};
    case Op::subtract: return {Opcode::add_small, 0, slot, -word};
    case Op::less: return {Opcode::if_less_small, 0, slot, word};
    case Op::less_equal: return {Opcode::if_less_small, 0, slot, word + one};
    case Op::greater: return {Opcode::if_greater_small, 0, slot, word};
    case Op::greater_equal: return {Opcode::if_greater_small, 0, slot, word - one};
    case Op::equal: return {Opcode::if_equal_small, 0, slot, word};
    default: unreachable();
  }
}

Opcode opcode_for(Op op) {
  switch (op) {
    case Op::add: return Opcode::add;
    case Op::subtract: return Opcode::subtract;
    case Op::multiply: return Opcode::multiply;
    case Op::divide: return Opcode::divide;
    case Op::modulo: return Opcode::modulo;
    case Op::less: return Opcode::if_less;
    case Op::less_equal: return Opcode::if_less_equal;
    case Op::equal: return Opcode::if_equal;
    case Op::not_equal: return Opcode::if_not_equal;
    case Op::is_null: return Opcode::if_null;
    case Op::conjunction: return Opcode::conjunction;
    case Op::disjunction: return Opcode::disjunction;
    case Op::negation: return Opcode::negation;
    case Op::pair: return Opcode::pair;
    case Op::cons: return Opcode::cons;
    case Op::first: return Opcode::first;
    case Op::second: return Opcode::second;
    case Op::head: return Opcode::head;
    case Op::tail: return Opcode::tail;
    case Op::ref: return Opcode::ref;
    case Op::deref: return Opcode::deref;
    case Op::assign: return Opcode::assign;
    case Op::resume: return Opcode::resume;
    case Op::raise: return Opcode::raise;
    // An operator with no instruction of its own is left to K's `compute`.
    default: return Opcode::primitive;
  }
}

bool is_comparison(Op op) { return op == Op::equal || mirrored(op) != op; }

}  // namespace

bool is_test(Op op) {
  return is_comparison(op) || op == Op::not_equal || op == Op::is_zero || op == Op::is_null;
}

bool takes_literal(Op op, std::size_t index, Word literal) {
  return is_small(literal) && (op == Op::add || is_comparison(op) || (op == Op::subtract && index == 1));
}

Instruction instruction_for(Op op, const std::array<Operand, 2>& operands) {
  const auto& [left, right] = operands;
  const Slot b = left.slot.value_or(0);
  const Slot c = right.slot.value_or(0);
  if (op == Op::successor) return with_literal(Op::add, b, small(1));
  if (op == Op::predecessor) return with_literal(Op::subtract, b, small(1));
  if (op == Op::is_zero) return with_literal(Op::equal, b, small(0));
  if (!right.slot) return with_literal(op, b, right.literal);
  if (!left.slot) return with_literal(mirrored(op), c, left.literal);
  if (op == Op::greater || op == Op::greater_equal) return {opcode_for(mirrored(op)), 0, c, b};
  return {opcode_for(op), 0, b, c};
}

std::vector<std::pair<Slot, Slot>> one_at_a_time(std::vector<std::pair<Slot, Slot>> moves, Slot spare) {
  using Move = std::pair<Slot, Slot>;
  std::erase_if(moves, [](const Move& move) { return move.first == move.second; });
  std::vector<Move> ordered;
  while (!moves.empty()) {
    const auto is_safe = [&](const Move& move) {
      return std::none_of(moves.begin(), moves.end(),
                          [&](const Move& other) { return other.second == move.first; });
    };
    if (const auto safe = std::find_if(moves.begin(), moves.end(), is_safe); safe != moves.end()) {
      ordered.push_back(*safe);
      moves.erase(safe);
    } else {
      // Only cycles are left.
      ordered.emplace_back(spare, std::exchange(moves.front().second, spare));
    }
  }
  return ordered;
}

}  // namespace kmachine::fast
