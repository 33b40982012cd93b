#include "checker/rules/wording.hpp"

#include "checker/rules/messages.hpp"
#include "syntax/print/text.hpp"
#include "text/words.hpp"

namespace kmachine::check::sheet {
namespace {

/// An expression that is taken apart is shown as its frame is, so that one can be seen to become the other.
Notation notation_for(const WrittenState& state, StackTop top) {
  const bool is_taken_apart = state.mode == Mode::evaluating && !state.focus.is(Kind::substitution);
  return {.expressions = is_taken_apart ? ExpressionSyntax::abstract : ExpressionSyntax::concrete,
          .top = top};
}

/// The first part that differs, as it is written and as it should be.
std::optional<std::pair<std::string, std::string>> first_difference(const WrittenState& written,
                                                                    const WrittenState& expected,
                                                                    StackTop top) {
  const Notation notation = notation_for(expected, top);
  const auto sign = [&](Mode mode) { return quote(split(notation.direction(mode).unicode)[0]); };
  const auto differ = [&](const Term& a, const Term& b) {
    const Alignment alignment = align(b, a);
    return alignment.faults_before > 0 || to_text(filled(b, alignment.meanings)) != to_text(b);
  };
  const auto both = [&](const Term& a, const Term& b) {
    return std::pair(quote(without_padding(to_text(a, notation))), quote(b, notation));
  };
  if (differ(written.stack, expected.stack)) {
    const bool only_frames_differ = written.stack.is(Kind::stack) && expected.stack.is(Kind::stack) &&
                                    !differ(written.stack.second(), expected.stack.second());
    return only_frames_differ ? both(written.stack.first(), expected.stack.first())
                              : both(written.stack, expected.stack);
  }
  if (written.mode != expected.mode) return std::pair(sign(written.mode), sign(expected.mode));
  if (differ(written.focus, expected.focus)) return both(written.focus, expected.focus);
  return std::nullopt;
}

}  // namespace

Schema as_written_in(const TrueRule& truth, const RuleReading& reading) {
  Schema schema = truth.schema;
  Metavariables names = metavariables_in(schema.from);
  RuleReading left_side = reading;
  left_side.to = {};
  names.merge(metavariables_in(schema.to));
  const Meanings meanings = in_written_names(names, align(truth, left_side));
  schema.from = filled(schema.from, meanings);
  schema.to = filled(schema.to, meanings);
  schema.where = filled(schema.where, meanings);
  return schema;
}

std::string text_of_rule(const Schema& schema, StackTop top) {
  return to_text(schema.from, notation_for(schema.from, top)) + " → " +
         to_text(schema.to, notation_for(schema.to, top)) +
         (schema.where ? ", " + to_text(schema.where) : "");
}

Difference difference_from(const TrueRule& truth, const Judgement& judgement, StackTop top) {
  namespace phrase = say::of_rules;
  const RuleReading& written = judgement.reading;
  if (!written.to.focus) return {phrase::no_next_state()};

  Message why;
  const std::string_view repeated = align(truth, written).repeated;
  for (const std::string_view name : unbound_in(written)) {
    if (!truth.is_computed && !without_padding(", " + std::string(name)).empty())
      why = phrase::stands_for_nothing(quote(name));
  }
  if (!repeated.empty()) why = phrase::stands_for_two(quote(repeated));

  if (&truth == judgement.truth && !judgement.trial.wrong.empty()) {
    const auto& [text, instance] = *judgement.trial.wrong.rbegin();
    return {phrase::wrong_result(quote(text), quote(outcome_of(instance))), why};
  }
  const Schema expected = as_written_in(truth, written);
  if (const auto parts = first_difference(written.from, expected.from, top))
    return {phrase::before_arrow(parts->first, parts->second), why};
  if (const auto parts = first_difference(written.to, expected.to, top))
    return {phrase::after_arrow(parts->first, parts->second), why};
  return {phrase::unknown_rule(), why};
}

}  // namespace kmachine::check::sheet
