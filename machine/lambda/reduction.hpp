#pragma once

#include <map>
#include <optional>
#include <vector>

#include "machine/run.hpp"
#include "syntax/lambda/terms.hpp"
#include "syntax/print/value.hpp"

namespace kmachine::lambda {

enum class Order : std::uint8_t {
  normal,       ///< the leftmost outermost redex first
  applicative,  ///< the leftmost innermost
};

/// Reduces a term to its normal form, within limits. It keeps its place in the term from one step to the
/// next, so a step deep inside a large term is as cheap as one at the top.
class Reduction {
 public:
  /// With no limit on steps, normal order stops soon after a redex has come back inside its own contractum.
  Reduction(Term term, Order order, const RunOptions& options);

  /// Contracts a redex, renames a binder or unfolds an abbreviation. Gives nothing if the reduction is over.
  std::optional<Rule> advance();

  [[nodiscard]] Term term() const;
  /// Where the redex is that the next step contracts or renames in, if it does either.
  [[nodiscard]] std::optional<Path> redex() const;
  /// Only contractions count.
  [[nodiscard]] std::uint64_t steps() const { return steps_; }
  /// Once the reduction is over. A term that comes back is `stuck`.
  [[nodiscard]] const Outcome& outcome() const { return outcome_; }

 private:
  enum class Next : std::uint8_t { contract, unfold_one, unfold_misleading, unfold_the_rest, nothing };

  /// A term around the focus, and which of its children the focus is in.
  struct Around {
    Term parent;
    std::uint8_t index;
  };
  struct Earlier {
    Term term;
    std::uint64_t step;
  };

  Rule take_step();
  Next find_next();
  std::optional<Next> at_application();
  void descend(std::uint8_t index);
  void ascend();
  bool has_come_back();
  [[nodiscard]] std::size_t bytes_held() const;
  [[nodiscard]] std::optional<Outcome> cut_off() const;

  Term focus_;
  std::vector<Around> context_;
  Order order_;
  RunOptions options_;
  VariableSet names_;  // of the first term, which no renaming takes
  Next next_ = Next::unfold_misleading;
  std::uint64_t steps_ = 0;
  std::optional<std::uint64_t> last_step_;  // of a term that is known to grow for ever
  /// Some earlier terms, by the depth and the hash of their redex.
  std::map<std::pair<std::size_t, std::uint32_t>, std::vector<Earlier>> earlier_;
  Outcome outcome_;
};

/// How the terms of a program with this idiom are written.
Notation notation_for(const Idiom& idiom, Charset charset = Charset::unicode);

/// Writes the normal form on a line, if there is one.
Outcome execute(const Program& program, Order order, const RunOptions& options, const Sink& sink);

}  // namespace kmachine::lambda
