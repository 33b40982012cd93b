#include "machine/fast/scheme_cases.hpp"

#include <algorithm>

#include "frames/top_level.hpp"
#include "machine/fast/lowering.hpp"
#include "machine/fast/values.hpp"
#include "machine/scheme/primitives.hpp"
#include "syntax/scheme/terms.hpp"

namespace kmachine::fast {
namespace {

State ending(Mode mode, Term focus) { return {Stack(), mode, std::move(focus), Store().with(TopLevel{})}; }

/// `cell` is that of a top-level variable, or else a local variable that holds one.
State stuck_reading(const Term& cell) {
  if (cell.is(Kind::cell))
    return ending(Mode::evaluating, Term::variable(Symbol(cell.first().text()), cell.span()));
  State last = ending(Mode::evaluating, Term::cell(0, cell.name(), cell.span()));
  last.store = last.store.with(last.focus, Term::error(Fault::not_defined_yet));
  return last;
}

}  // namespace

SchemeCases::SchemeCases(const Code& code, Registers& registers, Memory& memory, const RunOptions& options,
                         const std::function<void(const Term&)>& print)
    : code_(code), registers_(registers), memory_(memory), options_(options), print_(print) {
  for (const Instruction& instruction : code.instructions) {
    if (instruction.opcode == Opcode::sibling) siblings_.insert(instruction.target);
  }
}

std::optional<State> SchemeCases::run() {
  const Instruction& instruction = *registers_.pc;
  const Term& origin = code_.site_of(&instruction).origin;
  const Word* frame = registers_.frame;
  switch (instruction.opcode) {
    case Opcode::halt: return ending(Mode::returning, snapshot(frame[instruction.b]));
    case Opcode::defined: return stuck_reading(origin.first());
    case Opcode::invoke:
    case Opcode::tail_invoke:
      return invoke(frame[instruction.b],
                    {frame + instruction.b + 1, static_cast<std::size_t>(instruction.c - 1)});
    case Opcode::invoke_one:
    case Opcode::tail_invoke_one: return invoke(frame[instruction.b], {frame + instruction.c, 1});
    case Opcode::tail_spread: gather(operand(1)); return invoke(operand(0), gathered_);
    case Opcode::if_same: registers_.go_on_if(are_same(operand(0), operand(1))); return std::nullopt;
    case Opcode::assign:
      if (!is_cell(operand(0))) break;
      memory_.remember(fields_of(operand(0)));
      return std::nullopt;
    case Opcode::set_head:
    case Opcode::set_tail:
      if (!has_tag(operand(0), Tag::cons)) break;
      if (!memory_.is_ready()) return std::nullopt;
      memory_.set_field(fields_of(operand(0), Tag::cons)[instruction.opcode == Opcode::set_head ? 0 : 1],
                        operand(1));
      registers_.give(unit_word);
      return std::nullopt;
    default: break;
  }
  if (!origin.is(Op::print)) return run_primitive();
  if (const Term echo = scheme::echo_of(snapshot(operand(0)))) print_(echo);
  registers_.give(unit_word);
  return std::nullopt;
}

/// The operands may be in the frame, but not below where they go.
std::optional<State> SchemeCases::invoke(Word procedure, std::span<const Word> operands) {
  if (has_layout(procedure, Layout::continuation) && operands.size() <= 1) {
    registers_.jump(procedure, operands.empty() ? unit_word : operands[0]);
    return std::nullopt;
  }
  const std::size_t takes = has_layout(procedure, Layout::closure) ? missing_in(fields_of(procedure)[0]) : 0;
  const bool has_rest = takes >= takes_at_least(0);
  if (has_rest ? takes > takes_at_least(operands.size()) : takes != takes_exactly(operands.size()))
    return stuck_calling(as_on_k(procedure), operands);
  const std::size_t required = has_rest ? takes - takes_at_least(0) : operands.size();
  if (!registers_.has_room(2 * (operands.size() - required)) || !registers_.spend()) return std::nullopt;

  Word rest = nil_word;
  for (std::size_t index = operands.size(); index-- > required;) {
    Word* fields = std::exchange(registers_.next_free, registers_.next_free + 2);
    fields[0] = operands[index];
    fields[1] = std::exchange(rest, tagged(fields, Tag::cons));
  }
  const bool is_tail = usage_of(registers_.pc->opcode).goes == Goes::away;
  Word* callee = registers_.frame + (is_tail ? 0 : registers_.pc->a);
  for (std::size_t index = 0; index < required; ++index) callee[index + 1] = operands[index];
  if (has_rest) callee[required + 1] = rest;
  if (!is_tail) callee[0] = word_for(registers_.pc + 1);
  registers_.frame = callee;
  registers_.start(procedure, required + (has_rest ? 1 : 0));
  return std::nullopt;
}

void SchemeCases::gather(Word list) {
  gathered_.clear();
  for (; has_tag(list, Tag::cons); list = fields_of(list, Tag::cons)[1])
    gathered_.push_back(fields_of(list, Tag::cons)[0]);
}

std::optional<State> SchemeCases::run_primitive() {
  if (!memory_.is_ready()) return std::nullopt;
  const PrimitiveCall call = primitive_call(code_.site_of(registers_.pc).origin);
  gathered_.clear();
  for (std::size_t index = 0; index < call.operands.size(); ++index) gathered_.push_back(operand(index));
  if (call.is_spread) gather(operand(0));

  std::vector<Term> operands;
  operands.reserve(gathered_.size());
  for (const Word value : gathered_)
    operands.push_back(scheme::looks_inside(call.row->primitive)
                           ? snapshot(value)
                           : outline_for(value, code_, memory_.symbols()));
  if (!scheme::objection_to(*call.row, call.name.name(), operands).empty())
    return stuck_calling(call.name, gathered_);

  const Span span = code_.site_of(registers_.pc).origin.span();
  const scheme::Answer answer = scheme::compute(call.row->primitive, operands, span, options_.integer_bits());
  if (answer.printed) print_(answer.printed);
  if (!answer.value) return stuck_calling(call.name, gathered_);
  if (answer.value.is(Op::raise))
    return ending(Mode::unwinding, Term::operation(Op::raise, answer.value.first(), place()));
  if (usage_of(registers_.pc->opcode).writes == Writes::nothing) {
    registers_.go_on_if(answer.value.truth());
  } else {
    registers_.give(memory_.make_leaf(answer.value));
  }
  return std::nullopt;
}

/// For two objects at different addresses.
bool SchemeCases::are_same(Word a, Word b) const {
  if (has_layout(a, Layout::big)) return equal_words(a, b).value_or(false);
  const Word* left = fields_of(a);
  const Word* right = fields_of(b);
  return has_layout(a, Layout::closure) && siblings_.contains(address_in<const Instruction>(left[1])) &&
         std::equal(left, left + size_in(left[0]), right, right + size_in(right[0]));
}

State SchemeCases::stuck_calling(Term called, std::span<const Word> operands) const {
  std::vector<Term> parts{std::move(called)};
  for (const Word value : operands) parts.push_back(as_on_k(value));
  return ending(Mode::evaluating, scheme::with_parts(scheme::Form::call, parts, place()));
}

/// Where the current instruction is in the program. For one of the library, it is the nearest call that
/// waits.
Span SchemeCases::place() const {
  for (Registers at = registers_; at.pc != code_.at(code_.start); --at.pc) {
    const Term& origin = code_.site_of(at.pc).origin;
    if (origin && !scheme::is_library_code(origin)) return origin.span();
    // The run is over, so its stack can be taken apart.
    at.return_with(unit_word);
    if (at.pc->opcode == Opcode::underflow) at.underflow();
  }
  return {};
}

Term SchemeCases::snapshot(Word value) const {
  return snapshot_for(value, code_, memory_.symbols(), options_.limits.memory_bytes, Boxes::opened);
}

/// No value of K holds itself.
Term SchemeCases::as_on_k(Word value) const {
  const Term whole =
      snapshot_for(value, code_, memory_.symbols(), options_.limits.memory_bytes, Boxes::closed);
  return whole.is_value() ? whole : outline_for(value, code_, memory_.symbols());
}

Word SchemeCases::operand(std::size_t index) const {
  const Operand& at = code_.site_of(registers_.pc).operands.at(index);
  return at.slot ? registers_.frame[*at.slot] : at.literal;
}

}  // namespace kmachine::fast
