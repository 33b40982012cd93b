#pragma once

#include <unordered_map>

#include "machine/fast/code.hpp"

namespace kmachine::fast {

/// Collects instructions; then resolves their labels, and works out which slots are live at each.
class Assembler {
 public:
  Label new_label();
  /// At the next instruction.
  void place(Label label);
  void emit(Instruction instruction, Site site, Label target = Label::none);

  /// The same function, datum or cell gets the same index again, since Scheme can tell copies apart.
  std::int32_t add_constant(Constant constant);
  std::int32_t add_datum(const Term& datum);
  Word word_for_symbol(const Term& symbol) { return code_.symbols.word_for(symbol); }
  /// For messages that show a function.
  void note_source(Label entry, Term lambda) { code_.lambdas.emplace_back(entry, std::move(lambda)); }

  Code finish(Label start, Label underflow) &&;

 private:
  void find_live_slots();

  Code code_{.instructions = {}, .sites = {}, .index_of_label = {0}, .lambdas = {}, .constants = {}};
  std::vector<Label> targets_;
  std::unordered_map<Label, std::int32_t> index_of_function_;
  std::unordered_map<std::uint32_t, std::int32_t> index_of_cell_;
  std::unordered_map<const void*, std::int32_t> index_of_datum_;
};

}  // namespace kmachine::fast
