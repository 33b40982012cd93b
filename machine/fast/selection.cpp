#include "machine/fast/selection.hpp"

#include <algorithm>

#include "machine/fast/lowering.hpp"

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

using scheme::Primitive;

/// The operator of K that does the same as a primitive, in the common case of its instruction.
std::optional<Op> operator_like(Primitive primitive) {
  switch (primitive) {
    case Primitive::add: return Op::add;
    case Primitive::subtract: return Op::subtract;
    case Primitive::multiply: return Op::multiply;
    case Primitive::quotient: return Op::divide;
    case Primitive::remainder:
    case Primitive::modulo: return Op::modulo;
    case Primitive::successor: return Op::successor;
    case Primitive::predecessor: return Op::predecessor;
    case Primitive::is_zero: return Op::is_zero;
    case Primitive::equal: return Op::equal;
    case Primitive::less: return Op::less;
    case Primitive::greater: return Op::greater;
    case Primitive::less_equal: return Op::less_equal;
    case Primitive::greater_equal: return Op::greater_equal;
    case Primitive::cons: return Op::cons;
    case Primitive::car: return Op::head;
    case Primitive::cdr: return Op::tail;
    case Primitive::box: return Op::ref;
    case Primitive::unbox: return Op::deref;
    case Primitive::set_box: return Op::assign;
    default: return std::nullopt;
  }
}

Opcode opcode_for(Primitive primitive) {
  switch (primitive) {
    case Primitive::is_same: return Opcode::if_same;
    case Primitive::is_pair: return Opcode::if_cons;
    case Primitive::is_number: return Opcode::if_number;
    case Primitive::is_symbol: return Opcode::if_symbol;
    case Primitive::set_car: return Opcode::set_head;
    case Primitive::set_cdr: return Opcode::set_tail;
    case Primitive::apply: return Opcode::tail_spread;
    default: return Opcode::primitive;
  }
}

/// An operation is carried out like an operator of K, or else by an instruction that only Scheme has.
struct Choice {
  std::optional<Op> op = std::nullopt;
  Opcode opcode = Opcode::primitive;
};

Choice choice_for(const Term& operation) {
  if (operation.is(Kind::operation)) return {operation.op()};
  const PrimitiveCall call = primitive_call(operation);
  if (call.is_spread || !call.row->arity.allows(call.operands.size())) return {};
  const std::optional<Op> op = operator_like(call.row->primitive);
  if (op && describe(*op).signature.arity == call.operands.size()) return {op};
  return {std::nullopt, opcode_for(call.row->primitive)};
}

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

bool is_test(const Term& operation) {
  if (!operation.is(Kind::operation) && !is_primitive_call(operation)) return false;
  const Choice choice = choice_for(operation);
  return choice.op ? is_test(*choice.op) : usage_of(choice.opcode).goes == Goes::on_or_to_target;
}

bool gives_an_integer(const Term& operation) {
  const std::optional<Op> op = choice_for(operation).op;
  return op && describe(*op).signature.result == Sort::integer;
}

std::vector<Term> operands_in(const Term& operation) {
  if (is_primitive_call(operation)) return primitive_call(operation).operands;
  return {operation.children().begin(), operation.children().end()};
}

bool takes_literal(const Term& operation, std::size_t index, Word literal) {
  const Choice choice = choice_for(operation);
  return choice.op ? takes_literal(*choice.op, index, literal) : choice.opcode == Opcode::if_same;
}

Instruction instruction_for(const Term& operation, const std::array<Operand, 2>& operands) {
  const Choice choice = choice_for(operation);
  if (choice.op) {
    Instruction instruction = instruction_for(*choice.op, operands);
    // Scheme's `=` takes only numbers.
    if (instruction.opcode == Opcode::if_equal && is_primitive_call(operation))
      instruction.opcode = Opcode::if_same_number;
    return instruction;
  }
  const auto& [left, right] = operands;
  if (choice.opcode == Opcode::if_same && (!left.slot || !right.slot))
    return {Opcode::if_same_literal, 0, left.slot.value_or(right.slot.value_or(0)),
            static_cast<std::int32_t>(doubled(left.slot ? right.literal : left.literal))};
  return {choice.opcode, 0, left.slot.value_or(0), right.slot.value_or(0)};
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
