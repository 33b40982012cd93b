#pragma once

#include <unordered_map>

#include "extras/stack_code/reader.hpp"
#include "machine/run.hpp"
#include "syntax/literals.hpp"
#include "syntax/print/value.hpp"

namespace kmachine::pcode {

struct Cell {
  Symbol name;
  Integer value;
};

/// A counter, a stack of integers, and a memory whose addresses count the declarations from 0.
class Machine {
 public:
  /// The code must outlive it.
  Machine(const Code& code, const RunOptions& options, MoreInput more)
      : code_(code), options_(options), more_(std::move(more)) {}

  /// Carries out one instruction, and gives where it was; nothing if the run is over.
  std::optional<std::size_t> advance();

  [[nodiscard]] std::uint64_t steps() const { return steps_; }
  /// Its top is last.
  [[nodiscard]] const std::vector<Integer>& stack() const { return stack_; }
  [[nodiscard]] const std::vector<Cell>& memory() const { return memory_; }
  /// The line that the last step printed, if it did.
  [[nodiscard]] const std::optional<std::string>& printed() const { return printed_; }
  /// Once the run is over. One that halts has the value `()`.
  [[nodiscard]] Outcome outcome() const {
    return cut_off_.value_or(Outcome{Ending::value, steps_, Term::unit()});
  }

 private:
  void perform(const Instruction& instruction);
  Integer pop(const Instruction& instruction);
  [[nodiscard]] Integer calculate(const Instruction& instruction, const Integer& top,
                                  const Integer& under) const;
  [[nodiscard]] std::size_t address_of_operand(const Instruction& instruction) const;
  Integer& cell_at(const Integer& address, const Instruction& instruction);
  Integer next_input(const Instruction& instruction);
  void check_limits() const;

  const Code& code_;
  RunOptions options_;
  MoreInput more_;

  std::size_t counter_ = 0;
  std::vector<Integer> stack_;
  std::vector<Cell> memory_;
  std::unordered_map<Symbol, std::size_t> addresses_;
  std::vector<Integer> input_;  // the next last

  std::uint64_t steps_ = 0;
  std::optional<std::string> printed_;
  std::optional<Outcome> cut_off_;
};

/// Runs it to its end, and writes what it prints.
Outcome execute(Machine machine, const Sink& sink);

}  // namespace kmachine::pcode
