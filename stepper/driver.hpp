#pragma once

#include <variant>

#include "stepper/timeline.hpp"

namespace kmachine {

struct LineBreakpoint {
  std::size_t line;
  std::vector<Span> entries;
};

using Breakpoint = std::variant<Rule, LineBreakpoint>;

/// Why a move stopped where it did.
enum class Arrival : std::uint8_t { as_asked, breakpoint, start, end, interrupted };

/// Moves through a run in both directions. The stepper, the quiz and the HTML trace all stand on it; it
/// knows nothing of how they show a state.
class Driver {
 public:
  Driver(
      const State& start, const RunOptions& options,
      std::function<void(const Term&)> on_print = [](const Term&) {});

  [[nodiscard]] const Moment& now() const { return timeline_.now(); }
  /// The expression of the source that is being evaluated, or has just given its value.
  [[nodiscard]] Span place() const { return places_.of(now().whereabouts); }
  [[nodiscard]] const Places& places() const { return places_; }
  /// How the run ends, if it does here.
  [[nodiscard]] std::optional<Outcome> outcome(const Notation& notation) const;

  // These three pass breakpoints by.
  Arrival go_to(std::uint64_t step);
  Arrival forward(std::uint64_t steps);
  Arrival back(std::uint64_t steps);

  /// Until the expression in focus has returned, or been left by a jump or an exception.
  Arrival next();
  /// The same for the expression of the top frame.
  Arrival finish();
  Arrival resume();
  Arrival reverse();

  std::vector<Breakpoint>& breakpoints() { return breakpoints_; }
  [[nodiscard]] const Breakpoint* breakpoint_here() const;

 private:
  template <class Arrived>
  Arrival advance_until(Arrived arrived);
  Arrival until_return_to(const Stack& stack);
  Arrival until_only_left(std::size_t frames);
  [[nodiscard]] bool is_interrupted() const {
    return interrupt_ != nullptr && interrupt_->load(std::memory_order_relaxed);
  }

  Timeline timeline_;
  Places places_;
  const std::atomic<bool>* interrupt_;
  std::vector<Breakpoint> breakpoints_;
};

}  // namespace kmachine
