#include "checker/judging/possible_runs.hpp"

#include <algorithm>
#include <cmath>

#include "checker/judging/weights.hpp"
#include "syntax/equivalence.hpp"
#include "text/diagnostic.hpp"

namespace kmachine::check {
namespace {

constexpr std::size_t most_runs = 6;
/// How many of the ways on from a state are searched at once.
constexpr std::size_t most_branches = 8;
/// The run from an old slip is dropped once the student has left it for this long.
constexpr std::uint64_t longest_memory = 60;

}  // namespace

// Calls `visit(state, skipped)` on the states ahead, breadth first, until it says true.
template <class Visit>
void PossibleRuns::walk(const PossibleRun& run, Repeats repeats, std::uint64_t most_skipped,
                        Visit visit) const {
  if (repeats == Repeats::yes && run.lines_since == 0 && visit(StateAhead{run.state}, 0)) return;
  session_.look_ahead([&] { walk_on(run, most_skipped, visit); });
}

template <class Visit>
void PossibleRuns::walk_on(const PossibleRun& run, std::uint64_t most_skipped, Visit& visit) const {
  std::vector<StateAhead> level{{run.state}};
  std::vector<StateAhead> next_level;
  const std::uint64_t wanted = std::min(run.lines_since + 1 + most_skipped, session_.step_limit());
  const std::uint64_t affordable = session_.reach();
  for (std::uint64_t steps = 1; steps <= wanted && !level.empty(); ++steps) {
    if (steps > affordable) {
      session_.search_lacked = Resource::work;
      return;
    }
    session_.require_memory();
    if (steps > 1) session_.spend_steps(1);
    for (const StateAhead& from : level) {
      std::size_t turn = 0;
      for (Successor& successor : session_.model->successors(from.state)) {
        StateAhead ahead{std::move(successor.state), from.state, successor.rule, steps, from.turns};
        spend_work(1 + ahead.turns.size() / 4);
        if (turn++ > 0) ahead.turns.emplace_back(steps, turn - 1);
        if (visit(ahead, steps - std::min(steps, run.lines_since + 1))) return;
        if (!successor.rejoins && next_level.size() < most_branches) next_level.push_back(std::move(ahead));
      }
    }
    level.swap(next_level);
    next_level.clear();
  }
}

// Calls `visit` on each of the first states on the way to a candidate.
template <class Visit>
void PossibleRuns::retrace(const Candidate& candidate, std::uint64_t steps, Visit visit) const {
  StateAhead ahead{runs_[candidate.track].state};
  auto turn = candidate.stop.turns.begin();
  while (ahead.steps < steps) {
    const bool turns_here = turn != candidate.stop.turns.end() && turn->first == ahead.steps + 1;
    const Successor taken = session_.model->successors(ahead.state).at(turns_here ? (turn++)->second : 0);
    ahead = {taken.state, ahead.state, taken.rule, ahead.steps + 1};
    visit(ahead);
  }
}

std::optional<Candidate> PossibleRuns::find(std::span<const Pattern> patterns, Repeats repeats,
                                            std::uint64_t most_skipped, std::size_t first_track) const {
  std::optional<Candidate> best;
  for (std::size_t track = first_track; track < runs_.size(); ++track) {
    walk(runs_[track], repeats, best ? best->skipped : most_skipped,
         [&](const StateAhead& stop, std::uint64_t skipped) {
           for (const Pattern& pattern : patterns) {
             std::optional<Comparison> comparison = match(pattern, stop.state, *session_.model);
             if (comparison) best = {pattern, std::move(*comparison), stop, track, skipped};
             if (comparison) return true;
           }
           return false;
         });
    if (best && best->skipped == 0) break;
  }
  return best;
}

std::optional<Candidate> PossibleRuns::find_by_route(std::span<const Pattern> patterns) const {
  std::optional<Candidate> found;
  for (std::size_t track = 0; track < runs_.size() && !found; ++track) {
    for (const Pattern& pattern : patterns) {
      if (found || !pattern.is_ground()) continue;
      session_.look_ahead([&] {
        const auto route = session_.model->route(runs_[track].state, pattern.state.focus);
        if (!route || (route->empty() && alpha_equivalent(runs_[track].state.focus, pattern.state.focus)))
          return;
        StateAhead stop{runs_[track].state};
        for (const std::size_t turn : *route) {
          const MachineModel::Successors next = session_.model->successors(stop.state);
          if (turn >= next.size()) return;
          stop = {next[turn].state, stop.state, next[turn].rule, stop.steps + 1, std::move(stop.turns)};
          if (turn > 0) stop.turns.emplace_back(stop.steps, turn);
        }
        found = {pattern, {}, stop, track, stop.steps - std::min(stop.steps, runs_[track].lines_since + 1)};
      });
    }
  }
  return found;
}

double cost_of(const Candidate& candidate, Link link) {
  const double distance = candidate.comparison.distance();
  const double quiet = distance < weight::single_slip ? weight::quiet_skip : weight::quiet_skip_with_slips;
  return distance + (candidate.skipped == 0 || link == Link::many_steps ? 0 : quiet) +
         weight::longer_skip * std::log2(static_cast<double>(candidate.skipped + 1));
}

std::vector<Candidate> PossibleRuns::nearest(std::span<const Pattern> patterns, Repeats repeats, Link link,
                                             std::uint64_t skip_limit) const {
  constexpr std::size_t shortlist = 4;
  if (patterns.empty()) return {};
  const std::uint64_t most_skipped =
      session_.spare_steps == 0
          ? 3
          : (link == Link::many_steps ? weight::starred_skip_of_a_slip : weight::skip_of_a_slip);
  std::vector<std::pair<double, Candidate>> best;
  for (std::size_t track = 0; track < runs_.size(); ++track) {
    const std::uint64_t in_step = runs_[track].lines_since + 1;
    walk(runs_[track], repeats, std::min(most_skipped, skip_limit),
         [&](const StateAhead& stop, std::uint64_t skipped) {
           // On a run that the student left, the state to compare with is the one that they would have
           // reached.
           const double behind =
               stop.steps == 0 ? 0 : static_cast<double>(in_step - std::min(in_step, stop.steps));
           if (behind > longest_memory) return false;
           for (const Pattern& pattern : patterns) {
             session_.spend_steps(10);
             Candidate candidate{{}, compare(pattern, stop.state, *session_.model), {}, track, skipped};
             const double cost = cost_of(candidate, link) +
                                 std::min(weight::lagging * behind, weight::most_for_lagging) +
                                 weight::older_run * static_cast<double>(track);
             const auto place = std::find_if(best.begin(), best.end(),
                                             [&](const auto& other) { return other.first > cost; });
             if (place == best.end() && best.size() == shortlist) continue;
             candidate.pattern = pattern;
             candidate.stop = stop;
             best.emplace(place, cost, std::move(candidate));
             if (best.size() > shortlist) best.pop_back();
           }
           return skipped > 0 && link != Link::many_steps && best.front().first < weight::single_slip;
         });
  }
  std::vector<Candidate> candidates;
  for (auto& [cost, candidate] : best) {
    if (cost < best.front().first + weight::shortlist_margin) candidates.push_back(std::move(candidate));
  }
  return candidates;
}

std::vector<Rule> PossibleRuns::rules_to(const Candidate& candidate) const {
  std::vector<Rule> rules;
  retrace(candidate, candidate.stop.steps,
          [&](const StateAhead& ahead) { rules.push_back(ahead.rule.value()); });
  return rules;
}

StateAhead PossibleRuns::stop_on_the_way(const Candidate& candidate, std::uint64_t steps) const {
  StateAhead stop{runs_[candidate.track].state};
  retrace(candidate, steps, [&](const StateAhead& ahead) { stop = ahead; });
  return stop;
}

std::optional<StateAhead> PossibleRuns::next() const {
  std::optional<StateAhead> found;
  walk(runs_.front(), Repeats::no, 0, [&](const StateAhead& stop, std::uint64_t) {
    if (stop.steps > runs_.front().lines_since) found = stop;
    return found.has_value();
  });
  return found;
}

// The run goes on from the student's own terms, which the next line's names will share.
void PossibleRuns::follow(const Candidate& right) {
  const std::uint64_t advanced = right.stop.steps == 0 ? 0 : 1 + right.skipped;
  for (PossibleRun& track : runs_) track.lines_since += advanced;
  runs_[right.track].lines_since = 0;
  runs_[right.track].state =
      right.pattern.is_ground() && !right.pattern.spells && !session_.model->reads_lines_whole()
          ? state_written(right.pattern, right.comparison, right.stop.state).value()
          : right.stop.state;
  // A slip on the next line is worded in the parameters that this one has.
  const Term& written = right.pattern.state.focus;
  if (session_.model->reads_lines_whole() && written && alpha_equivalent(written, right.stop.state.focus) &&
      !identical(written, right.stop.state.focus))
    runs_[right.track].state.focus = written;
  if (const Term& cells = right.pattern.state.store) runs_[right.track].state.store.share_term(cells);
  // Going back to an earlier run is a recovery from every slip since.
  runs_.erase(runs_.begin(), runs_.begin() + static_cast<std::ptrdiff_t>(right.track));
  const auto stale = std::remove_if(runs_.begin(), runs_.end() - 1, [](const PossibleRun& track) {
    return track.lines_since > longest_memory;
  });
  runs_.erase(stale, runs_.end() - 1);
}

void PossibleRuns::stray(const Candidate* meant, std::optional<State> written, Basis basis) {
  const std::uint64_t advanced = meant == nullptr ? 1 : (meant->stop.steps == 0 ? 0 : 1 + meant->skipped);
  for (PossibleRun& track : runs_) track.lines_since += advanced;
  if (written) branch(std::move(*written), basis);
}

void PossibleRuns::branch(State state, Basis basis) {
  if (runs_.size() == most_runs) runs_.erase(runs_.end() - 2);
  runs_.insert(runs_.begin(), {std::move(state), 0, basis});
}

bool PossibleRuns::has_ended() const {
  const PossibleRun& front = runs_.front();
  State state = front.state;
  for (std::uint64_t steps = 0; steps <= std::min(front.lines_since, longest_memory); ++steps) {
    const MachineModel::Successors next = session_.model->successors(state);
    if (next.empty()) return true;
    state = next.front().state;
  }
  return false;
}

std::vector<State> PossibleRuns::states() const {
  std::vector<State> all;
  for (const PossibleRun& track : runs_) all.push_back(track.state);
  return all;
}

}  // namespace kmachine::check
