#include "stepper/quiz.hpp"

#include <algorithm>

#include "checker/answer.hpp"
#include "stepper/messages.hpp"
#include "syntax/equivalence.hpp"
#include "syntax/print/text.hpp"
#include "syntax/scope.hpp"
#include "traces/fitting.hpp"
#include "traces/reasons.hpp"

namespace kmachine {
namespace {

using check::Answer;
using check::Slip;
using Verdict = Quiz::Reply::Verdict;

bool same_but_for_direction(const State& a, const State& b) {
  return alpha_equivalent(a.focus, b.focus) && alpha_equivalent(a.stack.term(), b.stack.term());
}

bool same_state(const State& a, const State& b) { return a.mode == b.mode && same_but_for_direction(a, b); }

/// Where to look for the first error, without giving the answer away.
Message nudge_for(const std::vector<check::Finding>& findings) {
  const check::Finding& error =
      *std::find_if(findings.begin(), findings.end(),
                    [](const check::Finding& finding) { return finding.severity != Severity::warning; });
  if (error.kind == Slip::direction) return say::look_at_direction();
  if (error.kind == Slip::frame) return say::look_at_frames();
  if (error.kind == Slip::term) return say::look_at_term();
  return error.kind == Slip::continuation ? say::look_at_continuation() : error.message;
}

}  // namespace

Quiz::Quiz(const State& start, const TraceOptions& options)
    : options_(options),
      current_(with_printable_names(start, options.page)),
      driver_(current_, options.run),
      stage_(current_.focus, options.page, options.run.semantics),
      names_(options.page.notation, names_in(current_.focus), options.run.limits.printed_state_bytes) {
  driver_.go_to(options.from);
  current_ = driver_.now().state();
}

Line Quiz::question(std::size_t columns) {
  const Charset charset = page().notation.charset;
  const Row row{0, {}, current_.written()};
  if (columns > 0)
    fit({&row, 1}, {[charset](const Piece& piece) { return text_width(piece, charset); }, columns, columns},
        names_);
  Line line = names_.spell(row);
  for (const Definition& definition : line.definitions)
    definitions_ += to_text(definition.whole(), charset) + "\n";
  shown_ = to_text(line.pieces, charset) + "\n";
  return line;
}

bool Quiz::is_over() const { return !is_half_a_step_behind() && driver_.outcome({}); }

Quiz::Reply Quiz::answer(const std::string& typed) {
  const Answer judged =
      check::judge_answer(current_, definitions_ + shown_, typed,
                          {.strategy = options_.run.semantics.strategy, .limits = options_.run.limits});
  if (judged.verdict == Answer::Verdict::definition) {
    definitions_ += typed + "\n";
    return {Verdict::none, {say::quiz_noted()}};
  }
  if (judged.verdict == Answer::Verdict::no_state)
    return {Verdict::wrong, {say::quiz_wrong(say::quiz_no_state())}};

  const bool stays = judged.verdict == Answer::Verdict::right && same_state(judged.reached, current_) &&
                     !same_state(next_step().next, current_);
  if (judged.verdict == Answer::Verdict::wrong || stays) {
    ++wrong_;
    ++tries_here_;
    return {Verdict::wrong, {say::quiz_wrong(stays ? say::quiz_same_state() : nudge_for(judged.findings))}};
  }

  Reply reply{.verdict = Verdict::right, .sentences = {say::quiz_right()}, .has_moved = true};
  for (const check::Finding& finding : judged.findings) reply.sentences.push_back(finding.message);
  right_at_once_ += tries_here_ == 0 && hints_here_ == 0 ? 1U : 0U;
  left_out_ += judged.skipped;
  move_to(judged.reached);
  return reply;
}

Quiz::Reply Quiz::hint() {
  const Step taken = next_step();
  ++hints_;
  if (hints_here_++ == 0)
    return {Verdict::none,
            {say::next_rule(name_of(taken.rule, page().notation))},
            stage_.schema(current_, taken)};
  const auto quoted = [&](const Term& term) {
    return quote(to_text(names_.draft(WrittenState{{}, {}, term}, mebibyte).pieces, page().notation.charset));
  };
  return {Verdict::none, {reason_for(current_, taken.rule, taken.next, quoted)}};
}

Quiz::Reply Quiz::reveal() {
  const Step taken = next_step();
  ++revealed_;
  move_to(taken.next);
  return {.sentences = {say::next_rule(name_of(taken.rule, page().notation))}, .has_moved = true};
}

std::string Quiz::result() const { return page().summary(driver_.outcome(page().notation).value()); }

std::vector<Message> Quiz::tally() const {
  return {say::quiz_tally(right_at_once_, asked_ + (tries_here_ > 0 ? 1 : 0), wrong_),
          say::quiz_help_used(hints_, revealed_, left_out_)};
}

void Quiz::move_to(const State& reached) {
  const auto has_arrived = [&] {
    const Moment& now = driver_.now();
    const bool either_direction =
        now.rule && now.rule->kind == RuleKind::result && reached.mode == Mode::evaluating;
    return (now.state().mode == reached.mode || either_direction) &&
           same_but_for_direction(now.state(), reached);
  };
  if (!is_half_a_step_behind()) driver_.forward(1);
  while (!has_arrived() && driver_.forward(1) == Arrival::as_asked) continue;
  current_ = driver_.now().state();
  if (has_arrived()) current_.mode = reached.mode;
  ++asked_;
  tries_here_ = hints_here_ = 0;
}

}  // namespace kmachine
