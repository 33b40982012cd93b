#pragma once

#include <functional>
#include <vector>

#include <boost/container/small_vector.hpp>

#include "checker/outline/words.hpp"
#include "machine/step.hpp"
#include "traces/reasons.hpp"

// The seam between the checker and what it marks. The judging reaches a machine only through a
// `MachineModel`.

namespace kmachine::check {

using Tokens = std::vector<k::Token>;

/// What `e[x := v]` means when `e` itself binds `x`: nothing, or, as people also write it, the body's.
enum class Substitutions : std::uint8_t { as_written, into_the_binder };

/// One way to take a line. Its names are still names.
struct Reading {
  WrittenState state;  ///< with no stack if the line has none
  Substitutions substitutions = Substitutions::as_written;
  Message repair = {};
};

/// What a state is made of, and so what a name can stand for.
enum class Part : std::uint8_t { expression, stack, store };

struct StatePart {
  Part part;
  Term term;  ///< none if the state leaves this part out
};

struct Successor {
  Rule rule;
  State state;
  /// It only leads on to the first successor, as `P ≻ n` does to `P ≺ n`, so a search need not go on from it.
  bool rejoins = false;
};

/// What the names of a line stand for there.
struct Glossary {
  std::function<Term(std::string_view)> meaning;      ///< no term if it is not known
  std::function<Words(std::string_view)> definition;  ///< no words if it has none
  StackTop top = StackTop::left;
};

class MachineModel {
 public:
  using Successors = boost::container::small_vector<Successor, 2>;
  using Parts = boost::container::small_vector<StatePart, 4>;

  virtual ~MachineModel() = default;

  /// The states that the tokens can mean, the likeliest first. Throws a `Failure` if there is none.
  [[nodiscard]] virtual std::vector<Reading> read(const Tokens& tokens, const ReadOptions& options) const = 0;
  /// Every state that may be written next. A run takes the first. The state may be nonsense, and then has
  /// none.
  [[nodiscard]] virtual Successors successors(const State& state) const = 0;
  /// In the order in which a difference between two states is best reported.
  [[nodiscard]] virtual Parts parts(const WrittenState& state) const = 0;
  /// Whether a run that reaches this state has its answer.
  [[nodiscard]] virtual bool is_final(const State& state) const = 0;
  /// One sentence on why a step is taken.
  [[nodiscard]] virtual Message why(const State& before, Rule rule, const State& after,
                                    const Quoter& quoted) const = 0;

  /// Whether the words say just this part of a state, whatever their brackets and separators.
  [[nodiscard]] virtual bool is_spelt_by(const Term& /*part*/, Words /*words*/,
                                         const Glossary& /*glossary*/) const {
    return false;
  }
};

}  // namespace kmachine::check
