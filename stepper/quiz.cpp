#include "stepper/quiz.hpp"

#include <algorithm>
#include <limits>

#include "checker/answer.hpp"
#include "checker/custom/model.hpp"
#include "checker/models.hpp"
#include "machine/custom/matcher.hpp"
#include "stepper/messages.hpp"
#include "syntax/custom/templates.hpp"
#include "syntax/equivalence.hpp"
#include "syntax/lambda/terms.hpp"
#include "syntax/print/text.hpp"
#include "syntax/scope.hpp"
#include "traces/fitting.hpp"

namespace kmachine {
namespace {

using check::Answer;
using check::Slip;
using Verdict = Quiz::Reply::Verdict;

bool same_state(const State& a, const State& b) {
  // A state of a machine file is all in its focus.
  if (a.focus.is(Kind::construct)) return alpha_equivalent(a.focus, b.focus);
  return a.mode == b.mode && alpha_equivalent(a.focus, b.focus) &&
         alpha_equivalent(a.stack.term(), b.stack.term());
}

check::CheckOptions marking_for(const TraceOptions& options) {
  const Semantics& semantics = options.run.semantics;
  check::CheckOptions marking{.strategy = semantics.strategy,
                              .limits = options.run.limits,
                              .machine = semantics.machine,
                              .scope = semantics.scope};
  // Whoever gave the semantics owns its machine.
  if (semantics.file != nullptr) marking.machine_file = {std::shared_ptr<void>(), semantics.file};
  const Language language = options.page.notation.idiom.language;
  if (options.view != View::reductions && language != Language::lambda) return marking;
  marking.view = View::reductions;
  // WHILE is translated, and its reductions are those of K.
  marking.language = language == Language::imperative ? Language::k : language;
  return marking;
}

/// A chain is shown in the notation that its answers are read in.
TraceOptions in_notation_of(const check::MachineModel& model, const check::CheckOptions& marking,
                            TraceOptions options) {
  if (marking.view != View::reductions) return options;
  Notation& notation = options.page.notation;
  const Notation own = model.notation().value_or(notation);
  if (marking.language != Language::k) notation.expressions = own.expressions;
  notation.continuations = own.continuations;
  return options;
}

/// Where to look for the first error, without giving the answer away.
Message nudge_for(const std::vector<check::Finding>& findings, const check::CheckOptions& marking) {
  const check::Finding& error =
      *std::find_if(findings.begin(), findings.end(),
                    [](const check::Finding& finding) { return finding.severity != Severity::warning; });
  if (error.kind == Slip::direction) return say::look_at_direction();
  if (error.kind == Slip::frame) return say::look_at_frames();
  if (error.kind == Slip::term && marking.machine_file) return say::look_at_parts();
  if (error.kind == Slip::term)
    return marking.view == View::reductions ? say::look_at_reduction() : say::look_at_term();
  return error.kind == Slip::continuation ? say::look_at_continuation() : error.message;
}

/// "Here `e1` is `7`, `k` is `□`.", for a rule that its file does not explain.
Message metavariables_in(const custom::MachineFile& machine, const custom::FileRule& rule, const Term& state,
                         const Quoter& quoted) {
  custom::Matcher matcher(machine.grammar(), std::numeric_limits<std::uint32_t>::max());
  matcher.apply(rule, state);
  Message all;
  for (std::size_t index = 0; index < rule.metavariables.size(); ++index) {
    const Term value = matcher.built({.index = index});
    if (!value) continue;
    const Message one = say::stands_for(quote(rule.metavariables[index]), quoted(value));
    all = all.empty() ? one : say::and_also(all, one);
  }
  return say::quiz_here(all);
}

}  // namespace

Quiz::Quiz(const State& start, const TraceOptions& options)
    : marking_(marking_for(options)),
      model_(check::models_for(marking_).front()),
      options_(in_notation_of(*model_, marking_, options)),
      start_(marking_.language == Language::lambda ? State::initial(lambda::unfolded(start.focus))
                                                   : with_printable_names(start, page())),
      current_(is_a_chain() ? model_->start(start_.focus) : on_machine(start_, options.run.semantics)),
      stage_(start_.focus, page(), options.run.semantics),
      names_(page().notation, names_in(start_.focus), options.run.limits.printed_state_bytes) {
  while (steps_ < options.from && !is_over()) {
    const Step taken = next_step();
    advance(taken.next, {&taken.rule, 1});
  }
}

Line Quiz::question(std::size_t columns) {
  const Charset charset = page().notation.charset;
  Row row{0, {}, current_.written()};
  if (is_a_chain()) row.state = {{}, current_.mode, current_.focus, current_.store.term()};
  if (columns > 0)
    fit({&row, 1}, {[charset](const Piece& piece) { return text_width(piece, charset); }, columns, columns},
        names_);
  Line line = names_.spell(row);
  for (const Definition& definition : line.definitions)
    definitions_ += to_text(definition.whole(), charset) + "\n";
  shown_ = to_text(line.pieces, charset) + "\n";
  return line;
}

bool Quiz::is_over() const {
  const std::optional<std::uint64_t>& limit = options_.run.limits.steps;
  return (limit && steps_ >= *limit) || model_->successors(current_).empty();
}

Quiz::Reply Quiz::answer(const std::string& typed) {
  const auto judge = [&](const std::string& line) {
    return check::judge_answer(current_, definitions_ + shown_, line, marking_);
  };
  const Answer judged = judge(typed);
  if (judged.verdict == Answer::Verdict::definition) {
    definitions_ += typed + "\n";
    return {Verdict::none, {say::quiz_noted()}};
  }
  if (judged.verdict == Answer::Verdict::no_state && marking_.machine_file)
    return {Verdict::wrong,
            {say::quiz_wrong(say::quiz_no_state_like(check::quoted_first_form(*marking_.machine_file)))}};
  if (judged.verdict == Answer::Verdict::no_state)
    return {Verdict::wrong, {say::quiz_wrong(is_a_chain() ? say::quiz_no_term() : say::quiz_no_state())}};

  // An arrow claims a step, so a term that only repeats the last one is found under `=`.
  const bool may_restate = is_a_chain() && judged.verdict == Answer::Verdict::wrong;
  const Answer loosely = may_restate ? judge("= " + typed) : judged;
  const bool has_a_state =
      loosely.verdict == Answer::Verdict::right || (marking_.machine_file && loosely.reached.focus);
  const bool stays =
      has_a_state && same_state(loosely.reached, current_) && !same_state(next_step().next, current_);
  if (stays && marking_.language == Language::lambda) return {Verdict::none, {say::quiz_only_renames()}};
  if (judged.verdict == Answer::Verdict::wrong || stays) {
    ++wrong_;
    ++tries_here_;
    return {Verdict::wrong,
            {say::quiz_wrong(stays ? (is_a_chain() ? say::quiz_same_term : say::quiz_same_state)()
                                   : nudge_for(judged.findings, marking_))}};
  }

  Reply reply{.verdict = Verdict::right, .sentences = {say::quiz_right()}, .has_moved = true};
  for (const check::Finding& finding : judged.findings) reply.sentences.push_back(finding.message);
  right_at_once_ += tries_here_ == 0 && hints_here_ == 0 ? 1U : 0U;
  left_out_ += judged.skipped;
  move_to(judged.reached, judged.rules);
  return reply;
}

Quiz::Reply Quiz::hint() {
  const Step taken = next_step();
  ++hints_;
  if (hints_here_++ == 0)
    return {Verdict::none,
            {say::next_rule(name_of(taken.rule, page().notation))},
            is_a_chain() ? "" : stage_.schema(current_, taken)};
  const auto quoted = [&](const Term& term) {
    return quote(to_text(names_.draft(WrittenState{{}, {}, term}, mebibyte).pieces, page().notation.charset));
  };
  const custom::MachineFile* file = marking_.machine_file.get();
  const custom::FileRule* rule = file == nullptr ? nullptr : file->rule_applied(current_.focus, taken.rule);
  if (rule != nullptr && rule->why.empty() && !rule->metavariables.empty())
    return {Verdict::none, {metavariables_in(*file, *rule, current_.focus, quoted)}};
  return {Verdict::none, {model_->why(current_, taken.rule, taken.next, quoted)}};
}

Quiz::Reply Quiz::reveal() {
  const Step taken = next_step();
  ++revealed_;
  move_to(taken.next, {&taken.rule, 1});
  return {.sentences = {say::next_rule(name_of(taken.rule, page().notation))}, .has_moved = true};
}

std::string Quiz::result() const {
  if (!is_a_chain()) {
    // A machine has one run, and its length does not depend on how the student wrote it.
    Run run(start_, options_.run);
    while (run.advance()) continue;
    return page().summary(run.outcome(page().notation));
  }
  Outcome outcome = model_->successors(current_).empty() ? model_->outcome(current_, options_.run)
                                                         : Outcome{Ending::limit, 0, {}, step_limit(steps_)};
  outcome.steps = steps_;
  if (!outcome.value) return page().summary(outcome);
  return page().prose(say::quiz_result(model_->text_of_result(outcome.value), in_steps(steps_)));
}

Message Quiz::welcome() const {
  if (marking_.machine_file) {
    Notation typed = page().notation;
    typed.charset = Charset::ascii;
    const custom::FileRule& start = marking_.machine_file->contents().start;
    const Term program = Term::variable(Symbol(start.metavariables.front()));
    const Term first = custom::filled(marking_.machine_file->grammar(), start.to, {&program, 1});
    return say::quiz_welcome_to_a_file(quote(to_text(first, typed)));
  }
  if (marking_.language == Language::lambda) return say::quiz_welcome_to_lambda();
  return is_a_chain() ? say::quiz_welcome_to_a_chain() : say::quiz_welcome();
}

std::vector<Message> Quiz::tally() const {
  return {say::quiz_tally(right_at_once_, asked_ + (tries_here_ > 0 ? 1 : 0), wrong_),
          say::quiz_help_used(hints_, revealed_, left_out_)};
}

Step Quiz::next_step() const {
  const check::MachineModel::Successors next = model_->successors(current_);
  const bool evaluates_results = options_.run.semantics.results == Results::evaluated;
  const check::Successor& taken = evaluates_results && next.back().rejoins ? next.back() : next.front();
  return {taken.rule, taken.state};
}

void Quiz::advance(const State& reached, std::span<const Rule> rules) {
  steps_ += rules.size();
  // The student has written `P ≻ n` for a result. That and `P ≺ n` are one step of the machine.
  const bool is_halfway = !is_a_chain() && options_.run.semantics.results == Results::returned &&
                          !rules.empty() && rules.back().kind == RuleKind::result &&
                          reached.mode == Mode::evaluating;
  steps_ -= is_halfway ? 1U : 0U;
  current_ = reached;
}

void Quiz::move_to(const State& reached, std::span<const Rule> rules) {
  advance(reached, rules);
  ++asked_;
  tries_here_ = hints_here_ = 0;
}

}  // namespace kmachine
