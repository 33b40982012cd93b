#pragma once

#include "machine/fast/code.hpp"

namespace kmachine::fast {

/// Collects instructions; then resolves their labels, and works out which slots are live at each.
class Assembler {
 public:
  Label new_label();
  /// At the next instruction.
  void place(Label label);
  void emit(Instruction instruction, Site site, Label target = Label::none);

  std::int32_t add_constant(std::variant<Integer, ClosedFunction> constant);
  /// For messages that show a function.
  void note_source(Label entry, Term lambda) { code_.lambdas.emplace_back(entry, std::move(lambda)); }

  Code finish(Label start, Label underflow) &&;

 private:
  void find_live_slots();

  Code code_{.instructions = {}, .sites = {}, .index_of_label = {0}, .lambdas = {}, .constants = {}};
  std::vector<Label> targets_;
};

}  // namespace kmachine::fast
