#include "checker/judging/line_judge.hpp"

#include <algorithm>

#include "checker/judging/explanation.hpp"
#include "checker/messages.hpp"
#include "machine/outcome.hpp"
#include "syntax/traversal.hpp"

// Which state a line is, or is meant for. `line_verdicts.cpp` takes it from there.

namespace kmachine::check {
namespace {

/// How many states a line may leave out when it also needs a repair, or has blanks to fill.
constexpr std::uint64_t short_skip = 40;

/// The same for any two states with the same numbers and truth values, however they are bracketed.
std::uint32_t literals_in(const WrittenState& state) {
  std::uint32_t sum = 0;
  std::vector<const Term*> waiting{&state.stack, &state.focus};
  for (std::size_t allowance = 3000; !waiting.empty() && allowance > 0; --allowance) {
    const Term& term = *waiting.back();
    waiting.pop_back();
    if (!term) continue;
    if (term.is(Kind::integer) || term.is(Kind::boolean)) sum += term.hash();
    for (const Term& child : term.children()) waiting.push_back(&child);
  }
  return sum;
}

}  // namespace

LineJudge::LineJudge(Marking& marking, const Opening& opening)
    : marking_(marking), session_(marking.session), opening_(opening), tracks_(session_, opening.start) {}

Repeats LineJudge::repeats_at(std::size_t index) const {
  return is_first_ || marking_.entry(index).clause.link == Link::restates ? Repeats::yes : Repeats::no;
}

std::optional<Candidate> LineJudge::find_right(std::size_t index) {
  const std::vector<Pattern> patterns = marking_.patterns_of(index, stack_above_);
  if (patterns.empty()) return std::nullopt;
  std::optional<Candidate> right = tracks_.find(patterns, repeats_at(index), 0);
  if (right && names_a_thing_twice(*right))
    right = tracks_.find(patterns, repeats_at(index), 0, right->track + 1).value_or(*right);
  if (!right) right = find_repeat(index, patterns);
  if (!right) right = find_with_top_flipped(index);
  if (!right && marking_.entry(index).clause.direction)
    right = tracks_.find(patterns, Repeats::no,
                         patterns[0].is_ground() ? session_.step_limit() : 25 * short_skip);
  if (!right) right = find_past_unexplained_name(patterns[0]);
  return right && is_contradicted(index, *right) ? std::nullopt : right;
}

// A blank can often be filled from more than one track, but people do not give one thing two names.
bool LineJudge::names_a_thing_twice(const Candidate& candidate) const {
  const auto& bindings = candidate.comparison.bindings;
  return std::any_of(bindings.begin(), bindings.end(),
                     [&](const auto& binding) { return marking_.names.has_name_for(binding.second); });
}

// What a name that is never spelt out evaluates to cannot be checked, so the next line is taken on trust.
std::optional<Candidate> LineJudge::find_past_unexplained_name(const Pattern& pattern) {
  if (marking_.unexplained.empty() || !pattern.is_ground() || !pattern.state.stack) return std::nullopt;
  State state = tracks_.latest();
  for (std::uint64_t steps = 0; steps < short_skip; ++steps) {
    if (std::optional<Step> taken = step_if_possible(state, session_.semantics))
      state = std::move(taken->next);
  }
  if (!state.focus.is(Kind::variable) || !marking_.unexplained.contains(state.focus.name()))
    return std::nullopt;
  return Candidate{pattern, {}, {state_written(pattern, {}, state).value(), state, std::nullopt, 1}};
}

// With `□` left out of every line, only the rules tell which end of the stack is its top.
std::optional<Candidate> LineJudge::find_with_top_flipped(std::size_t index) {
  if (session_.top_is_known) return std::nullopt;
  const auto flip = [&top = session_.reading.top] {
    top = top == StackTop::left ? StackTop::right : StackTop::left;
  };
  flip();
  std::optional<Candidate> right = tracks_.find(marking_.patterns_of(index, stack_above_), Repeats::no, 0);
  if (!right) flip();
  return right;
}

// The same state again is harmless, unless it stands where the next one should.
std::optional<Candidate> LineJudge::find_repeat(std::size_t index, const std::vector<Pattern>& patterns) {
  if (is_first_) return std::nullopt;
  std::optional<Candidate> again = tracks_.find(patterns, Repeats::yes, 0);
  const Entry& entry = marking_.entry(index);
  if (!again || entry.pause >= Pause::prose || entry.in_prose || tracks_.has_ended() ||
      !same_words(entry.clause, marking_.entry(index - 1).clause))
    return again;
  const bool next_follows = marking_.has_entry(index + 1) &&
                            tracks_.find(marking_.patterns_of(index + 1, stack_above_), Repeats::no, 0);
  return next_follows ? again : std::nullopt;
}

// A slip can happen to lie ahead, as `≺ 2` for `≻ 2` does. The next line shows it, by going back.
bool LineJudge::is_contradicted(std::size_t index, const Candidate& right) {
  if (right.skipped == 0 || marking_.entry(index).clause.link == Link::many_steps ||
      !marking_.has_entry(index + 1))
    return false;
  const Entry& next = marking_.entry(index + 1);
  if (next.pause >= Pause::prose || next.clause.link == Link::restates) return false;
  const std::vector<Pattern> patterns = marking_.patterns_of(index + 1, right.stop.state.stack.term());
  const std::optional<Candidate> behind = tracks_.find(patterns, Repeats::no, 1);
  return behind && behind->skipped == 1 && behind->pattern.is_ground() &&
         !Tracks(session_, right.stop.state).find(patterns, Repeats::no, 0);
}

bool LineJudge::resembles_next(std::size_t index) {
  const std::vector<Pattern> patterns = marking_.patterns_of(index, stack_above_);
  if (patterns.empty()) return false;
  const std::vector<Candidate> near = tracks_.nearest(patterns, Repeats::no, Link::none);
  if (near.empty() || near[0].skipped > 1) return false;
  const std::vector<Difference>& differences = near[0].comparison.differences;
  const bool has_other_focus =
      std::any_of(differences.begin(), differences.end(), [](const Difference& difference) {
        return difference.is_whole_part && difference.part == Part::expression;
      });
  return (!has_other_focus && near[0].comparison.distance() < 2.5) ||
         is_sensible(near[0].pattern.state.focus);
}

void LineJudge::mark(std::size_t index, std::optional<Candidate> right) {
  const Entry& entry = marking_.entry(index);
  std::vector<Pattern> patterns;
  std::vector<Candidate> near;
  if (!right) {
    patterns = marking_.patterns_of(index, stack_above_);
    near = tracks_.nearest(patterns, repeats_at(index), entry.clause.link);
    right = find_repaired(index, patterns, near.empty() ? nullptr : near.data());
    if (near.empty()) near = tracks_.nearest(patterns, repeats_at(index), entry.clause.link);
  }
  if (!right && !near.empty()) {
    Candidate meant = likeliest(index, std::move(near));
    doubt_a_definition(index, meant);
    meant.comparison.matches() && !meant.pattern.is_ground() ? accept(index, meant) : blame(index, meant);
  } else if (right) {
    accept(index, *right);
  } else if (!patterns.empty()) {
    blame_with_nothing_ahead(index, patterns[0]);
  } else {
    const Message error = say::unreadable(readings_of(entry.clause, session_.reading).error);
    const std::optional<Stop> next = is_first_ ? Stop{tracks_.latest()} : tracks_.next();
    marking_.findings.push_back(finding_at(entry.line, Slip::unreadable, error, next, marking_.hand(index)));
    marking_.findings.back().written = {text_of(entry.clause)};
    if (repeats_at(index) == Repeats::no) {
      tracks_.stray(nullptr, std::nullopt);
      ++marking_.steps_written;
    }
    stack_above_ = {};
    written_result_ = {};
  }
  is_first_ = false;
}

// If no repair makes the line right and it has no reading of its own, `patterns` gets those of its repairs.
std::optional<Candidate> LineJudge::find_repaired(std::size_t index, std::vector<Pattern>& patterns,
                                                  const Candidate* nearest) {
  constexpr std::size_t most_kept = 30;
  const bool is_readable = !patterns.empty();
  if (is_readable) {
    const bool could_help = nearest != nullptr && !nearest->comparison.direction_differs &&
                            !nearest->comparison.differences.empty() &&
                            literals_in(nearest->pattern.state) == literals_in(nearest->stop.state.written());
    if (!could_help) return std::nullopt;
  }
  std::optional<Candidate> best;
  std::size_t tried = 0;
  search_repaired_readings(
      marking_.entry(index).clause, session_.reading, session_.parses, [&](const Reading& reading) {
        std::vector<Pattern> repaired;
        marking_.add_patterns(repaired, reading, index, stack_above_);
        if (!is_readable && patterns.size() < most_kept)
          patterns.insert(patterns.end(), repaired.begin(), repaired.end());
        best = tracks_.find(repaired, repeats_at(index), is_readable ? nearest->skipped : short_skip);
        return best || (!is_readable && ++tried > 10 * most_kept);
      });
  return best;
}

// Among states that a line is about as near to, an old slip or the next lines tell which it was meant for.
Candidate LineJudge::likeliest(std::size_t index, std::vector<Candidate> candidates) {
  std::size_t best = 0;
  double least = 1e9;
  for (std::size_t at = 0; at < candidates.size() && candidates.size() > 1; ++at) {
    const Candidate& candidate = candidates[at];
    const double cost = cost_of(candidate, marking_.entry(index).clause.link) +
                        0.02 * static_cast<double>(at) + (names_a_thing_twice(candidate) ? 0.2 : 0) -
                        (is_echo(candidate.comparison) ? 1 : 0) -
                        0.25 * marking_.support_for(candidate.stop.state, index);
    if (cost < least) best = at;
    least = std::min(least, cost);
  }
  return std::move(candidates[best]);
}

// If a line would be right but for a name that no line has used yet, the definition is at fault; unless it
// describes something in the run, and then the line has the wrong name.
void LineJudge::doubt_a_definition(std::size_t index, Candidate& meant) {
  constexpr std::size_t most_doubted = 8;
  std::vector<Name*> doubtful = Names::unproven_in(meant.pattern);
  std::erase_if(doubtful, [&](Name* name) {
    return name->status != Name::Status::defined || is_sensible(marking_.names.expansion_of(*name));
  });
  if (doubtful.size() > most_doubted) doubtful.resize(most_doubted);

  // Each by itself, and then all together.
  for (std::size_t trial = 0; trial < doubtful.size() + (doubtful.size() > 1 ? 1 : 0); ++trial) {
    const std::span<Name* const> freed =
        trial < doubtful.size() ? std::span(doubtful).subspan(trial, 1) : std::span(doubtful);
    for (Name* name : freed) marking_.names.set_status(*name, Name::Status::unknown);
    std::vector<Pattern> patterns;
    marking_.add_patterns(patterns, meant.pattern.reading, index, stack_above_);
    const std::optional<Candidate> right = tracks_.find(
        patterns, repeats_at(index),
        std::max<std::uint64_t>(meant.skipped,
                                marking_.entry(index).clause.link == Link::many_steps ? short_skip : 0));
    for (Name* name : freed) marking_.names.set_status(*name, Name::Status::defined);
    if (!right) continue;
    meant = *right;
    return;
  }
}

bool LineJudge::is_sensible(const Term& meaning) {
  constexpr std::size_t steps_searched = 2000;
  const auto learn = [this](const State& state) {
    for (const Term& part : {state.stack.term(), state.focus}) {
      for_each_subterm(part, [this](const Term& inner) {
        return hashes_in_true_run_.insert(inner.hash()).second ? Walk::into : Walk::past;
      });
    }
  };
  if (hashes_in_true_run_.empty()) {
    std::optional<Step> taken = Step{{}, opening_.start};
    for (std::size_t steps = 0; taken && steps < steps_searched;
         ++steps, taken = step_if_possible(taken->next, session_.semantics))
      learn(taken->next);
  }
  for (const State& state : tracks_.states()) learn(state);
  return hashes_in_true_run_.contains(meaning.hash());
}

}  // namespace kmachine::check
