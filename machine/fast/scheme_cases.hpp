#pragma once

#include <functional>
#include <optional>
#include <span>
#include <unordered_set>

#include "machine/fast/memory.hpp"

namespace kmachine::fast {

/// All that is not the common case of an instruction, in a Scheme program. Nothing here collects or refuels:
/// it leaves the instruction undone, and the registers then say what is wanted.
class SchemeCases {
 public:
  SchemeCases(const Code& code, Registers& registers, Memory& memory, const RunOptions& options,
              const std::function<void(const Term&)>& print);

  /// Carries out the current instruction. If the run ends there, it gives as much of K's last state as says
  /// how.
  std::optional<State> run();

 private:
  std::optional<State> invoke(Word procedure, std::span<const Word> operands);
  std::optional<State> run_primitive();
  /// The library checks a list before it spreads it.
  void gather(Word list);
  [[nodiscard]] bool are_same(Word a, Word b) const;
  [[nodiscard]] State stuck_calling(Term called, std::span<const Word> operands) const;
  [[nodiscard]] Span place() const;
  [[nodiscard]] Term snapshot(Word value) const;
  [[nodiscard]] Term as_on_k(Word value) const;
  [[nodiscard]] Word operand(std::size_t index) const;

  const Code& code_;
  Registers& registers_;
  Memory& memory_;
  const RunOptions& options_;
  const std::function<void(const Term&)>& print_;
  std::unordered_set<const Instruction*> siblings_;  // the procedures whose closure is made anew at each use
  std::vector<Word> gathered_;
};

}  // namespace kmachine::fast
