#include "checker/judging/explanation.hpp"

#include <algorithm>

#include "checker/cek/environments.hpp"
#include "checker/cek/messages.hpp"
#include "checker/custom/diagnosis.hpp"
#include "checker/messages.hpp"
#include "syntax/print/text.hpp"
#include "traces/reasons.hpp"

namespace kmachine::check {
namespace {

/// Of two stacks of different heights.
Message missing_or_extra(const Difference& difference, const Term& whole_expected,
                         const StudentNotation& student) {
  const Term& written = difference.written;
  const Term& expected = difference.expected;
  if (written.height() + 1 == expected.height()) {
    if (const Term frame = only_surplus_frame(expected, written))
      return say::frame_missing(student.quoted_frame(frame));
  }
  if (written.height() == expected.height() + 1) {
    if (const Term frame = only_surplus_frame(written, expected))
      return (frame.is_frame() ? say::frame_extra : say::frame_invented)(student.quoted_frame(frame));
  }
  return say::stack_should_be(student.quoted(whole_expected));
}

Diagnosis diagnose(const Difference& difference, const StateAhead& stop, const StudentNotation& student) {
  const Term& stack = stop.state.stack.term();
  if (difference.expected_capture) {
    return {Slip::continuation, say::continuation_holds(student.quoted(difference.expected_capture),
                                                        student.quoted(difference.written_capture))};
  }
  if (difference.part == Part::store)
    return {Slip::term, say::store_should_be(student.quoted(stop.state.store.term() ? stop.state.store.term()
                                                                                    : Term::empty_store()))};
  if (is_any_environment(difference.expected)) {
    const auto phrase = difference.is_left_out ? say::environment_missing : say::environment_should_be;
    return {difference.written_frame ? Slip::frame : Slip::term, phrase(student.quoted(difference.expected))};
  }
  if (difference.part == Part::expression)
    return {Slip::term,
            say::should_be(student.quoted(difference.written), student.quoted(difference.expected))};

  if (stop.rule == Rule{RuleKind::jump})
    return {Slip::continuation, say::jump_restores(student.quoted(stack))};
  if (!difference.written_frame) return {Slip::frame, missing_or_extra(difference, stack, student)};
  const auto phrase = difference.written_frame.is_frame() ? say::frame_should_be : say::frame_has_no_hole;
  return {Slip::frame,
          phrase(student.quoted_frame(difference.written_frame), student.quoted(difference.expected_frame))};
}

/// Whether the difference is in a frame that the rule leaves alone.
bool is_miscopied(const Difference& difference, const StateAhead& stop) {
  if (difference.part != Part::stack || !difference.written_frame || !stop.rule ||
      stop.rule == Rule{RuleKind::jump})
    return false;
  const bool has_new_top = stop.state.stack.height() > stop.before.stack.height() ||
                           (stop.rule->kind == RuleKind::next && stop.rule->op != Op::sequence);
  return difference.frames_above > 0 || !has_new_top;
}

}  // namespace

std::string shortened_text(const WrittenState& state, const std::optional<Notation>& of_chains) {
  constexpr std::size_t longest_text = 10'000;
  Printed printed = print(of_chains ? WrittenState{{}, {}, state.focus, state.store} : state,
                          of_chains.value_or(Notation()), {.max_bytes = longest_text});
  for (Piece& piece : printed.pieces) piece.text = std::string(as_written(piece.text));
  return to_text(printed.pieces, Charset::unicode) + (printed.cut_short ? "…" : "");
}

bool is_only_out_of_turn(const Comparison& comparison, const MachineModel& model) {
  const std::vector<Difference>& differences = comparison.differences;
  return !differences.empty() && differences.size() < Comparison::most_differences &&
         std::all_of(differences.begin(), differences.end(), [&](const Difference& difference) {
           return !difference.is_whole_part && (model.comes_to(difference.written, difference.expected) ||
                                                model.comes_to(difference.expected, difference.written));
         });
}

Finding finding_at(std::uint32_t line, Slip kind, Message message, const std::optional<StateAhead>& stop,
                   const StudentNotation& student, const MachineModel& model) {
  Finding finding{line, kind, std::move(message)};
  if (!stop) return finding;
  if (stop->rule)
    finding.why = model.why(stop->before, *stop->rule, stop->state,
                            [&](const Term& term) { return student.quoted(term); });
  finding.rule = stop->rule ? name_of(*stop->rule, student.notation()) : "";
  finding.expected = {student.text(stop->state.written())};
  return finding;
}

Finding explain_slip(const Entry& entry, const Candidate& meant, const StudentNotation& student,
                     const MachineModel& model) {
  const StateAhead& stop = meant.stop;
  const std::vector<Difference>& differences = meant.comparison.differences;
  WrittenState written = meant.pattern.reading.state;
  WrittenState expected = stop.state.written();
  if (!written.store) expected.store = {};

  Diagnosis diagnosis{Slip::direction,
                      say::should_be(student.quoted(written.mode), student.quoted(expected.mode))};
  if (!entry.clause.direction) diagnosis.message = say::direction_missing(student.quoted(expected.mode));
  if (model.has_whole_states()) {
    diagnosis = diagnose_whole_state(meant, student);
  } else if (!differences.empty()) {
    diagnosis = diagnose(differences.front(), stop, student);
  }
  const bool is_reordered = diagnosis.kind == Slip::frame &&
                            !is_any_environment(differences.front().expected) &&
                            has_the_same_frames(meant.pattern.state.stack, expected.stack);
  if (is_reordered)
    diagnosis.message = say::frames_in_wrong_order(student.quoted_frame(expected.stack.first()));

  const Quoter quoted = [&](const Term& term) { return student.quoted(term); };
  if (Message named = model.name_of_slip(stop.before, stop.state, meant.pattern.state, quoted);
      !named.empty())
    diagnosis.message = std::move(named);

  Finding finding = finding_at(entry.line, diagnosis.kind, diagnosis.message, stop, student, model);
  if (!differences.empty() && !is_reordered && !model.has_whole_states() &&
      is_miscopied(differences.front(), stop))
    finding.why = say::why_copied();
  if (!stop.rule) finding.why = entry.clause.link == Link::restates ? say::why_restated() : say::why_start();
  const bool is_shown_as_read =
      (written.stack || model.notation()) && entry.clause.direction && meant.pattern.reading.repair.empty();
  if (!written.stack) written.stack = meant.pattern.state.stack ? meant.pattern.state.stack : expected.stack;
  if (!entry.clause.direction)
    written.mode = expected.mode == Mode::evaluating ? Mode::returning : Mode::evaluating;
  std::tie(finding.written, finding.expected) = student.contrast(written, expected);
  if (!is_shown_as_read) finding.written = {text_of(entry.clause)};
  return finding;
}

}  // namespace kmachine::check
