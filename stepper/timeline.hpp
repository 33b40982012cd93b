#pragma once

#include <functional>
#include <vector>

#include "frames/term_map.hpp"
#include "machine/run.hpp"
#include "stepper/places.hpp"

namespace kmachine {

/// A run at one of its steps.
struct Moment {
  Run run;
  std::optional<Rule> rule = {};  ///< that led here
  Whereabouts whereabouts = {run.state().focus.span()};
  const custom::MachineFile* machine_file = nullptr;

  [[nodiscard]] std::uint64_t step() const { return run.steps(); }
  [[nodiscard]] const State& state() const { return run.state(); }
  /// Whether the state has an expression to evaluate.
  [[nodiscard]] bool is_evaluating() const;
  /// Whether the last step put a continuation in the place of the stack.
  [[nodiscard]] bool has_jumped() const;
  /// The address that the last step made or changed. If there are several, the newest.
  [[nodiscard]] std::optional<std::uint32_t> cell_written() const;
  /// In Scheme, the top-level variables and the pairs that have been changed, and those that the last step
  /// changed.
  [[nodiscard]] std::vector<TermMap::Entry> changes() const;
  [[nodiscard]] std::vector<TermMap::Entry> last_changes() const;
};

/// A run that can go back. `step` is pure, so it keeps only a bounded number of checkpoints, and replays.
class Timeline {
 public:
  /// `on_print` is told of each value that the program prints, once.
  Timeline(const State& start, const RunOptions& options, std::function<void(const Term&)> on_print);

  [[nodiscard]] const Moment& now() const { return now_; }
  /// False if the run is over, or at a limit.
  bool advance();
  /// Goes to the latest checkpoint at or before a step, unless the present is nearer.
  void approach(std::uint64_t step);
  /// Goes to the latest checkpoint at or before a step.
  void rewind(std::uint64_t step);

 private:
  void keep_checkpoint();

  Moment now_;
  std::vector<Moment> checkpoints_;  // one every `interval_` steps
  std::uint64_t interval_ = 256;
  std::uint64_t furthest_ = 0;
  std::function<void(const Term&)> on_print_;
};

}  // namespace kmachine
