#include "checker/judging/stated_continuation.hpp"

#include <algorithm>

#include "checker/judging/explanation.hpp"
#include "checker/judging/marking.hpp"
#include "checker/judging/weights.hpp"
#include "checker/messages.hpp"
#include "syntax/traversal.hpp"
#include "text/words.hpp"

namespace kmachine::check {
namespace {

bool has_a_capture(const Entry& entry) {
  const Words words = entry.clause.focus;
  return std::any_of(words.begin(), words.end(), [](const Word& word) {
    return is_among(word.text, "let/cc letcc let/ec call/cc call-with-current-continuation");
  });
}

std::vector<Term> continuations_in_the_run(Session& session, State state) {
  std::vector<Term> found;
  session.look_ahead([&] {
    for (std::uint64_t steps = 0; steps < weight::skip_at_the_start; ++steps) {
      const MachineModel::Successors next = session.model->successors(state);
      if (next.empty()) return;
      state = next.front().state;
      if (next.front().rule.kind != RuleKind::letcc) continue;
      for_each_subterm(state.focus, [&](const Term& part) {
        if (part.is(scheme::Form::escape)) found.push_back(part);
        return Walk::into;
      });
    }
  });
  return found;
}

}  // namespace

std::optional<Derivation> judge_stated_continuation(Session& session, std::size_t index) {
  // A prompt's answer, or a call of the continuation, may stand between the program and this line.
  constexpr std::size_t furthest_back = 3;
  Marking marking(session);
  const Entry& entry = marking.entry(index);
  // With a program right below it, it may be about that one.
  const bool looks_ahead = marking.has_entry(index + 1) && has_a_capture(marking.entry(index + 1)) &&
                           marking.entry(index + 1).section == entry.section;
  if (word_at(entry.clause.focus, 1).text != "λ↑" || looks_ahead || !session.last_capture ||
      index - session.last_capture->first > furthest_back ||
      marking.entry(session.last_capture->first).section != entry.section)
    return std::nullopt;
  const std::vector<Pattern> patterns = marking.patterns_of(index, {});
  if (patterns.empty() || !patterns[0].is_ground() || !patterns[0].state.focus.is(scheme::Form::escape))
    return std::nullopt;

  std::optional<std::pair<double, Term>> nearest;
  for (const Term& captured : continuations_in_the_run(session, session.last_capture->second)) {
    const Comparison comparison = compare(patterns[0], State::initial(captured), *session.model);
    const double distance = is_only_out_of_turn(comparison, *session.model) ? 0 : comparison.distance();
    if (!nearest || distance < nearest->first) nearest = {distance, captured};
  }
  if (!nearest) return std::nullopt;

  const bool is_right = nearest->first == 0;
  const StudentNotation student = marking.hand(index);
  Derivation derivation{entry.title, entry.line, entry.line,
                        text_of(marking.entry(session.last_capture->first).clause),
                        student.text(nearest->second)};
  derivation.written_result = student.text(patterns[0].state.focus);
  derivation.steps_written = derivation.steps_required = 1;
  derivation.true_rules = {{RuleKind::letcc}};
  derivation.steps = {{entry.line, is_right ? LineOutcome::verified : LineOutcome::slip, Basis::true_run,
                       derivation.true_rules}};
  marking.account_for({entry.line, LineAccount::Role::state, text_of(entry.clause),
                       *derivation.written_result, derivation.steps[0].outcome});
  if (is_right) return derivation;
  Finding finding{entry.line, Slip::continuation,
                  say::not_the_captured_continuation(
                      session.places.name_of(marking.entry(session.last_capture->first).line))};
  std::tie(finding.written, finding.expected) =
      student.contrast({{}, {}, patterns[0].state.focus}, {{}, {}, nearest->second});
  derivation.findings.push_back(std::move(finding));
  return derivation;
}

void note_capture(Session& session, std::size_t index, const State& start) {
  if (has_a_capture(session.outline.entries[index])) session.last_capture = {index, start};
}

}  // namespace kmachine::check
