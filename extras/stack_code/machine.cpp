#include "extras/stack_code/machine.hpp"

#include <algorithm>

#include "extras/stack_code/messages.hpp"
#include "machine/messages.hpp"
#include "text/near_name.hpp"
#include "text/unicode.hpp"

namespace kmachine::pcode {
namespace {

/// As in the notes' implementation.
constexpr std::int64_t never_stored = -1;

}  // namespace

void Machine::perform(const Instruction& instruction) {
  const auto jump_if = [&](bool holds) { counter_ = holds ? instruction.target : counter_; };
  switch (instruction.opcode) {
    case Opcode::declare:
      addresses_[instruction.operand] = memory_.size();
      return memory_.push_back({instruction.operand, Integer(never_stored)});
    case Opcode::push_address:
      stack_.emplace_back(static_cast<std::int64_t>(address_of_operand(instruction)));
      return;
    case Opcode::push_constant: return stack_.push_back(instruction.constant);
    case Opcode::load: return stack_.push_back(cell_at(pop(instruction), instruction));
    case Opcode::store: {
      const Integer value = pop(instruction);
      cell_at(pop(instruction), instruction) = value;
      return;
    }
    case Opcode::add:
    case Opcode::subtract:
    case Opcode::multiply:
    case Opcode::divide: {
      const Integer top = pop(instruction);
      return stack_.push_back(calculate(instruction, top, pop(instruction)));
    }
    case Opcode::label: return;
    case Opcode::jump: return jump_if(true);
    case Opcode::jump_if_zero: return jump_if(pop(instruction).is_zero());
    case Opcode::jump_if_positive: return jump_if(pop(instruction) > Integer(0));
    case Opcode::jump_if_negative: return jump_if(pop(instruction).is_negative());
    case Opcode::input: {
      Cell& cell = memory_[address_of_operand(instruction)];
      cell.value = next_input(instruction);
      return;
    }
    case Opcode::output: {
      const Cell& cell = memory_[address_of_operand(instruction)];
      printed_ = std::string(cell.name.text()) + " = " + cell.value.to_string();
      return;
    }
    case Opcode::echo: printed_ = printable(instruction.operand.text()); return;
  }
}

// The top of the stack is the left operand.
Integer Machine::calculate(const Instruction& instruction, const Integer& top, const Integer& under) const {
  const Opcode opcode = instruction.opcode;
  if (opcode == Opcode::divide && under.is_zero())
    throw Failure::bad_input({say::zero_divisor(), instruction.span, say::order_of_div()});
  if (opcode == Opcode::divide) return top.truncated_quotient(under);
  Integer result =
      opcode == Opcode::multiply ? top * under : (opcode == Opcode::add ? top + under : top - under);
  if (result.bits() > options_.integer_bits()) throw integer_limit(options_.integer_bits(), instruction.span);
  return result;
}

Integer Machine::pop(const Instruction& instruction) {
  if (stack_.empty())
    throw Failure::bad_input({say::stack_is_empty(quote(mnemonic_of(instruction.opcode))), instruction.span});
  Integer top = std::move(stack_.back());
  stack_.pop_back();
  return top;
}

Integer& Machine::cell_at(const Integer& address, const Instruction& instruction) {
  if (address.is_negative() || address >= Integer(std::ssize(memory_)))
    throw Failure::bad_input({say::bad_address(quote(address.to_string())), instruction.span,
                              instruction.opcode == Opcode::store ? say::order_of_store() : Message()});
  return memory_[static_cast<std::size_t>(address.to_int64().value())].value;
}

std::size_t Machine::address_of_operand(const Instruction& instruction) const {
  if (const auto found = addresses_.find(instruction.operand); found != addresses_.end())
    return found->second;
  const std::string_view used = instruction.operand.text();
  Diagnostic diagnostic{say::undeclared(quote(used)), instruction.operand_span,
                        say::declare_it(quote("INT " + std::string(used)))};
  const auto similar = std::find_if(code_.begin(), code_.end(), [&](const Instruction& other) {
    const std::array declared{other.operand.text()};
    return other.opcode == Opcode::declare && declared[0] != used &&
           (declared[0].starts_with(used) || used.starts_with(declared[0]) || near_name(used, declared));
  });
  if (similar != code_.end())
    diagnostic.notes.push_back(
        {say::declared_instead(quote(similar->operand.text()), quote(used)), similar->operand_span});
  throw Failure::bad_input(std::move(diagnostic));
}

Integer Machine::next_input(const Instruction& instruction) {
  if (input_.empty() && more_) {
    input_ = more_(instruction.operand_span);
    std::reverse(input_.begin(), input_.end());
  }
  if (input_.empty())
    throw Failure::bad_input(with_remedy(Remedy::give_input, say::no_input(), instruction.span));
  Integer next = std::move(input_.back());
  input_.pop_back();
  return next;
}

void Machine::check_limits() const {
  const Limits& limits = options_.limits;
  if (steps_ == limits.steps) throw Failure::limit(step_limit(steps_));
  // A vector that grows is held twice over for a moment.
  const std::size_t bytes = 2 * (stack_.size() * sizeof(Integer) + memory_.size() * sizeof(Cell));
  if (bytes + metered_bytes > limits.memory_bytes) throw Failure::limit(memory_limit(limits.memory_bytes));
}

std::optional<std::size_t> Machine::advance() {
  if (counter_ == code_.size() || cut_off_) return std::nullopt;
  if (options_.is_interrupted()) {
    cut_off_ = interrupted_after(steps_);
    return std::nullopt;
  }
  const std::size_t at = counter_++;
  printed_.reset();
  try {
    check_limits();
    perform(code_[at]);
  } catch (const Failure& failure) {
    cut_off_ = {failure.cause() == Failure::Cause::limit ? Ending::limit : Ending::stuck,
                steps_,
                {},
                failure.diagnostic()};
    return std::nullopt;
  }
  ++steps_;
  return at;
}

Outcome execute(Machine machine, const Sink& sink) {
  while (machine.advance()) {
    if (machine.printed()) sink(*machine.printed() + "\n");
  }
  return machine.outcome();
}

}  // namespace kmachine::pcode
