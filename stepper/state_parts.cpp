#include "stepper/state_parts.hpp"

#include <algorithm>
#include <limits>

#include "machine/custom/matcher.hpp"
#include "syntax/custom/templates.hpp"
#include "syntax/custom/terms.hpp"
#include "syntax/print/text.hpp"

namespace kmachine::custom {
namespace {

/// The part of a term whose slot has this sort. No term if it has none.
Term part_of_sort(const Grammar& grammar, const Term& term, SortId sort) {
  const Constructor* constructor = constructor_of(grammar, term);
  if (constructor == nullptr) return {};
  for (const Element& slot : grammar.form_of(*constructor).elements) {
    if (slot.part && slot.sort == sort) return part_of(*constructor, term, *slot.part);
  }
  return {};
}

const Template* control_stack_in(const MachineFile& machine, const Template& state) {
  if (state.form != Template::Form::construct) return nullptr;
  const Element* slot = machine.control_stack_of(machine.grammar().constructors[state.index]);
  return slot == nullptr ? nullptr : &state.parts[slot->part.value_or(0)];
}

/// The metavariables that stand for stretches of a stack's pattern, from the top down.
std::vector<const Template*> stretches_of(const Grammar& grammar, const Template* stack) {
  std::vector<const Template*> stretches;
  while (stack != nullptr && stack->form == Template::Form::construct) {
    const std::optional<std::size_t> rest = grammar.constructors[stack->index].rest;
    for (std::size_t index = 0; index < stack->parts.size(); ++index) {
      if (stack->parts[index].is_a_run && index != rest) stretches.push_back(&stack->parts[index]);
    }
    stack = rest ? &stack->parts[*rest] : nullptr;
  }
  if (stack != nullptr && stack->form == Template::Form::metavariable) stretches.push_back(stack);
  return stretches;
}

bool are_one_metavariable(const Template& a, const Template& b) {
  return a.form == Template::Form::metavariable && b.form == a.form && a.index == b.index;
}

}  // namespace

Term SplitState::part_called(const std::string& letter) const {
  const auto found =
      std::find_if(parts.begin(), parts.end(), [&](const StatePart& part) { return part.letter == letter; });
  return found == parts.end() ? Term() : found->term;
}

SplitState split(const MachineFile& machine, const Term& state) {
  const Grammar& grammar = machine.grammar();
  SplitState whole{state, {}};
  const Constructor* constructor = constructor_of(grammar, state);
  if (constructor == nullptr) return whole;
  Parts outline(constructor->parts.size());
  for (std::size_t index = 0; index < outline.size(); ++index)
    outline[index] = part_of(*constructor, state, index);

  for (const Element& slot : grammar.form_of(*constructor).elements) {
    const SortKind kind = grammar.sorts[slot.sort].kind;
    if (!slot.part || (kind != SortKind::stack && kind != SortKind::environment)) continue;
    std::string letter = slot.name;
    while (whole.part_called(letter)) letter += '\'';
    StatePart::Role role =
        kind == SortKind::stack ? StatePart::Role::other_stack : StatePart::Role::environment;
    if (&slot == machine.control_stack_of(*constructor)) role = StatePart::Role::control_stack;
    whole.parts.push_back({role, letter, std::exchange(outline[*slot.part], Term::variable(Symbol(letter)))});
  }
  whole.outline = make(*constructor, std::move(outline));
  return whole;
}

Term frame_on_top(const Grammar& grammar, const Term& stack) {
  const Constructor* constructor = constructor_of(grammar, stack);
  if (constructor == nullptr || !constructor->rest) return stack.first();
  const std::vector<Element>& elements = grammar.form_of(*constructor).elements;
  const bool is_listed = constructor->parts.size() == 2 && elements.front().part && elements.back().part;
  return is_listed ? part_of(*constructor, stack, 1 - *constructor->rest) : stack.first();
}

const Term& bottom_of(const Term& stack) {
  const Term* rest = &stack;
  while (rest->is(Kind::stack)) rest = &rest->second();
  return *rest;
}

std::string sign_of_binding(const Grammar& grammar, Charset charset) {
  constexpr std::size_t name = 1;
  constexpr std::size_t value = 2;
  for (const Production& form : grammar.productions) {
    for (std::size_t at = 1; form.makes == Production::Makes::extension && at + 1 < form.elements.size();
         ++at) {
      const Terminal* sign = form.elements[at].terminal;
      if (sign != nullptr && form.elements[at - 1].part == name && form.elements[at + 1].part == value)
        return " " + (charset == Charset::ascii ? sign->ascii : sign->text) + " ";
    }
  }
  return std::string(spelling_in(charset, glyph::maps_to));
}

Term expression_of(const MachineFile& machine, const Term& state) {
  const Grammar& grammar = machine.grammar();
  const SortId expressions = machine.contents().program_sort;
  const Element* slot = machine.slot_of_program();
  Term holder = slot == nullptr ? Term() : part_of_sort(grammar, state, slot->sort);
  if (!holder || slot->sort == expressions) return holder;
  if (grammar.sorts[slot->sort].kind != SortKind::stack) return part_of_sort(grammar, holder, expressions);
  if (!holder.is(Kind::stack)) return {};
  const Term top = frame_on_top(grammar, holder);
  return likely_sort(grammar, top, expressions) == expressions ? top
                                                               : part_of_sort(grammar, top, expressions);
}

bool stacks_its_expressions(const MachineFile& machine) {
  const Element* slot = machine.slot_of_program();
  return slot != nullptr && machine.grammar().sorts[slot->sort].kind == SortKind::stack;
}

Transfer transfer_by(const MachineFile& machine, const Term& state, Rule rule) {
  const Grammar& grammar = machine.grammar();
  const FileRule* applied = machine.rule_applied(state, rule);
  if (applied == nullptr) return {};
  Matcher matcher(grammar, std::numeric_limits<std::uint32_t>::max());
  matcher.apply(*applied, state);
  const std::vector<const Template*> before = stretches_of(grammar, control_stack_in(machine, applied->from));
  const std::vector<const Template*> after = stretches_of(grammar, control_stack_in(machine, applied->to));
  const auto was_on_the_stack = [&](const Template& part) {
    return std::any_of(before.begin(), before.end(),
                       [&](const Template* stretch) { return are_one_metavariable(*stretch, part); });
  };

  Transfer transfer;
  for_each_part(applied->to, [&](const Template& part) {
    if (was_on_the_stack(part) && std::find(after.begin(), after.end(), &part) == after.end())
      transfer.captured = matcher.built(part);
  });
  if (!after.empty() && !was_on_the_stack(*after.back())) transfer.restored = matcher.built(*after.back());
  return transfer;
}

}  // namespace kmachine::custom
