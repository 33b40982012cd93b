#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "machine/run.hpp"

namespace kmachine {

/// Every binding that a run on CEK makes, as the course stacks them. It only watches the run.
class Bindings {
 public:
  /// The index of a stack's top row. Row 0 is the empty stack.
  using Top = std::size_t;

  struct Row {
    Symbol name = {};
    Term value = {};    ///< as the machine has it, which may be a cell or a thunk
    Term delayed = {};  ///< `⟨e, ρ⟩`, if the expression was bound without being evaluated
    Top below = 0;
  };

  /// A stack that grew for as long as each new row went on its top.
  struct Pile {
    Top top = 0;
    Span place;  ///< of the form or the call that made it
    bool is_call = false;
    /// Under static scope, the closure's stack that the call started from. None if it grew from the
    /// program's.
    std::optional<Top> closure = std::nullopt;
  };

  explicit Bindings(const Semantics& semantics) : semantics_(semantics) {}

  /// To be called after each step.
  void watch(const Run& run, Rule rule);

  [[nodiscard]] const Row& row(Top top) const { return rows_[top]; }
  [[nodiscard]] const std::vector<Pile>& piles() const { return piles_; }
  /// The index of the pile in which the program's own body ran.
  [[nodiscard]] std::optional<std::size_t> main_pile() const { return main_; }
  /// Of Scheme's top level, in order.
  [[nodiscard]] const std::vector<Symbol>& definitions() const { return definitions_; }

  Top top_of(const Term& environment);

 private:
  /// Where the rows of a step go.
  struct Growth {
    Top base;
    Top top;
  };

  Growth add_rows(const Term& environment, Top base, std::size_t count);
  Growth add_unknown_rows(const Term& environment);
  void pile_up(Growth growth, Span place, bool is_call);

  Semantics semantics_;
  std::vector<Row> rows_{Row()};
  /// Each environment is kept, so that its identity stays its own.
  std::unordered_map<const void*, std::pair<Term, Top>> tops_;
  std::vector<Pile> piles_;
  std::unordered_map<Top, std::size_t> pile_of_;
  std::optional<std::size_t> main_;
  std::vector<Symbol> definitions_;
};

}  // namespace kmachine
