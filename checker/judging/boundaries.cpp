#include "checker/judging/boundaries.hpp"

#include <algorithm>

namespace kmachine::check {
namespace {

bool is_announced(const Entry& entry) {
  return std::any_of(entry.statements.begin(), entry.statements.end(), [](const Statement& statement) {
    return statement.standing != Statement::Standing::mentioned;
  });
}

/// Whether the line after this one goes on with the derivation as if this one were not there, or were a slip.
bool derivation_resumes(Marking& marking, const LineJudge& judge, std::size_t index,
                        std::uint64_t most_skipped) {
  return marking.has_entry(index + 1) &&
         judge.tracks().find(marking.patterns_of(index + 1, {}), Repeats::no, most_skipped);
}

bool is_only_mentioned(Marking& marking, const LineJudge& judge, std::size_t index) {
  const Entry& entry = marking.entry(index);
  if (!entry.in_prose || entry.clause.link != Link::none || marking.entry(index - 1).in_prose) return false;
  if (judge.has_ended()) return !entry.looks_initial() && !entry.looks_final();
  return derivation_resumes(marking, judge, index, 0);
}

/// After a run has ended, a line with no arrow belongs to it only if it does something more with the result.
bool starts_after_the_end(const Entry& entry) {
  if (entry.pause >= Pause::item || is_announced(entry)) return true;
  if (entry.clause.link != Link::none) return entry.looks_initial() && entry.pause > Pause::none;
  const bool has_one_word = entry.clause.focus.size() == 1;
  const bool passes_it_on = has_one_word && !entry.looks_initial() && entry.clause.direction &&
                            !entry.clause.direction->is(k::TokenKind::evaluates);
  const bool evaluates_it_again =
      has_one_word && entry.looks_initial() && entry.pause == Pause::none && entry.clause.lead.empty();
  return entry.pause == Pause::prose || !(passes_it_on || evaluates_it_again);
}

bool starts_another(Marking& marking, LineJudge& judge, std::size_t index) {
  const Entry& entry = marking.entry(index);
  const bool is_linked = entry.clause.link != Link::none;
  if (entry.pause == Pause::heading)
    return !is_linked || judge.has_ended() || (entry.looks_initial() && !judge.resembles_next(index));
  if (!judge.knows_its_place() && entry.looks_initial() && entry.pause >= Pause::prose) return true;
  if (judge.shows_a_loop() && entry.looks_initial()) return true;
  // A slip can end a run early by accident. The lines after it show whether the student took it for the end.
  const bool has_ended = judge.has_ended() && (judge.written_result() || judge.tracks().is_on_true_run());
  const bool is_by_accident = !judge.tracks().is_on_true_run() && entry.pause < Pause::prose &&
                              (derivation_resumes(marking, judge, index, 1) ||
                               (!entry.looks_initial() && entry.pause == Pause::none));
  if (has_ended && !is_by_accident) return starts_after_the_end(entry);

  // The run is unfinished, so new work needs a fresh start, set apart from the old and unlike its next state.
  // A gap sets nothing apart if the states all have one, or if the step that is due would empty the stack.
  const State& last = judge.tracks().latest();
  const bool may_empty_the_stack = last.mode != Mode::evaluating && last.stack.height() == 1;
  const bool has_a_gap = entry.pause > std::min(marking.entry(index - 1).pause, Pause::blank) ||
                         (entry.pause == Pause::blank && marking.steps.size() < 2);
  const bool is_set_apart =
      entry.pause == Pause::item || is_announced(entry) || (!is_linked && has_a_gap && !may_empty_the_stack);
  const bool is_fresh = entry.looks_initial() || (entry.pause == Pause::item && is_announced(entry));
  if (!is_set_apart || !is_fresh) return false;
  return (entry.pause == Pause::item && is_announced(entry)) ||
         (!judge.resembles_next(index) && !derivation_resumes(marking, judge, index, 1));
}

}  // namespace

bool plainly_starts_another(const Entry& entry, const LineJudge& judge) {
  if (entry.in_prose) return false;
  if (entry.pause == Pause::heading) return judge.has_ended();
  return entry.looks_initial() && judge.written_result() && judge.tracks().is_on_true_run() &&
         starts_after_the_end(entry);
}

Belonging belonging_of(Marking& marking, LineJudge& judge, std::size_t index,
                       const std::optional<Candidate>& right) {
  if (marking.session.model->marks_chains()) return belonging_in_a_chain(marking, judge, index, right);
  const Entry& entry = marking.entry(index);
  if (!right && is_only_mentioned(marking, judge, index)) return Belonging::is_mentioned;
  // A new exercise can match by chance: through its blanks, or far ahead on a run that was left behind.
  const bool is_set_apart =
      entry.pause >= Pause::item || (entry.pause == Pause::prose && entry.looks_initial());
  const bool is_sure = right && (!is_set_apart || (right->pattern.is_ground() && !judge.has_ended())) &&
                       !(judge.written_result() && entry.looks_initial() && right->skipped > 0);
  return is_sure || !starts_another(marking, judge, index) ? Belonging::continues : Belonging::starts_another;
}

}  // namespace kmachine::check
