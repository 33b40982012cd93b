#include "checker/judging/tracks.hpp"

#include <algorithm>
#include <cmath>

#include "text/diagnostic.hpp"

namespace kmachine::check {
namespace {

constexpr std::size_t most_tracks = 4;
/// The run from an old slip is dropped once the student has left it for this long.
constexpr std::uint64_t longest_memory = 60;

}  // namespace

// Calls `visit(stop, skipped)` on the states ahead until it says true. An operator's result is there twice,
// as `P ≻ n` and as `P ≺ n`, for the same number of steps.
template <class Visit>
void Tracks::walk(const Track& track, Repeats repeats, std::uint64_t most_skipped, Visit visit) const {
  Stop stop{track.state};
  if (repeats == Repeats::yes && track.lines_since == 0 && visit(stop, 0)) return;
  const std::uint64_t farthest = std::min(track.lines_since + 1 + most_skipped, session_.reach());
  while (stop.steps < farthest && metered_bytes <= session_.options.limits.memory_bytes) {
    std::optional<Step> taken = step_if_possible(stop.state, session_.semantics);
    if (!taken) break;
    stop = {std::move(taken->next), std::move(stop.state), taken->rule, stop.steps + 1};
    const std::uint64_t skipped = stop.steps - std::min(stop.steps, track.lines_since + 1);
    if (visit(stop, skipped)) break;
    if (taken->rule.kind != RuleKind::result || stop.state.mode != Mode::returning) continue;
    stop.state.mode = mode_of_result(taken->rule.op, Results::evaluated);
    if (stop.state.mode == Mode::evaluating && visit(stop, skipped)) break;
    stop.state.mode = Mode::returning;
  }
  if (stop.steps > 1) session_.spend_steps(stop.steps);
}

std::optional<Candidate> Tracks::find(std::span<const Pattern> patterns, Repeats repeats,
                                      std::uint64_t most_skipped, std::size_t first_track) const {
  std::optional<Candidate> best;
  for (std::size_t track = first_track; track < tracks_.size(); ++track) {
    walk(tracks_[track], repeats, best ? best->skipped : most_skipped,
         [&](const Stop& stop, std::uint64_t skipped) {
           for (const Pattern& pattern : patterns) {
             std::optional<Comparison> comparison = match(pattern, stop.state);
             if (comparison) best = {pattern, std::move(*comparison), stop, track, skipped};
             if (comparison) return true;
           }
           return false;
         });
    if (best && best->skipped == 0) break;
  }
  return best;
}

double cost_of(const Candidate& candidate, Link link) {
  // Unannounced, a skip is believed only if it leaves a single slip to explain.
  const double distance = candidate.comparison.distance();
  const double skipping = candidate.skipped == 0 || link == Link::many_steps ? 0 : (distance < 1.5 ? 0.9 : 3);
  return distance + skipping + 0.05 * std::log2(static_cast<double>(candidate.skipped + 1));
}

std::vector<Candidate> Tracks::nearest(std::span<const Pattern> patterns, Repeats repeats, Link link) const {
  constexpr std::size_t shortlist = 4;
  if (patterns.empty()) return {};
  const std::uint64_t most_skipped = session_.spare_steps == 0 ? 3 : (link == Link::many_steps ? 3000 : 120);
  std::vector<std::pair<double, Candidate>> best;
  for (std::size_t track = 0; track < tracks_.size(); ++track) {
    const std::uint64_t in_step = tracks_[track].lines_since + 1;
    walk(tracks_[track], repeats, most_skipped, [&](const Stop& stop, std::uint64_t skipped) {
      // On a track that the student left, the state to compare with is the one that they would have reached.
      const double behind =
          stop.steps == 0 ? 0 : static_cast<double>(in_step - std::min(in_step, stop.steps));
      if (behind > longest_memory) return false;
      for (const Pattern& pattern : patterns) {
        session_.spend_steps(10);
        Candidate candidate{{}, compare(pattern, stop.state), {}, track, skipped};
        const double cost =
            cost_of(candidate, link) + std::min(0.3 * behind, 0.6) + 0.01 * static_cast<double>(track);
        const auto place =
            std::find_if(best.begin(), best.end(), [&](const auto& other) { return other.first > cost; });
        if (place == best.end() && best.size() == shortlist) continue;
        candidate.pattern = pattern;
        candidate.stop = stop;
        best.emplace(place, cost, std::move(candidate));
        if (best.size() > shortlist) best.pop_back();
      }
      return skipped > 0 && link != Link::many_steps && best.front().first < 1.5;
    });
  }
  std::vector<Candidate> candidates;
  for (auto& [cost, candidate] : best) {
    if (cost < best.front().first + 0.5) candidates.push_back(std::move(candidate));
  }
  return candidates;
}

std::vector<Rule> Tracks::rules_to(const Candidate& candidate) const {
  std::vector<Rule> rules;
  State state = tracks_[candidate.track].state;
  while (rules.size() < candidate.stop.steps) {
    const Step taken = step_if_possible(state, session_.semantics).value();
    rules.push_back(taken.rule);
    state = taken.next;
  }
  return rules;
}

Stop Tracks::stop_on_the_way(const Candidate& candidate, std::uint64_t steps) const {
  Stop stop{tracks_[candidate.track].state};
  while (stop.steps < steps) {
    const Step taken = step_if_possible(stop.state, session_.semantics).value();
    stop = {taken.next, stop.state, taken.rule, stop.steps + 1};
  }
  return stop;
}

std::optional<Stop> Tracks::next() const {
  std::optional<Stop> found;
  walk(tracks_.front(), Repeats::no, 0, [&](const Stop& stop, std::uint64_t) {
    if (stop.steps > tracks_.front().lines_since) found = stop;
    return found.has_value();
  });
  return found;
}

// The run goes on from the student's own terms, which the next line's names will share.
void Tracks::follow(const Candidate& right) {
  const std::uint64_t advanced = right.stop.steps == 0 ? 0 : 1 + right.skipped;
  for (Track& track : tracks_) track.lines_since += advanced;
  tracks_[right.track] = {right.pattern.is_ground()
                              ? state_written(right.pattern, right.comparison, right.stop.state).value()
                              : right.stop.state};
  if (const Term& cells = right.pattern.state.store) tracks_[right.track].state.store.share_term(cells);
  // Going back to an earlier track is a recovery from every slip since.
  tracks_.erase(tracks_.begin(), tracks_.begin() + static_cast<std::ptrdiff_t>(right.track));
  const auto stale = std::remove_if(tracks_.begin(), tracks_.end() - 1,
                                    [](const Track& track) { return track.lines_since > longest_memory; });
  tracks_.erase(stale, tracks_.end() - 1);
}

void Tracks::stray(const Candidate* meant, std::optional<State> written) {
  const std::uint64_t advanced = meant == nullptr ? 1 : (meant->stop.steps == 0 ? 0 : 1 + meant->skipped);
  for (Track& track : tracks_) track.lines_since += advanced;
  if (written) branch(std::move(*written));
}

void Tracks::branch(State state) {
  if (tracks_.size() == most_tracks) tracks_.erase(tracks_.end() - 2);
  tracks_.insert(tracks_.begin(), {std::move(state)});
}

bool Tracks::has_ended() const {
  const Track& front = tracks_.front();
  State state = front.state;
  for (std::uint64_t steps = 0; steps <= std::min(front.lines_since, longest_memory); ++steps) {
    std::optional<Step> taken = step_if_possible(state, session_.semantics);
    if (!taken) return true;
    state = std::move(taken->next);
  }
  return false;
}

std::vector<State> Tracks::states() const {
  std::vector<State> all;
  for (const Track& track : tracks_) all.push_back(track.state);
  return all;
}

}  // namespace kmachine::check
