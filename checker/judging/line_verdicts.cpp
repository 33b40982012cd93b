#include <algorithm>

#include "checker/judging/explanation.hpp"
#include "checker/judging/line_judge.hpp"
#include "checker/messages.hpp"
#include "machine/outcome.hpp"
#include "syntax/traversal.hpp"

// What a `LineJudge` does once it knows which state a line is meant for: the findings, and where the
// derivation is now.

namespace kmachine::check {
namespace {

bool is_final(const State& state) { return state.stack.empty() && state.mode != Mode::evaluating; }

/// "suma-push, value, …"
std::string list_of(std::span<const Rule> rules, const Notation& notation) {
  constexpr std::size_t most_named = 4;
  std::string names;
  for (const Rule rule : rules.first(std::min(rules.size(), most_named)))
    names += (names.empty() ? "" : ", ") + name_of(rule, notation);
  return rules.size() > most_named ? names + ", …" : names;
}

}  // namespace

void LineJudge::settle_names(std::size_t index, const Candidate& candidate) {
  for (const auto& [unknown, value] : candidate.comparison.bindings) {
    Name& name = marking_.names.behind(unknown);
    if (name.status == Name::Status::defined && alpha_equivalent(marking_.names.expansion_of(name), value))
      continue;
    marking_.settle(name, value, index);
  }
}

// For a line that is otherwise right. A name is blamed once in a derivation.
bool LineJudge::blame_unknown_name(std::size_t index, const Candidate& right) {
  const Entry& entry = marking_.entry(index);
  bool has_one = false;
  for (const auto& [words, kind] :
       {std::pair(entry.clause.stack, Slip::frame), std::pair(entry.clause.focus, Slip::term)}) {
    for (const Word& word : words) {
      has_one = has_one || !word.unknown_name.empty();
      if (word.unknown_name.empty() || !blamed_names_.insert(word.unknown_name).second) continue;
      const Message message = word.opens() ? say::no_such_frame(quote(word.unknown_name))
                                           : say::should_be(quote(word.unknown_name), quote(word.text));
      marking_.findings.push_back({.line = entry.line, .kind = kind, .message = message});
      marking_.findings.back().written = {text_of(entry.clause)};
      marking_.findings.back().expected = {
          marking_.hand(index, &right.pattern.reading).text(right.stop.state.written())};
    }
  }
  return has_one;
}

void LineJudge::accept(std::size_t index, const Candidate& right) {
  const Entry& entry = marking_.entry(index);
  const State& state = right.stop.state;
  settle_names(index, right);
  marking_.prove_names(right.pattern);
  if (!entry.clause.direction) {
    marking_.findings.push_back(explain_slip(entry, right, marking_.hand(index, &right.pattern.reading)));
  } else if (!right.pattern.reading.repair.empty()) {
    marking_.warn_of_syntax(index, say::right_once_repaired(right.pattern.reading.repair), state);
  }
  if (!blame_unknown_name(index, right)) {
    for (const auto& [nameless, frame] : right.comparison.named_frames)
      marking_.warn_of_syntax(index, say::nameless_frame(marking_.hand(index).quoted(frame)), state);
  }
  const bool is_idle = right.stop.steps == 0 && repeats_at(index) == Repeats::no &&
                       entry.pause < Pause::prose && !entry.in_prose && entry.clause.link != Link::many_steps;
  // In `s0 → s1`, `s1 → s2`, each line starts where the last ended.
  const bool starts_a_pair = marking_.has_entry(index + 1) && marking_.entry(index + 1).line == entry.line;
  if (is_idle && !starts_a_pair && same_words(entry.clause, marking_.entry(index - 1).clause))
    marking_.warn_of_syntax(index, say::repeated_state(), state);
  note_skips(index, right);
  marking_.steps_written += right.stop.steps > 0 ? 1 : 0;
  marking_.steps_skipped += right.skipped;

  if (state.stack.height() > 1 && !entry.clause.stack.empty() && right.pattern.names.empty())
    session_.top_is_known = true;
  tracks_.follow(right);
  if (tracks_.is_on_true_run()) {
    blamed_.clear();
    habit_ = Habit::none;
  }
  stack_above_ = tracks_.latest().stack.term();
  follow_faulty_definitions(index, right);
  meant_to_end_ = false;
  written_result_ = is_final(state) ? state.focus : Term();
}

// The student may go on from what a faulty definition says, rather than from what it should say.
void LineJudge::follow_faulty_definitions(std::size_t index, const Candidate& right) {
  if (!marking_.names.has_faulty_definition() || right.pattern.names.empty()) return;
  const Pattern as_defined =
      marking_.names.expand(right.pattern.reading, marking_.entry(index), Sense::written);
  if (!as_defined.is_ground() || match(as_defined, tracks_.latest())) return;
  if (std::optional<State> state = state_written(as_defined, {}, tracks_.latest()))
    tracks_.branch(std::move(*state));
}

void LineJudge::note_skips(std::size_t index, const Candidate& right) {
  const Entry& entry = marking_.entry(index);
  const std::vector<Rule>& protected_rules = session_.options.no_skip;
  // The first state may be missing, but not when its rule is one that must be shown.
  const bool spans_steps = right.skipped > 0;
  if (!spans_steps || (entry.clause.link == Link::many_steps && protected_rules.empty())) return;

  const std::vector<Rule> all = tracks_.rules_to(right);
  const std::span<const Rule> rules = std::span(all).last(right.skipped + 1);
  const auto forbidden =
      std::find_first_of(rules.begin(), rules.end(), protected_rules.begin(), protected_rules.end());
  if (forbidden == rules.end() && entry.clause.link == Link::many_steps) return;

  const Hand hand = marking_.hand(index);
  const std::string named = list_of(rules.first(right.skipped), hand.notation());
  Finding finding{entry.line, Slip::skipped,
                  right.skipped == 1 ? say::one_skipped(named) : say::many_skipped(right.skipped, named)};
  const Stop shown = tracks_.stop_on_the_way(
      right, all.size() - rules.size() + 1 +
                 (forbidden == rules.end() ? 0 : static_cast<std::size_t>(forbidden - rules.begin())));
  finding.expected = {hand.text(shown.state.written())};
  finding.rule = name_of(shown.rule.value(), hand.notation());
  if (forbidden != rules.end()) {
    finding.message = say::may_not_skip(quote(finding.rule));
    finding.severity = Severity::error;
  }
  marking_.findings.push_back(std::move(finding));
}

// A slip that is copied on while the rest of the line recovers has been blamed already.
bool LineJudge::is_echo(const Comparison& comparison) const {
  const auto was_blamed = [&](const Difference& difference) {
    return std::any_of(blamed_.begin(), blamed_.end(), [&](const Difference& earlier) {
      return alpha_equivalent(earlier.written, difference.written) &&
             alpha_equivalent(earlier.expected, difference.expected);
    });
  };
  return !comparison.direction_differs && !comparison.differences.empty() &&
         std::all_of(comparison.differences.begin(), comparison.differences.end(), was_blamed);
}

LineJudge::Habit LineJudge::habit_shown_by(const Candidate& meant) {
  const State& state = meant.stop.state;
  if (meant.comparison.differences.empty())
    return state.mode == Mode::unwinding ? Habit::returns_exceptions : Habit::none;
  const bool is_only_the_stack =
      !meant.comparison.direction_differs && meant.comparison.differences.back().part == Part::stack;
  return is_only_the_stack && has_the_same_frames(meant.pattern.state.stack, state.stack.term())
             ? Habit::pushes_at_the_bottom
             : Habit::none;
}

void LineJudge::blame(std::size_t index, const Candidate& meant) {
  marking_.steps_written += meant.stop.steps > 0 ? 1 : 0;
  marking_.steps_skipped += meant.skipped;
  constexpr std::size_t most_remembered = 24;
  const Entry& entry = marking_.entry(index);
  const std::vector<Difference>& differences = meant.comparison.differences;

  // A blank is filled from a wrong line only if the slip is clearly elsewhere.
  if (meant.comparison.distance() < 2) settle_names(index, meant);
  const Habit habit = habit_shown_by(meant);
  const bool misses_the_program = is_first_ && opening_.source != Opening::Source::first_line &&
                                  !differences.empty() &&
                                  (entry.looks_initial() || meant.comparison.distance() >= 2);
  if (misses_the_program) {
    const Candidate from_start{meant.pattern, compare(meant.pattern, opening_.start), {opening_.start}};
    Finding finding = explain_slip(entry, from_start, marking_.hand(index, &meant.pattern.reading));
    finding.kind = Slip::program;
    finding.why = {};
    finding.message = opening_.source == Opening::Source::assigned
                          ? say::not_the_assigned_program(finding.message)
                          : say::not_the_stated_program(opening_.stated_on, finding.message);
    marking_.findings.push_back(std::move(finding));
  } else if (!is_echo(meant.comparison) && (habit == Habit::none || habit != habit_)) {
    marking_.findings.push_back(explain_slip(entry, meant, marking_.hand(index, &meant.pattern.reading)));
  }
  habit_ = habit;
  if (blamed_.size() > most_remembered) blamed_.clear();
  blamed_.insert(blamed_.end(), differences.begin(), differences.end());

  const std::optional<State> written = state_written(meant.pattern, meant.comparison, meant.stop.state);
  tracks_.stray(&meant, written);
  stack_above_ = written ? written->stack.term() : Term();
  meant_to_end_ = !misses_the_program && is_final(meant.stop.state);
  written_result_ = written && (is_final(*written) || meant_to_end_) ? written->focus : Term();
}

// The run has ended, and the derivation goes on.
void LineJudge::blame_with_nothing_ahead(std::size_t index, const Pattern& pattern) {
  const State last = tracks_.latest();
  const bool is_stuck = !is_final(last) && program_of(last);
  const Slip kind =
      pattern.state.stack && pattern.state.stack.height() > last.stack.height() ? Slip::frame : Slip::term;
  if (tracks_.is_on_true_run() || blamed_.empty()) {
    const Message message =
        is_stuck ? say::follows_a_stuck_state(outcome_at(last, 0).reason.message) : say::already_ended();
    marking_.findings.push_back({.line = marking_.entry(index).line,
                                 .kind = kind,
                                 .message = message,
                                 .written = {text_of(marking_.entry(index).clause)}});
  }
  blamed_.push_back({Part::expression, pattern.state.focus, last.focus});
  const std::optional<State> written = state_written(pattern, {}, last);
  tracks_.stray(nullptr, written);
  stack_above_ = written ? written->stack.term() : Term();
  meant_to_end_ = true;
  written_result_ = written && is_final(*written) ? written->focus : Term();
}

}  // namespace kmachine::check
