#include <algorithm>

#include "checker/cek/environments.hpp"
#include "checker/judging/explanation.hpp"
#include "checker/judging/line_judge.hpp"
#include "checker/judging/weights.hpp"
#include "checker/messages.hpp"
#include "machine/outcome.hpp"

// What a `LineJudge` does with a line that is wrong: one error for each cause, and the runs that may follow.

namespace kmachine::check {

namespace {

State with_direction_of(const State& right, State written) {
  written.mode = right.mode;
  if (!right.focus.is(Kind::construct)) return written;
  std::array<Term, Term::max_children> parts;
  std::copy(written.focus.children().begin(), written.focus.children().end(), parts.begin());
  written.focus = right.focus.with_children(parts);
  return written;
}

}  // namespace

// A slip that is copied on while the rest of the line recovers has been blamed already.
bool LineJudge::is_echo(const Comparison& comparison) const {
  const auto is_on_the_line_above = [&](const Term& frame) {
    if (session_.model->has_whole_states()) return true;
    const Term* rest = &stack_above_;
    while (*rest && rest->is(Kind::stack) && !alpha_equivalent(rest->first(), frame)) rest = &rest->second();
    return *rest && rest->is(Kind::stack);
  };
  const auto was_blamed = [&](const Difference& difference) {
    // The same wrong number or frame is a new slip, unless it was there to be copied.
    const bool is_a_literal = difference.written.is(Kind::integer) || difference.written.is(Kind::boolean);
    if (difference.written_frame ? !is_on_the_line_above(difference.written_frame) : is_a_literal)
      return false;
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
  const bool is_only_the_stack = !meant.comparison.direction_differs &&
                                 meant.comparison.differences.back().part == Part::stack &&
                                 !is_any_environment(meant.comparison.differences.back().expected);
  return is_only_the_stack && has_the_same_frames(meant.pattern.state.stack, state.stack.term())
             ? Habit::pushes_at_the_bottom
             : Habit::none;
}

// A near miss changes little. It may take another part of the program for the focus, as a wrong branch does,
// but it brings in no expression of its own.
Basis LineJudge::basis_after(std::size_t index, const Candidate& meant) {
  const std::vector<Difference>& differences = meant.comparison.differences;
  const auto is_foreign = [&](const Difference& difference) {
    const std::span<const Term> parts = difference.written.children();
    if (difference.part != Part::expression || difference.expected_capture || parts.empty()) return false;
    return (difference.is_whole_part || is_first_) && !is_sensible(difference.written) &&
           !std::all_of(parts.begin(), parts.end(), [&](const Term& part) { return is_sensible(part); });
  };
  const bool is_near = meant.comparison.distance() < weight::near_miss &&
                       std::none_of(differences.begin(), differences.end(), is_foreign) &&
                       (meant.skipped == 0 || marking_.entry(index).clause.link == Link::many_steps ||
                        meant.comparison.distance() < weight::single_slip);
  // Whatever a slip just above had changed is hidden in this line too.
  const Basis before = std::max(runs_.basis_of(meant.track),
                                last_outcome_ == LineOutcome::slip ? runs_.basis_of(0) : Basis::true_run);
  return std::max(before, is_near ? Basis::near_miss : Basis::far_slip);
}

// The state that the line is most like may lie some way on, but it is the next step that it failed to take.
Finding LineJudge::wrong_order(std::size_t index, const Candidate& meant) {
  const Entry& entry = marking_.entry(index);
  const StudentNotation student = marking_.hand(index, &meant.pattern.reading);
  const Difference& first = meant.comparison.differences.front();
  Finding finding =
      finding_at(entry.line, Slip::term,
                 first.written.is_value() ? say::reduced_too_early(student.quoted(first.expected))
                                          : say::reduced_too_late(student.quoted(first.written)),
                 runs_.next(), student, *session_.model);
  finding.written = {text_of(entry.clause)};
  return finding;
}

void LineJudge::blame(std::size_t index, const Candidate& meant) {
  const Entry& entry = marking_.entry(index);
  const std::vector<Difference>& differences = meant.comparison.differences;
  const bool is_near = meant.comparison.distance() < weight::near_miss - weight::same_again;
  // A blank is filled from a wrong line only if the slip is clearly elsewhere.
  if (is_near) settle_names(index, meant);

  const Habit habit = habit_shown_by(meant);
  const bool misses_the_program = is_first_ && start_.source != RunStart::Source::first_line &&
                                  !differences.empty() && (entry.looks_initial() || !is_near);
  const bool repeats_a_slip = !is_first_ && last_outcome_ == LineOutcome::slip &&
                              same_words(entry.clause, marking_.entry(index - 1).clause);
  const StudentNotation student = marking_.hand(index, &meant.pattern.reading);
  const Candidate from_start{
      meant.pattern,
      misses_the_program ? compare(meant.pattern, start_.start, *session_.model) : Comparison{},
      {start_.start}};
  if (misses_the_program) {
    Finding finding = explain_slip(entry, from_start, student, *session_.model);
    finding.kind = Slip::program;
    finding.why = {};
    finding.message =
        start_.source == RunStart::Source::assigned
            ? say::not_the_assigned_program(finding.message)
            : say::not_the_stated_program(session_.places.name_of(start_.stated_on), finding.message);
    marking_.findings.push_back(std::move(finding));
  } else if (!is_echo(meant.comparison) && !repeats_a_slip && (habit == Habit::none || habit != habit_)) {
    marking_.findings.push_back(is_out_of_turn(meant.comparison)
                                    ? wrong_order(index, meant)
                                    : explain_slip(entry, meant, student, *session_.model));
  }
  habit_ = habit;
  constexpr std::size_t most_remembered = 24;
  if (blamed_.size() > most_remembered) blamed_.clear();
  blamed_.insert(blamed_.end(), differences.begin(), differences.end());

  const std::optional<State> written = state_written(meant.pattern, meant.comparison, meant.stop.state);
  // Steps that are taken a second time earn nothing.
  const Basis basis = written && was_shown(*written)
                          ? Basis::far_slip
                          : basis_after(index, misses_the_program ? from_start : meant);
  record(index, LineOutcome::slip, &meant, written);
  // A student who slips in the direction too may carry on the rest.
  std::optional<State> redirected =
      meant.comparison.direction_differs && !differences.empty() ? written : std::nullopt;
  if (redirected) redirected = with_direction_of(meant.stop.state, *redirected);
  runs_.stray(&meant, redirected, basis);
  if (written) runs_.branch(*written, basis);
  is_adrift_ = false;
  stack_above_ = written ? written->stack.term() : Term();
  meant_to_end_ = !misses_the_program && session_.model->is_final(meant.stop.state);
  written_result_ =
      written && (session_.model->is_final(*written) || meant_to_end_) ? written->focus : Term();
}

// The run has ended, and the derivation goes on.
void LineJudge::blame_with_nothing_ahead(std::size_t index, const Pattern& pattern) {
  const State last = runs_.latest();
  const bool is_stuck = !session_.model->is_final(last) && program_of(last);
  const Slip kind =
      pattern.state.stack && pattern.state.stack.height() > last.stack.height() ? Slip::frame : Slip::term;
  if (runs_.is_on_true_run() || blamed_.empty()) {
    const Message message =
        is_stuck
            ? say::follows_a_stuck_state(session_.model->outcome(last, {session_.semantics}).reason.message)
            : say::already_ended();
    // A slip can make a redex seem to be there.
    const StudentNotation student = marking_.hand(index);
    const Quoter quoted = [&](const Term& term) { return student.quoted(term); };
    const Message named = session_.model->marks_chains()
                              ? session_.model->name_of_slip(last, last, pattern.state, quoted)
                              : Message();
    marking_.findings.push_back({.line = marking_.entry(index).line,
                                 .kind = kind,
                                 .message = named.empty() ? message : named,
                                 .written = {text_of(marking_.entry(index).clause)}});
  }
  blamed_.push_back({Part::expression, pattern.state.focus, last.focus});
  const std::optional<State> written = state_written(pattern, {}, last);
  record(index, LineOutcome::slip, nullptr, written);
  runs_.stray(nullptr, written, Basis::far_slip);
  stack_above_ = written ? written->stack.term() : Term();
  meant_to_end_ = true;
  written_result_ = written && session_.model->is_final(*written) ? written->focus : Term();
}

}  // namespace kmachine::check
