#pragma once

#include <optional>
#include <span>
#include <vector>

#include "checker/judging/comparison.hpp"
#include "checker/judging/session.hpp"

namespace kmachine::check {

/// A state that lies ahead of another, and the way to it.
struct StateAhead {
  State state;
  State before = state;
  std::optional<Rule> rule = {};  ///< the last one
  std::uint64_t steps = 0;
  /// Each step that did not take the first successor, and which one it took.
  std::vector<std::pair<std::uint64_t, std::size_t>> turns = {};
};

/// A line's pattern, set beside a state that it could be meant for.
struct Candidate {
  Pattern pattern;
  Comparison comparison;
  StateAhead stop = {State{}};
  std::size_t track = 0;      ///< which of the possible runs it is on
  std::uint64_t skipped = 0;  ///< states, by neither convention for results optional
};

/// Whether a line may be the last state over again.
enum class Repeats : std::uint8_t { no, yes };

/// Where a derivation may be. After a slip the student may carry it forward or recover, so both the run from
/// what they wrote and the run from before it are kept, and the true run always is.
class PossibleRuns {
 public:
  PossibleRuns(Session& session, State start) : session_(session), runs_{{std::move(start)}} {}

  /// The match that leaves out fewest states, at most `most_skipped`.
  [[nodiscard]] std::optional<Candidate> find(std::span<const Pattern> patterns, Repeats repeats,
                                              std::uint64_t most_skipped, std::size_t first_track = 0) const;
  /// A match that the model knows the way to, however far ahead it is.
  [[nodiscard]] std::optional<Candidate> find_by_route(std::span<const Pattern> patterns) const;
  /// The states that a wrong line is most like, the likeliest first.
  [[nodiscard]] std::vector<Candidate> nearest(std::span<const Pattern> patterns, Repeats repeats, Link link,
                                               std::uint64_t skip_limit = UINT64_MAX) const;
  /// The rules on the way to a candidate, from its run's state.
  [[nodiscard]] std::vector<Rule> rules_to(const Candidate& candidate) const;
  [[nodiscard]] StateAhead stop_on_the_way(const Candidate& candidate, std::uint64_t steps) const;
  /// The state that should come next.
  [[nodiscard]] std::optional<StateAhead> next() const;

  void follow(const Candidate& right);
  /// A wrong line takes the place of `meant`; `written` is what it says, if that is a state.
  void stray(const Candidate* meant, std::optional<State> written, Basis basis = Basis::far_slip);
  /// The last line may also be taken as this state.
  void branch(State state, Basis basis = Basis::near_miss);

  [[nodiscard]] const State& latest() const { return runs_.front().state; }
  [[nodiscard]] Basis basis_of(std::size_t run) const { return runs_[run].basis; }
  [[nodiscard]] bool is_on_true_run() const { return runs_.size() == 1 && runs_[0].lines_since == 0; }
  /// Whether the last line, as written or as it should have been, ends a run.
  [[nodiscard]] bool has_ended() const;
  [[nodiscard]] std::vector<State> states() const;

 private:
  struct PossibleRun {
    State state;
    /// The steps that lines on other runs have accounted for since this one was followed.
    std::uint64_t lines_since = 0;
    Basis basis = Basis::true_run;
  };

  template <class Visit>
  void walk(const PossibleRun& run, Repeats repeats, std::uint64_t most_skipped, Visit visit) const;
  template <class Visit>
  void walk_on(const PossibleRun& run, std::uint64_t most_skipped, Visit& visit) const;

  template <class Visit>
  void retrace(const Candidate& candidate, std::uint64_t steps, Visit visit) const;

  Session& session_;
  std::vector<PossibleRun> runs_;  // the latest followed first, the true run last
};

/// How wrong a candidate is, counting the states that it would leave out.
double cost_of(const Candidate& candidate, Link link);

}  // namespace kmachine::check
