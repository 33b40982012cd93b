#pragma once

#include <optional>
#include <span>
#include <vector>

#include "checker/judging/comparison.hpp"
#include "checker/judging/session.hpp"

namespace kmachine::check {

/// A state that lies ahead of another, and the way to it.
struct Stop {
  State state;
  State before = state;
  std::optional<Rule> rule = {};  ///< the last one
  std::uint64_t steps = 0;
};

/// A line's pattern, set beside a state that it could be meant for.
struct Candidate {
  Pattern pattern;
  Comparison comparison;
  Stop stop = {State{}};
  std::size_t track = 0;
  std::uint64_t skipped = 0;  ///< states, by neither convention for results optional
};

/// Whether a line may be the last state over again.
enum class Repeats : std::uint8_t { no, yes };

/// Where a derivation may be. After a slip the student may carry it forward or recover, so both the run from
/// what they wrote and the run from before it are kept, and the true run always is.
class Tracks {
 public:
  Tracks(Session& session, State start) : session_(session), tracks_{{std::move(start)}} {}

  /// The match that leaves out fewest states, at most `most_skipped`.
  [[nodiscard]] std::optional<Candidate> find(std::span<const Pattern> patterns, Repeats repeats,
                                              std::uint64_t most_skipped, std::size_t first_track = 0) const;
  /// The states that a wrong line is most like, the likeliest first.
  [[nodiscard]] std::vector<Candidate> nearest(std::span<const Pattern> patterns, Repeats repeats,
                                               Link link) const;
  /// The rules on the way to a candidate, from its track's state.
  [[nodiscard]] std::vector<Rule> rules_to(const Candidate& candidate) const;
  [[nodiscard]] Stop stop_on_the_way(const Candidate& candidate, std::uint64_t steps) const;
  /// The state that should come next.
  [[nodiscard]] std::optional<Stop> next() const;

  void follow(const Candidate& right);
  /// A wrong line takes the place of `meant`; `written` is what it says, if that is a state.
  void stray(const Candidate* meant, std::optional<State> written);
  /// The last line may also be taken as this state.
  void branch(State state);

  [[nodiscard]] const State& latest() const { return tracks_.front().state; }
  [[nodiscard]] bool is_on_true_run() const { return tracks_.size() == 1 && tracks_[0].lines_since == 0; }
  /// Whether the last line, as written or as it should have been, ends a run.
  [[nodiscard]] bool has_ended() const;
  [[nodiscard]] std::vector<State> states() const;

 private:
  struct Track {
    State state;
    /// The steps that lines on other tracks have accounted for since this one was followed.
    std::uint64_t lines_since = 0;
  };

  template <class Visit>
  void walk(const Track& track, Repeats repeats, std::uint64_t most_skipped, Visit visit) const;

  Session& session_;
  std::vector<Track> tracks_;  // the latest followed first, the true run last
};

/// How wrong a candidate is, counting the states that it would leave out.
double cost_of(const Candidate& candidate, Link link);

}  // namespace kmachine::check
