#pragma once

#include <algorithm>
#include <atomic>
#include <optional>

#include "machine/outcome.hpp"
#include "machine/step.hpp"

namespace kmachine {

/// Whether the steps inside Scheme's library count one by one, or together as one.
enum class LibrarySteps : std::uint8_t { taken_singly, passed_over };

struct RunOptions {
  Semantics semantics = {};
  Limits limits = {};
  /// Once this is true, the run stops before its next step.
  const std::atomic<bool>* interrupt = nullptr;
  LibrarySteps library = LibrarySteps::taken_singly;

  /// The limit on integers, for every engine. It can be set in `limits` or in `semantics`; if it is set in
  /// both, the lower one holds.
  [[nodiscard]] std::size_t integer_bits() const {
    constexpr std::size_t unset = Limits{}.integer_bits;
    if (semantics.integer_bits == unset) return limits.integer_bits;
    return limits.integer_bits == unset ? semantics.integer_bits
                                        : std::min(limits.integer_bits, semantics.integer_bits);
  }
  /// What a run gives to `step`.
  [[nodiscard]] Semantics bounded_semantics() const {
    Semantics bounded = semantics;
    bounded.integer_bits = integer_bits();
    return bounded;
  }
  [[nodiscard]] bool is_interrupted() const {
    return interrupt != nullptr && interrupt->load(std::memory_order_relaxed);
  }
};

/// `step`, or the step of the machine file if there is one.
std::optional<Step> next_step(const State& state, const Semantics& semantics);

/// Applies `step` again and again, within limits.
class Run {
 public:
  Run(State start, const RunOptions& options)
      : state_(on_machine(std::move(start), options.semantics)), options_(options) {
    options_.semantics = options.bounded_semantics();
  }
  Run(Term program, const RunOptions& options) : Run(State::initial(std::move(program)), options) {}

  /// Takes one step and gives its rule, or nothing if the run is over.
  std::optional<Rule> advance();

  [[nodiscard]] const State& state() const { return state_; }
  /// The state before the last step.
  [[nodiscard]] const State& previous() const { return previous_; }
  [[nodiscard]] std::uint64_t steps() const { return steps_; }
  /// The value that the last step printed, if it did.
  [[nodiscard]] const Term& printed() const { return printed_; }
  /// The place of the call that the library is working for, if the run is inside one.
  [[nodiscard]] std::optional<Span> library_call() const;
  /// Once the run is over.
  [[nodiscard]] Outcome outcome(const Notation& notation = {}) const;

 private:
  void follow_library(Step& taken);
  void note_library_call(const State& before, const Step& taken);
  [[nodiscard]] bool must_stop() const;
  [[nodiscard]] Outcome stopped() const;

  State state_;
  State previous_ = state_;
  RunOptions options_;
  std::uint64_t steps_ = 0;
  Term printed_;
  std::optional<Outcome> cut_off_;
  /// The calls of Scheme's library that have not returned, newest first: for each, the height of its stack,
  /// as an integer that has the call's place.
  Term library_calls_ = Term::nil();
};

}  // namespace kmachine
