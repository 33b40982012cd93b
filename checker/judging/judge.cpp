#include "checker/judging/judge.hpp"

#include <algorithm>

#include "checker/judging/explanation.hpp"
#include "checker/judging/line_judge.hpp"
#include "checker/messages.hpp"
#include "machine/run.hpp"
#include "syntax/print/text.hpp"
#include "syntax/print/value.hpp"

namespace kmachine::check {
namespace {

constexpr std::size_t longest_text = 10'000;

std::string shortened_text(const Term& term) {
  const Printed printed = print(term, {}, {.max_bytes = longest_text});
  return to_text(printed.pieces, Charset::unicode) + (printed.cut_short ? "…" : "");
}

void learn_top(Session& session, std::size_t first) {
  constexpr std::size_t lines_ahead = 40;
  const std::vector<Entry>& entries = session.outline.entries;
  for (std::size_t index = first; index < std::min(first + lines_ahead, entries.size()) &&
                                  entries[index].section == entries[first].section;
       ++index) {
    const std::optional<StackTop> shown = top_shown_by(entries[index].clause);
    if (!shown) continue;
    session.reading.top = *shown;
    session.top_is_known = true;
    return;
  }
  const std::optional<Word>& direction = entries[first].clause.direction;
  if (!session.top_is_known && direction && direction->text == "▷") session.reading.top = StackTop::right;
}

/// Whether a line that is not right as the next state starts another derivation.
bool starts_another(const Entry& entry, std::size_t index, LineJudge& judge) {
  const bool is_linked = entry.clause.link != Link::none;
  if (entry.pause == Pause::heading)
    return !is_linked || judge.has_ended() || (entry.looks_initial() && !judge.resembles_next(index));
  const bool has_program = entry.looks_initial() && entry.clause.focus.size() > 1;
  const bool is_announced = std::any_of(
      entry.statements.begin(), entry.statements.end(),
      [](const Statement& statement) { return statement.standing != Statement::Standing::mentioned; });
  if (judge.has_ended() && (judge.written_result() || judge.tracks().is_on_true_run())) {
    if (entry.pause >= Pause::item || is_announced) return true;
    if (is_linked) return entry.looks_initial() && entry.pause > Pause::none;
    // With no arrow, a line goes on past the end only if it does something more with the result.
    const bool has_one_word = entry.clause.focus.size() == 1;
    const bool passes_it_on =
        has_one_word && (entry.looks_final() || (!entry.looks_initial() && entry.clause.direction &&
                                                 !entry.clause.direction->is(k::TokenKind::evaluates)));
    const bool evaluates_it_again =
        has_one_word && entry.looks_initial() && entry.pause == Pause::none && entry.clause.lead.empty();
    return entry.pause == Pause::prose || !(passes_it_on || evaluates_it_again);
  }
  if (is_announced && (entry.looks_initial() || entry.pause == Pause::item))
    return !judge.resembles_next(index) || entry.pause == Pause::item;
  return entry.looks_initial() && (!is_linked || entry.pause == Pause::item) &&
         (has_program || entry.pause > Pause::none) && !judge.resembles_next(index);
}

/// Whether a line that is not right is a state that a sentence speaks of, which the derivation does without.
bool is_only_mentioned(Marking& marking, std::size_t index, LineJudge& judge) {
  const Entry& entry = marking.entry(index);
  if (!entry.in_prose || entry.clause.link != Link::none || marking.entry(index - 1).in_prose) return false;
  if (judge.has_ended()) return !entry.looks_initial() && !entry.looks_final();
  return marking.has_entry(index + 1) &&
         judge.tracks().find(marking.patterns_of(index + 1, {}), Repeats::no, 0);
}

Outcome run_to_its_end(const State& start, Session& session) {
  RunOptions options{session.semantics, session.options.limits};
  options.limits.steps =
      std::min(session.step_limit(), std::max<std::uint64_t>(session.steps_for_results, 5'000));
  Run run(start, options);
  while (!meets_a_false_frame(run.state()) && run.advance()) continue;
  session.steps_for_results -= std::min(run.steps(), session.steps_for_results);
  if (meets_a_false_frame(run.state())) return {Ending::stuck, run.steps(), {}, {say::not_a_state()}};
  return run.outcome();
}

Outcome add_true_result(Derivation& derivation, const State& start, Session& session) {
  Outcome outcome = run_to_its_end(start, session);
  derivation.program = shortened_text(program_of(start));
  if (outcome.value) derivation.result = show_value(outcome.value, mebibyte);
  derivation.why_no_result = outcome.reason.message;
  return outcome;
}

/// Reports the lines before the first that a run can start from, and gives that run's start.
std::optional<Opening> open(Marking& marking, std::size_t& next) {
  for (const std::size_t first = next; marking.has_entry(next); ++next) {
    const Entry& entry = marking.entry(next);
    if (next > first && entry.pause >= Pause::item) break;
    if (std::optional<Opening> opening = find_opening(marking, next)) return opening;
    const Readings readings = readings_of(entry.clause, marking.session.reading);
    const bool is_readable = !readings.all.empty();
    marking.findings.push_back({.line = entry.line,
                                .kind = is_readable ? Slip::frame : Slip::unreadable,
                                .message = is_readable ? say::not_a_state() : say::unreadable(readings.error),
                                .written = {text_of(entry.clause)}});
  }
  return std::nullopt;
}

/// Marks lines for as long as they belong to this derivation, and gives the last.
std::size_t mark_lines(Marking& marking, LineJudge& judge, std::size_t& next) {
  std::size_t last = next++;
  judge.mark(last, judge.find_right(last));
  for (; marking.has_entry(next); ++next) {
    const Entry& entry = marking.entry(next);
    std::optional<Candidate> right = judge.find_right(next);
    const bool is_sure = right &&
                         (entry.pause < Pause::item || (right->pattern.is_ground() && !judge.has_ended())) &&
                         !(judge.written_result() && entry.looks_initial() && right->skipped > 0);
    if (!right && is_only_mentioned(marking, next, judge)) {
      marking.session.unmarked_lines.push_back(entry.line);
      continue;
    }
    if (!is_sure && starts_another(entry, next, judge)) break;
    judge.mark(last = next, std::move(right));
  }
  return last;
}

}  // namespace

std::optional<Derivation> judge_derivation(Session& session, std::size_t& next) {
  learn_top(session, next);
  Marking marking(session);
  const std::size_t first = next;
  Derivation derivation{marking.entry(first).title, marking.entry(first).line};

  const std::optional<Opening> opening = open(marking, next);
  std::size_t last = next - 1;
  if (opening) {
    LineJudge judge(marking, *opening);
    last = mark_lines(marking, judge, next);
    const Outcome outcome = add_true_result(derivation, opening->start, session);
    const std::uint64_t steps_left =
        judge.has_ended() ? 0 : run_to_its_end(judge.tracks().latest(), session).steps;
    derivation.steps_written = marking.steps_written;
    derivation.steps_required =
        std::max(outcome.steps, marking.steps_written + marking.steps_skipped + steps_left);
    if (const Term& result = judge.written_result())
      derivation.written_result =
          result.is_value() ? show_value(result, longest_text) : shortened_text(result);
    if (!judge.has_ended() && !(marking.entry(last).looks_final() && last > first)) {
      const Message message =
          outcome.ending == Ending::limit ? say::never_finishes(outcome.reason.message) : say::unfinished();
      marking.findings.push_back(finding_at(marking.entry(last).line, Slip::unfinished, message,
                                            judge.tracks().next(), marking.hand(last)));
      marking.findings.back().why = {};
    }
  }
  // One state, or "show that s →* s'", is not a derivation in a file that has others.
  const Entry& start = marking.entry(first);
  const bool is_a_claim = start.in_prose && last == first + 1 && marking.entry(last).line == start.line &&
                          marking.entry(last).clause.link == Link::many_steps;
  const bool is_a_mention =
      last == first && (start.in_prose || (start.looks_final() && derivation.written_result));
  if ((is_a_claim || is_a_mention) && session.outline.entries.size() > last - first + 1) {
    session.unmarked_lines.push_back(derivation.first_line);
    return std::nullopt;
  }
  derivation.last_line = marking.entry(last).line;
  derivation.findings = std::move(marking.findings);
  std::stable_sort(derivation.findings.begin(), derivation.findings.end(),
                   [](const Finding& a, const Finding& b) { return a.line < b.line; });
  return derivation;
}

}  // namespace kmachine::check
