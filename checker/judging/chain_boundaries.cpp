#include <algorithm>

#include "checker/judging/boundaries.hpp"
#include "checker/judging/first_line.hpp"
#include "checker/judging/weights.hpp"
#include "checker/outline/brackets.hpp"
#include "text/words.hpp"

// Every term of a chain looks like a first one, so only signs, pauses and the run tell where another starts.

namespace kmachine::check {
namespace {

bool is_signed(const Marking& marking, std::size_t index) {
  return marking.has_entry(index) && marking.entry(index).joint == Joint::sign;
}

ExpressionSyntax syntax_of(const MachineModel& model) {
  return model.notation().value_or(Notation()).expressions;
}

bool has_effects(const Entry& entry) {
  const Words words = entry.clause.focus;
  return std::any_of(words.begin(), words.end(),
                     [](const Word& word) { return word.text == "define" || word.text.starts_with("set"); });
}

/// A sentence that mentions a term gives the first one of a chain, if what is joined to it does not go on
/// with this one.
Belonging belonging_of_a_mention(Marking& marking, const LineJudge& judge, std::size_t index) {
  if (has_effects(marking.entry(index)) && (judge.has_ended() || marking.steps.empty()))
    return Belonging::starts_another;
  if (!is_signed(marking, index + 1)) return Belonging::is_mentioned;
  const bool resumes = judge.tracks()
                           .find(marking.patterns_of(index + 1, {}), Repeats::no, weight::skip_with_repair)
                           .has_value();
  return resumes ? Belonging::is_mentioned : Belonging::starts_another;
}

/// Lisp reads `7 * 3` and `fst(p)` as several forms in a row, but nobody means them so.
bool is_infix_read_as_lisp(const Entry& entry, const MachineModel& model) {
  const ExpressionSyntax syntax = syntax_of(model);
  if (syntax != ExpressionSyntax::lisp && syntax != ExpressionSyntax::scheme) return false;
  const Words words = entry.clause.focus.first(entry.clause.least_focus);
  const Word& next = word_at(words, next_outside(words, 0));
  const bool is_quotation = is_among(words[0].text, "' ` #");
  return !next.text.empty() && next.text != "|" && !is_quotation && !next.closes() &&
         !(words[0].opens() && next.opens());
}

/// How well the lines from `first` on are a chain for the session's model.
double fitness(Session& session, std::size_t first) {
  constexpr std::size_t lines_weighed = 6;
  const bool is_lambda = syntax_of(*session.model) == ExpressionSyntax::lambda;
  // The λ-calculus would read the name of a function as so many letters.
  if (is_lambda &&
      session.outline.vocabulary.equations.contains(session.outline.entries[first].clause.focus[0].text))
    return 0;
  Marking marking(session);
  // Only Scheme keeps what a `define` does for the chains after it, so a slip must not cost it this one.
  constexpr double for_a_definition = 4;
  const bool is_scheme = syntax_of(*session.model) == ExpressionSyntax::scheme;
  double total =
      is_scheme && word_at(marking.entry(first).clause.focus, 1).text == "define" ? for_a_definition : 0;
  for (std::size_t index = first; index < first + lines_weighed && marking.has_entry(index); ++index) {
    if (index > first && !is_signed(marking, index) &&
        (marking.entry(index).pause >= Pause::prose || has_effects(marking.entry(index - 1))))
      break;
    const std::vector<Pattern> patterns = marking.patterns_of(index, {});
    if (patterns.empty() || is_infix_read_as_lisp(marking.entry(index), *session.model)) continue;
    const State state = session.model->start(patterns[0].state.focus);
    const bool can_go_on = !session.model->successors(state).empty() || session.model->is_final(state);
    const bool says_beta = marking.entry(index).clause.label.starts_with("β") && is_lambda;
    total += 1 + (can_go_on ? 1 : 0) + (says_beta ? 1 : 0);
    // The lines after a definition are other chains, unless a sign joins them to it.
    const bool stands_alone = has_effects(marking.entry(first)) && !is_signed(marking, first + 1);
    if (index == first && !stands_alone) total += 2 * marking.lines_following(state, first);
  }
  return total;
}

}  // namespace

Belonging belonging_in_a_chain(Marking& marking, LineJudge& judge, std::size_t index,
                               const std::optional<Candidate>& right) {
  const Entry& entry = marking.entry(index);
  const Entry& above = marking.entry(index - 1);
  const auto starts_another_if = [](bool does) {
    return does ? Belonging::starts_another : Belonging::continues;
  };
  if (entry.joint == Joint::sign)
    return starts_another_if(
        !right && (entry.pause == Pause::heading || (entry.pause >= Pause::prose && judge.has_ended())));
  if (entry.in_prose) return belonging_of_a_mention(marking, judge, index);
  if (judge.has_ended()) return Belonging::starts_another;

  const bool has_begun = !marking.steps.empty();
  if (right) {
    // A question and its answer, with no step between them, are no chain.
    const bool only_answers = !has_begun && entry.pause >= Pause::prose && right->skipped > 0 &&
                              marking.session.model->is_final(right->stop.state);
    return starts_another_if(only_answers || (has_begun && entry.pause == Pause::heading));
  }
  if (entry.pause >= Pause::prose || above.in_prose) return Belonging::starts_another;
  if (has_begun)
    return starts_another_if(above.joint == Joint::sign &&
                             (entry.pause > Pause::none || is_signed(marking, index + 1)));
  return starts_another_if(has_effects(above) || is_signed(marking, index + 1) ||
                           !judge.resembles_next(index));
}

bool choose_model(Session& session, std::size_t first) {
  std::shared_ptr<const MachineModel> best = session.models.front();
  double most = 0;
  for (const std::shared_ptr<const MachineModel>& model : session.models) {
    session.model = model;
    double score = 0;
    session.look_ahead([&] { score = session.models.size() == 1 ? 1 : fitness(session, first); });
    if (score > most) best = model;
    most = std::max(most, score);
  }
  session.model = best;
  Marking marking(session);
  const Entry& entry = marking.entry(first);
  const bool is_joined = is_signed(marking, first) || (is_signed(marking, first + 1) && !entry.in_prose);
  return is_joined || !marking.readings_at(first).all.empty();
}

}  // namespace kmachine::check
