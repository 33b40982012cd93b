#include "machine/fast/assembler.hpp"

#include <algorithm>

namespace kmachine::fast {
namespace {

SlotSet read_by(const Instruction& instruction) {
  switch (usage_of(instruction.opcode).reads) {
    case Reads::nothing: return 0;
    case Reads::b: return only(instruction.b);
    case Reads::b_and_c: return only(instruction.b) | only(instruction.c);
    case Reads::c_slots_from_b: return only(instruction.b + instruction.c) - only(instruction.b);
  }
  unreachable();
}

bool raises_the_stack(Opcode opcode) {
  return opcode == Opcode::call || opcode == Opcode::apply || opcode == Opcode::invoke ||
         opcode == Opcode::invoke_one;
}

}  // namespace

Label Assembler::new_label() {
  code_.index_of_label.push_back(0);
  return static_cast<Label>(code_.index_of_label.size() - 1);
}

void Assembler::place(Label label) {
  code_.index_of_label[static_cast<std::size_t>(label)] = code_.instructions.size();
}

void Assembler::emit(Instruction instruction, Site site, Label target) {
  constexpr std::size_t written_by_a_call = max_arity + 3;
  code_.largest_frame =
      std::max(code_.largest_frame, static_cast<std::size_t>(site.depth) + written_by_a_call);
  if (raises_the_stack(instruction.opcode))
    code_.longest_stride = std::max(code_.longest_stride, static_cast<std::size_t>(instruction.a));
  code_.instructions.push_back(instruction);
  code_.sites.push_back(std::move(site));
  targets_.push_back(target);
}

std::int32_t Assembler::add_constant(Constant constant) {
  const auto next = static_cast<std::int32_t>(code_.constants.size());
  std::int32_t index = next;
  if (const auto* function = std::get_if<ClosedFunction>(&constant)) {
    index = index_of_function_.try_emplace(function->entry, next).first->second;
  }
  if (index == next) code_.constants.push_back(std::move(constant));
  return index;
}

std::int32_t Assembler::add_datum(const Term& datum) {
  const auto next = static_cast<std::int32_t>(code_.constants.size());
  const std::int32_t index = datum.is(Kind::cell)
                                 ? index_of_cell_.try_emplace(datum.address(), next).first->second
                                 : index_of_datum_.try_emplace(datum.identity(), next).first->second;
  if (index == next) code_.data.emplace_back(add_constant(Integer(0)), datum);
  return index;
}

Code Assembler::finish(Label start, Label underflow) && {
  code_.start = start;
  code_.underflow = underflow;
  for (std::size_t index = 0; index < targets_.size(); ++index) {
    if (targets_[index] != Label::none) code_.instructions[index].target = code_.at(targets_[index]);
  }
  find_live_slots();
  return std::move(code_);
}

// Within a function control only goes forwards, so one pass backwards is enough.
void Assembler::find_live_slots() {
  for (std::size_t index = code_.instructions.size(); index-- > 0;) {
    const Instruction& instruction = code_.instructions[index];
    const Usage usage = usage_of(instruction.opcode);
    Site& site = code_.sites[index];
    if (usage.goes == Goes::on || usage.goes == Goes::on_or_to_target)
      site.kept |= code_.sites[index + 1].live;
    if (usage.goes == Goes::to_target || usage.goes == Goes::on_or_to_target)
      site.kept |= code_.site_of(instruction.target).live;
    if (usage.writes == Writes::a) site.kept &= ~only(instruction.a);
    for (const Label handler : {site.handlers.on_error, site.handlers.on_raise}) {
      if (handler != Label::none) site.kept |= code_.site_of(code_.at(handler)).live;
    }
    site.live = site.kept | read_by(instruction);
  }
}

}  // namespace kmachine::fast
