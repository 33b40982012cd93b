#include <algorithm>

#include "checker/rules/alignment.hpp"
#include "checker/rules/marker.hpp"
#include "checker/rules/messages.hpp"
#include "syntax/print/text.hpp"
#include "text/unicode.hpp"

namespace kmachine::check::sheet {
namespace {

struct ReadFrame {
  const StatedFrame* stated;
  Term term;
};

/// Names may repeat in a frame, as they do in a grammar: `if(-, e, e)`.
std::optional<std::size_t> true_frame_for(const Term& written, const Rulebook& book) {
  if (!written || without_padding(to_text(written)) != to_text(written)) return std::nullopt;
  for (std::size_t index = 0; index < book.frames.size(); ++index) {
    if (align(book.frames[index], written).faults_before == 0) return index;
  }
  return std::nullopt;
}

bool speaks_of_values(const StatedFrame& frame) {
  return std::any_of(frame.context.begin(), frame.context.end(), [](Words words) {
    return std::any_of(words.begin(), words.end(),
                       [](const Word& word) { return ascii_lowercase(word.text).starts_with("val"); });
  });
}

/// A frame of the right shape is in doubt if its letters put a value for an expression, or the reverse.
Message doubt_on(const ReadFrame& frame, const Term& truth) {
  const Alignment alignment = align(truth, frame.term);
  if (!alignment.narrowed.empty())
    return say::of_rules::special_case(quote(alignment.meanings.at(alignment.narrowed)),
                                       quote(alignment.narrowed));
  if (has_letter(truth.first(), "v") && has_letter(frame.term.first(), "e") &&
      !speaks_of_values(*frame.stated))
    return say::of_rules::not_said_to_be_a_value(quote(frame.term.first()));
  return {};
}

Finding finding_on(const ReadFrame& frame, Slip kind, const Message& message, const Term& truth) {
  return {.line = frame.stated->line,
          .kind = kind,
          .message = message,
          .written = {text_of(frame.stated->words)},
          .expected = {truth ? to_text(truth) : ""}};
}

/// Returns whether the frame has the shape of a true one.
bool credit_frame(const ReadFrame& frame, Marker& marker, bool may_report) {
  const std::optional<std::size_t> index = true_frame_for(frame.term, marker.book);
  if (!index) return false;
  const Term& truth = marker.book.frames[*index];
  const Message doubt = doubt_on(frame, truth);
  const bool is_mentioned = frame.stated->standing == Standing::mentioned;
  if (is_mentioned && !doubt.empty()) return true;

  Account& account = marker.tally.of_frame(*index);
  (doubt.empty() ? account.is_right : account.is_attempted) = true;
  if (!is_mentioned) marker.tally.note_frame(Construct::of(truth), frame.stated->line);
  if (!doubt.empty() && may_report) marker.findings.push_back(finding_on(frame, Slip::unknown, doubt, truth));
  marker.found_any = marker.found_any || !is_mentioned;
  return true;
}

/// After `suma(-, e2)`, the frame `suma(-, v1)` is no special case of it, but a try at `suma(v1, -)`.
bool has_hole_astray(const Term& written, Marker& marker) {
  const std::optional<std::size_t> index = true_frame_for(written, marker.book);
  return index && marker.tally.of_frame(*index).is_right && written.is(Kind::operation) &&
         written.first().is(Kind::hole) && has_letter(written.body(), "v");
}

/// A wrong frame is taken for the nearest frame of its construct, and first for one that the answer lacks.
void blame_frame(const ReadFrame& frame, Marker& marker) {
  const std::vector<Term>& frames = marker.book.frames;
  std::optional<std::pair<std::size_t, std::size_t>> nearest;
  for (std::size_t index = 0; index < frames.size(); ++index) {
    if (Construct::of(frames[index]) != Construct::of(frame.term)) continue;
    const Account& account = marker.tally.of_frame(index);
    const std::size_t taken = account.is_right || account.is_attempted ? Term::max_children : 0;
    const std::pair cost(align(frames[index], frame.term).faults_before + taken, index);
    nearest = std::min(nearest.value_or(cost), cost);
  }
  const std::string written = quote(text_of(frame.stated->words));
  marker.found_any = true;
  if (!nearest)
    return marker.findings.push_back(
        finding_on(frame, Slip::rule, say::of_rules::no_such_frame(written), {}));

  const Term& truth = frames[nearest->second];
  Account& account = marker.tally.of_frame(nearest->second);
  const bool is_extra = account.is_right;
  account.is_attempted = true;
  marker.tally.note_frame(Construct::of(truth), frame.stated->line);
  marker.findings.push_back(
      is_extra ? finding_on(frame, Slip::rule, say::of_rules::no_such_frame(written), {})
               : finding_on(frame, Slip::rule, say::of_rules::wrong_frame(written, quote(truth)), truth));
}

/// A frame over `op` is reported for its first operator only.
void credit_each_operator(const ReadFrame& frame, Marker& marker, std::vector<ReadFrame>& wrong) {
  const Op any = any_operator_in(frame.stated->words, {frame.term}).value_or(any_binary);
  const std::vector<Op> ops = marker.operators_like(any);
  for (const Op op : ops) {
    const ReadFrame instance{frame.stated, with_operator(frame.term, any, op)};
    if (!credit_frame(instance, marker, op == ops[0]) && op == ops[0]) wrong.push_back(instance);
  }
  // Application and `continue` have the frames of any binary operator.
  for (const Op op : {Op::apply, Op::resume, Op::pair, Op::cons, Op::assign}) {
    if (any == any_binary && marker.tally.needs(Construct{Kind::operation, op}))
      credit_frame({frame.stated, with_operator(frame.term, any, op)}, marker, false);
  }
}

}  // namespace

void mark_frames(const std::vector<StatedFrame>& frames, Marker& marker) {
  std::vector<ReadFrame> general;
  std::vector<ReadFrame> wrong;
  std::vector<const StatedFrame*> unread;
  for (const StatedFrame& stated : frames) {
    const std::vector<Term> readings = readings_of_frame(stated.words, marker.own, marker.budget);
    const Term& plain = readings[0];
    if (plain && any_operator_in(stated.words, {plain})) {
      general.push_back({&stated, plain});
      continue;
    }
    if (stated.standing != Standing::mentioned && has_hole_astray(plain, marker)) {
      wrong.push_back({&stated, plain});
      continue;
    }
    const auto is_credited = [&](const Term& term) { return credit_frame({&stated, term}, marker, true); };
    if (std::any_of(readings.begin(), readings.end(), is_credited) || stated.standing == Standing::mentioned)
      continue;
    if (plain && !plain.is(Kind::nameless_frame) && !plain.children().empty() &&
        !metavariables_in(plain).contains("…")) {
      wrong.push_back({&stated, plain});
    } else if (stated.standing == Standing::asserted || stated.words.back().closes()) {
      unread.push_back(&stated);
    }
  }
  for (const ReadFrame& frame : general) credit_each_operator(frame, marker, wrong);
  for (const ReadFrame& frame : wrong) blame_frame(frame, marker);
  for (const StatedFrame* stated : unread) {
    // In a text with no frame or rule, a dash between brackets is seldom a hole.
    if (!marker.found_any && stated->standing != Standing::asserted) continue;
    marker.tally.note_unread_frame(stated->words);
    marker.report_unread(stated->line, stated->words, say::of_rules::unreadable_frame());
  }
}

}  // namespace kmachine::check::sheet
