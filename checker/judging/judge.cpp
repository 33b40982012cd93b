#include "checker/judging/judge.hpp"

#include <algorithm>

#include "checker/judging/boundaries.hpp"
#include "checker/judging/explanation.hpp"
#include "checker/judging/stated_continuation.hpp"
#include "checker/messages.hpp"
#include "checker/outline/conclusion.hpp"
#include "machine/lambda/messages.hpp"
#include "machine/run.hpp"

namespace kmachine::check {
namespace {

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

struct WholeRun {
  std::vector<Rule> rules = {};
  Outcome outcome = {Ending::limit};
  std::optional<std::string> result = {};
};

/// If the budget stops it, `run` has the steps that were taken.
void run_to_its_end(WholeRun& run, State state, const Session& session, std::uint64_t most_steps) {
  while (true) {
    session.require_memory();
    const MachineModel::Successors next = session.model->successors(state);
    if (next.empty()) break;
    if (run.rules.size() == most_steps) {
      run.outcome.reason = step_limit(most_steps);
      return;
    }
    run.rules.push_back(next.front().rule);
    state = next.front().state;
  }
  run.outcome = session.model->outcome(state, {session.semantics, session.options.limits});
  if (state.focus.is(Kind::variable) && run.outcome.ending == Ending::stuck &&
      !unknown_words_in(state.focus, session.outline).empty())
    run.outcome.reason = {say::depends_on_unknown(quote(as_written(state.focus.name().text())))};
  if (run.outcome.value) run.result = session.model->text_of_result(run.outcome.value);
}

/// Marks one derivation, from its first line to its conclusion.
class DerivationJudge {
 public:
  DerivationJudge(Session& session, std::size_t& next)
      : session_(session), marking_(session), next_(next), first_(next) {}

  std::optional<Derivation> judge() && {
    Derivation derivation{marking_.entry(first_).title, marking_.entry(first_).line};
    const std::size_t accounts_before = session_.accounts.size();
    // A derivation that uses up the budget leaves an eighth, for its true run and for those after it.
    const std::optional<Resource> lacked =
        attempt_within({.work = resources_left.work - resources_left.work / 8}, [&] { mark(derivation); });
    if (lacked) {
      abandon(derivation, *lacked);
    } else if (session_.model->marks_chains() ? only_mentions_terms() : only_mentions_states(derivation)) {
      note_mention(derivation.first_line);
      session_.accounts.resize(accounts_before);
      return std::nullopt;
    }

    if (is_hardly_read()) {
      ++session_.unread_derivations;
      marking_.findings = {{derivation.first_line, Slip::unreadable, session_.model->another_notation()}};
    }
    // With no length of the true run, nobody can say what share of it the lines are.
    if (!knows_the_true_run_) {
      for (MarkedStep& step : marking_.steps) step.basis = std::max(step.basis, Basis::doubt);
      derivation.steps_required = std::max<std::uint64_t>(derivation.steps_required, marking_.steps.size());
    }
    derivation.last_line = marking_.entry(last_).line;
    derivation.steps = std::move(marking_.steps);
    derivation.steps_written = marking_.steps_written;
    derivation.lines_in_doubt = std::move(marking_.lines_in_doubt);
    derivation.lines_in_doubt.erase(
        std::unique(derivation.lines_in_doubt.begin(), derivation.lines_in_doubt.end()),
        derivation.lines_in_doubt.end());
    derivation.findings = std::move(marking_.findings);
    // Whatever is in doubt must show in the verdict.
    if (!derivation.lines_in_doubt.empty() && derivation.count(Severity::review) == 0)
      derivation.findings.push_back(
          {derivation.lines_in_doubt.front(), Slip::unknown, say::follows_a_doubt()});
    std::stable_sort(derivation.findings.begin(), derivation.findings.end(),
                     [](const Finding& a, const Finding& b) { return a.line < b.line; });
    return derivation;
  }

 private:
  /// How much had been said when a line was begun, so that half a line's marks can be taken back.
  struct Progress {
    std::size_t entry = 0;
    std::size_t findings = 0;
    std::size_t steps = 0;
    std::size_t lines_in_doubt = 0;
    std::size_t accounts = 0;
  };

  /// Any text about programs mentions terms, so only a state that is passed over deserves a remark.
  void note_mention(std::uint32_t line) {
    if (!session_.model->marks_chains()) session_.unmarked_lines.push_back(line);
  }

  /// A program that is displayed and then copied to the head of its chain has run only once.
  void note_effects(const State& start) {
    note_capture(session_, first_, start);
    const Entry& first = marking_.entry(first_);
    const bool is_copied = last_ == first_ && marking_.has_entry(next_) &&
                           same_words(first.clause, marking_.entry(next_).clause) &&
                           marking_.entry(next_).pause > Pause::none;
    const bool is_only_named =
        last_ == first_ && first.in_prose && word_at(first.clause.focus, 1).text != "define";
    if (!is_copied && !is_only_named && !session_.options.against)
      session_.look_ahead([&] { session_.model->note_run(start); });
  }

  void note_progress() {
    progress_ = {next_, marking_.findings.size(), marking_.steps.size(), marking_.lines_in_doubt.size(),
                 session_.accounts.size()};
  }

  void mark(Derivation& derivation) {
    work_at_first_ = resources_left.work;
    start_ = find_start();
    last_ = next_ - 1;
    if (!start_) return;
    LineJudge judge(marking_, *start_);
    mark_lines(judge);
    if (!session_.model->marks_chains() || !only_mentions_terms()) conclude(derivation, *start_, judge);
    note_effects(start_->start);
  }

  /// The lines that were marked keep their marks. The others, as far as the next exercise, are in doubt.
  void abandon(Derivation& derivation, Resource lacked) {
    // A file with more exercises than any sheet has gets one finding for all the rest.
    constexpr std::size_t most_abandoned = 50;
    const bool takes_the_rest = ++session_.abandoned_derivations >= most_abandoned;
    marking_.findings.resize(progress_.findings);
    marking_.steps.resize(progress_.steps);
    marking_.lines_in_doubt.resize(progress_.lines_in_doubt);
    session_.accounts.resize(progress_.accounts);

    const std::size_t section = marking_.entry(std::max(progress_.entry, first_ + 1) - 1).section;
    for (next_ = progress_.entry;
         marking_.has_entry(next_) && (takes_the_rest || marking_.entry(next_).section == section); ++next_) {
      const Entry& entry = marking_.entry(next_);
      marking_.lines_in_doubt.push_back(entry.line);
      if (next_ > first_)
        marking_.steps.push_back(
            {entry.line, LineOutcome::in_doubt, Basis::doubt, {}, entry.clause.link == Link::many_steps});
      marking_.account_for(
          {entry.line, LineAccount::Role::state, text_of(entry.clause), {}, LineOutcome::in_doubt});
    }
    last_ = next_ - 1;
    marking_.steps_written = marking_.steps.size();
    marking_.lines_unread = 0;
    const Message reason = say::marking_outgrew(name_of_limit(lacked));
    marking_.findings.push_back({marking_.entry(std::min(progress_.entry, last_)).line, Slip::unknown,
                                 say::not_marked_from_here(reason)});

    derivation.is_result_unknown = true;
    derivation.why_no_result = reason;
    knows_the_true_run_ = false;
    if (start_)
      attempt_within(
          {}, [&] { find_true_run(derivation, *start_, session_.step_limit(), resources_left.work / 4); });
  }

  /// The run may use `least_work`, or its share if that is more.
  Outcome find_true_run(Derivation& derivation, const RunStart& start, std::uint64_t most_steps,
                        std::int64_t least_work) {
    const Term program = program_of(start.start);
    derivation.program =
        shortened_text({{}, {}, session_.model->program_in(program)}, session_.model->notation());
    // A first state that has a store or environments is no program's start.
    const State first =
        start.start.store.size() > 0 || start.start.stack.empty() || session_.model->has_environments()
            ? start.start
            : session_.model->start(program);
    Resources share = share_for_a_run(session_.options.limits);
    share.work = std::max(share.work, least_work);
    WholeRun run;
    const std::optional<Resource> lacked =
        attempt_within(share, [&] { run_to_its_end(run, first, session_, most_steps); });
    knows_the_true_run_ = !lacked || run.outcome.ending != Ending::limit;
    derivation.is_result_unknown = lacked.has_value();
    derivation.why_no_result =
        lacked ? say::run_outgrew(run.rules.size(), name_of_limit(*lacked)) : run.outcome.reason.message;
    derivation.result = std::move(run.result);
    derivation.steps_required = std::max<std::uint64_t>(run.rules.size(), steps_shown());
    derivation.true_rules = std::move(run.rules);
    return run.outcome;
  }

  [[nodiscard]] std::uint64_t steps_shown() const {
    std::uint64_t steps = 0;
    for (const MarkedStep& step : marking_.steps)
      steps += step.basis <= Basis::near_miss ? std::max<std::size_t>(step.rules.size(), 1) : 0;
    return steps;
  }

  /// The program is that of the first line that a run can start from. Those before it are left in doubt.
  std::optional<RunStart> find_start() {
    for (; marking_.has_entry(next_); ++next_) {
      const Entry& entry = marking_.entry(next_);
      note_progress();
      if (next_ > first_ &&
          (entry.pause == Pause::heading || (entry.pause == Pause::item && entry.looks_initial()) ||
           entry.joint != Joint::sign))
        break;
      if (std::optional<RunStart> start = find_run_start(marking_, next_)) {
        start->is_sure = next_ == first_ || start->source != RunStart::Source::first_line;
        return start;
      }
      Finding finding = why_no_run_starts_at(next_);
      finding.written = {text_of(entry.clause)};
      marking_.lines_unread += finding.kind == Slip::unreadable ? 1U : 0U;
      marking_.lines_in_doubt.push_back(entry.line);
      marking_.account_for(
          {entry.line, LineAccount::Role::state, finding.written.text, {}, LineOutcome::in_doubt});
      marking_.findings.push_back(std::move(finding));
    }
    return std::nullopt;
  }

  Finding why_no_run_starts_at(std::size_t index) {
    const std::uint32_t line = marking_.entry(index).line;
    const std::vector<Pattern> patterns = marking_.patterns_of(index, {});
    if (patterns.empty()) return {line, Slip::unreadable, say::unreadable(marking_.readings_at(index).error)};
    if (says_nothing(patterns[0])) return {line, Slip::vague, say::says_too_little()};
    const std::vector<Symbol> unknown = unknown_words_in(patterns[0].state.focus, session_.outline);
    if (unknown.empty()) return {line, Slip::unreadable, say::not_a_state()};
    return {line, Slip::unknown, say::not_known(quote(as_written(unknown[0].text())))};
  }

  void mark_lines(LineJudge& judge) {
    note_progress();
    last_ = next_++;
    judge.mark(last_, judge.find_right(last_));
    for (; marking_.has_entry(next_); ++next_) {
      note_progress();
      if (!session_.model->marks_chains() && plainly_starts_another(marking_.entry(next_), judge)) break;
      // What comes after the end of a chain with no sign before it cannot be more of it.
      const bool is_apart =
          marking_.entry(next_).joint != Joint::sign && (marking_.entry(next_).in_prose || judge.has_ended());
      std::optional<Candidate> right = is_apart ? std::nullopt : judge.find_right(next_);
      const Belonging belonging = belonging_of(marking_, judge, next_, right);
      if (belonging == Belonging::starts_another) break;
      if (belonging == Belonging::is_mentioned) {
        note_mention(marking_.entry(next_).line);
      } else {
        judge.mark(last_ = next_, std::move(right));
      }
    }
    note_progress();
  }

  void conclude(Derivation& derivation, const RunStart& start, const LineJudge& judge) {
    const std::optional<std::size_t> recurs = session_.model->steps_to_recur(start.start);
    // Where there is a choice of steps, the student's loop may not be the only way on.
    const bool had_a_choice = session_.model->reduces_in_any_order() &&
                              session_.model->successors(judge.tracks().latest()).size() > 1;
    const bool loops =
        (judge.shows_a_loop() && (recurs || !had_a_choice)) || (recurs && steps_shown() >= *recurs);
    const bool has_ended = judge.has_ended();
    // Lines that reach the end of the run, or of a loop, have shown that the file can afford it.
    const Outcome outcome = find_true_run(
        derivation, start,
        loops || recurs ? std::min(steps_shown(), session_.step_limit()) : session_.step_limit(),
        loops || has_ended ? 2 * (work_at_first_ - resources_left.work) : 0);
    if (recurs) derivation.why_no_result = say::redex_recurs();
    if (loops && judge.shows_a_loop()) derivation.why_no_result = say::returns_to_a_state();
    if (judge.written_result())
      derivation.written_result = session_.model->text_of_result(judge.written_result());
    // A student who took another of the successors has the result of that run.
    if (judge.written_result() && judge.tracks().is_on_true_run() &&
        judge.tracks().latest().mode == Mode::returning)
      derivation.result = derivation.written_result;

    // A machine file may accept a shorter way than its own.
    const bool has_other_ways = session_.model->reduces_in_any_order() || session_.model->has_whole_states();
    if (has_other_ways && has_ended && judge.tracks().is_on_true_run()) take_the_students_way(derivation);

    const Entry& last = marking_.entry(last_);
    if (!knows_the_true_run_ && marking_.lines_in_doubt.empty())
      marking_.findings.push_back(
          {last.line, Slip::unknown, say::not_run_to_its_end(derivation.why_no_result)});
    if (has_ended || (last.looks_final() && last_ > first_)) return check_conclusion(derivation, outcome);
    if (loops || !judge.knows_its_place() || !knows_the_true_run_) return;
    const bool may_never_end = outcome.ending == Ending::limit;
    const StudentNotation student = marking_.hand(last_);
    const Quoter quoted = [&](const Term& term) { return student.quoted(term); };
    Finding finding = finding_at(last.line, Slip::unfinished,
                                 may_never_end ? say::never_finishes(derivation.why_no_result)
                                               : session_.model->unfinished(judge.tracks().latest(), quoted),
                                 judge.tracks().next(), student, *session_.model);
    finding.why = {};
    // What comes after it may be the end, in a form that was not understood.
    // The machine has no strings, so it has no rule that says whether showing one ends the run.
    const bool shows_a_text =
        last.looks_initial() && last.clause.focus.size() == 1 && is_string(last.clause.focus[0].text);
    if (may_never_end || shows_a_text || last.precedes_unread_text) finding.severity = Severity::review;
    marking_.findings.push_back(std::move(finding));
  }

  /// Where any redex may be reduced, the run that counts is the one that the student took to the end.
  void take_the_students_way(Derivation& derivation) {
    const auto is_verified = [](const MarkedStep& step) { return step.outcome == LineOutcome::verified; };
    if (!std::all_of(marking_.steps.begin(), marking_.steps.end(), is_verified) ||
        start_.value().source != RunStart::Source::first_line)
      return;
    derivation.true_rules.clear();
    for (const MarkedStep& step : marking_.steps)
      derivation.true_rules.insert(derivation.true_rules.end(), step.rules.begin(), step.rules.end());
    derivation.steps_required = derivation.true_rules.size();
  }

  /// A result that only repeats a wrong last state has been reported there.
  void check_conclusion(const Derivation& derivation, const Outcome& outcome) {
    // A sentence after a chain has too many ways to name its value: "falso" for `λx.λy.y`, or 2 for a
    // numeral.
    if (session_.model->marks_chains()) return;
    // So has one about a machine file, unless its results are plain numbers.
    const auto is_a_number = [](const std::optional<std::string>& result) {
      return result && result->find_first_not_of("-0123456789") == std::string::npos;
    };
    if (session_.model->has_whole_states() &&
        !(is_a_number(derivation.result) && is_a_number(derivation.written_result)))
      return;
    const std::vector<StatedResult> stated = results_stated_after(marking_.entry(last_));
    const auto is_right = [&](const StatedResult& result) {
      return result.value == derivation.result || result.value == derivation.written_result ||
             (outcome.exception &&
              session_.model->text_of_result(outcome.exception).find(result.value) != std::string::npos);
    };
    const auto said = std::find_if(stated.begin(), stated.end(),
                                   [](const StatedResult& result) { return result.is_of_the_program; });
    if (said == stated.end() || (!derivation.result && outcome.ending != Ending::uncaught)) return;
    const std::uint32_t line = said->sentence.back().line;
    marking_.account_for({line, LineAccount::Role::conclusion, text_of(said->sentence), said->value});
    if (std::any_of(stated.begin(), stated.end(), is_right)) return;
    marking_.findings.push_back(
        {.line = line,
         .kind = Slip::result,
         .message = derivation.result
                        ? say::wrong_conclusion(quote(said->value), quote(*derivation.result))
                        : say::concludes_with_no_result(quote(said->value), derivation.why_no_result),
         .written = {text_of(said->sentence)}});
    // Lines in doubt do not matter if the last line itself has the true result.
    const bool is_sure = marking_.lines_in_doubt.empty() ||
                         (derivation.result && derivation.result == derivation.written_result);
    if (!is_sure) marking_.findings.back().severity = Severity::review;
  }

  /// Most lines cannot be read, or so many that they leave nearly all the others in doubt.
  [[nodiscard]] bool is_hardly_read() const {
    const std::size_t lines = last_ - first_ + 1;
    return lines > 2 &&
           (2 * marking_.lines_unread > lines || (lines > 5 && 3 * marking_.lines_unread >= lines &&
                                                  4 * marking_.lines_in_doubt.size() > 3 * lines));
  }

  [[nodiscard]] bool has_other_entries() const {
    return session_.outline.entries.size() > last_ - first_ + 1;
  }

  /// A term that takes no step, or a prompt with only its answer, is not a chain.
  [[nodiscard]] bool only_mentions_terms() const {
    const Entry& start = marking_.entry(first_);
    const Entry& end = marking_.entry(last_);
    const bool takes_no_step = marking_.steps.empty() &&
                               (last_ == first_ || (end.joint != Joint::sign && marking_.findings.empty()));
    const bool only_answers_a_prompt = start.joint == Joint::prompt && last_ == first_ + 1 &&
                                       end.joint == Joint::nothing && marking_.findings.empty() &&
                                       marking_.steps.size() == 1 && marking_.steps[0].rules.size() > 1 &&
                                       end.clause.focus.size() <= 1;
    return (takes_no_step || only_answers_a_prompt) && (start.in_prose || has_other_entries());
  }

  /// One state, or "show that s →* s'", is not a derivation in a file that has others.
  [[nodiscard]] bool only_mentions_states(const Derivation& derivation) const {
    const Entry& start = marking_.entry(first_);
    const Entry& end = marking_.entry(last_);
    const bool is_a_claim = start.in_prose && last_ == first_ + 1 && end.line == start.line &&
                            end.clause.link == Link::many_steps;
    const bool is_a_mention =
        last_ == first_ && (start.in_prose || (start.looks_final() && derivation.written_result));
    return (is_a_claim || is_a_mention) && has_other_entries();
  }

  Session& session_;
  Marking marking_;
  std::size_t& next_;
  std::size_t first_;
  std::size_t last_ = 0;
  std::int64_t work_at_first_ = 0;
  Progress progress_;
  std::optional<RunStart> start_;
  bool knows_the_true_run_ = true;
};

std::optional<Derivation> judge_lines(Session& session, std::size_t& next) {
  learn_top(session, next);
  return DerivationJudge(session, next).judge();
}

std::optional<Derivation> judge_chain(Session& session, std::size_t& next) {
  if (!choose_model(session, next)) {
    ++next;
    return std::nullopt;
  }
  std::optional<Derivation> stated = judge_stated_continuation(session, next);
  if (!stated) return judge_lines(session, next);
  ++next;
  if (!stated->is_correct()) return stated;
  session.stated_continuations.push_back(std::move(*stated));
  return std::nullopt;
}

}  // namespace

std::optional<Derivation> judge_derivation(Session& session, std::size_t& next) {
  return session.model->marks_chains() ? judge_chain(session, next) : judge_lines(session, next);
}

}  // namespace kmachine::check
