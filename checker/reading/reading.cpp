#include "checker/reading/reading.hpp"

#include "syntax/k/parser.hpp"
#include "text/diagnostic.hpp"

namespace kmachine::check {
namespace {

using k::TokenKind;

/// The parser needs a stack and a direction; where the line has none, any will do.
Tokens tokens_of_state(const Clause& clause, std::size_t focus_length) {
  std::vector<Word> words(clause.stack.begin(), clause.stack.end());
  if (words.empty()) words.push_back({{TokenKind::empty_stack, "□"}});
  words.push_back(clause.direction.value_or(Word{{TokenKind::evaluates, "≻"}}));
  words.insert(words.end(), clause.focus.begin(),
               clause.focus.begin() + static_cast<std::ptrdiff_t>(focus_length));
  return tokens_of(words);
}

/// `x + 3[x := 12]` usually means `(x + 3)[x := 12]`. Nothing if the term does not end in a substitution.
Term hoisted(const Term& term) {
  std::vector<Term> spine{term};
  while (!spine.back().is(Kind::substitution) && !spine.back().children().empty())
    spine.push_back(spine.back().body());
  const Term last = spine.back();
  if (!last.is(Kind::substitution)) return {};
  Term whole = last.body();
  for (spine.pop_back(); !spine.empty(); spine.pop_back())
    whole = spine.back().with_child(spine.back().children().size() - 1, whole);
  return Term::substitution(last.first(), last.name(), whole);
}

bool is_true(const Term& equation) {
  State state = State::initial(equation);
  for (std::size_t steps = 0; steps < 200; ++steps) {
    std::optional<Step> taken = step_if_possible(state, {});
    if (!taken) break;
    state = std::move(taken->next);
  }
  return state.stack.empty() && state.focus.is(Kind::boolean) && state.focus.truth();
}

void add_readings(const Clause& clause, const Tokens& tokens, const ReadOptions& options,
                  std::vector<Reading>& all) {
  WrittenState state = k::Parser(tokens, k::Dialect::derivation, options).whole_state();
  if (clause.stack.empty()) state.stack = {};
  const auto add = [&](const Term& focus, Substitutions substitutions) {
    all.push_back({{state.stack, state.mode, focus, state.store}, substitutions});
  };

  // `≺ 2 + 3 = 5` shows its working: a comparison is not a value, so it cannot be what is returned.
  const bool shows_working =
      state.mode == Mode::returning && state.focus.is(Op::equal) && state.focus.second().is_value();
  add(state.focus, Substitutions::as_written);
  if (shows_working && !state.focus.first().is_value() && is_true(state.focus))
    add(state.focus.second(), Substitutions::as_written);
  if (const Term whole = hoisted(state.focus)) {
    add(whole, Substitutions::as_written);
    add(whole, Substitutions::into_the_binder);
  }
}

}  // namespace

bool meets_a_false_frame(const State& state) {
  return state.mode != Mode::evaluating && !state.stack.empty() &&
         !Frame::is_well_formed(state.stack.term().first());
}

std::optional<Step> step_if_possible(const State& state, const Semantics& semantics) {
  if (meets_a_false_frame(state)) return std::nullopt;
  try {
    return step(state, semantics);
  } catch (const Failure&) {
    return std::nullopt;
  }
}

Readings readings_of(const Clause& clause, const ReadOptions& options) {
  Readings readings;
  for (const std::size_t length : {clause.least_focus, clause.focus.size()}) {
    try {
      add_readings(clause, tokens_of_state(clause, length), options, readings.all);
    } catch (const Failure& failure) {
      readings.error = failure.diagnostic().message;
    }
    if (length == clause.focus.size()) break;
  }
  return readings;
}

bool search_repaired_readings(const Clause& clause, const ReadOptions& options, ParseBudget& budget,
                              const std::function<bool(const Reading&)>& accept) {
  return search_repairs(tokens_of_state(clause, clause.least_focus), budget,
                        [&](const Tokens& tokens, const Message& change) {
                          std::vector<Reading> readings;
                          add_readings(clause, tokens, options, readings);
                          for (Reading& reading : readings) {
                            reading.repair = change;
                            if (!change.empty() && accept(reading)) return true;
                          }
                          return false;
                        });
}

Term parse_part(const Tokens& tokens, Part part, const ReadOptions& options) {
  k::Parser parser(tokens, k::Dialect::derivation, options);
  if (part == Part::expression) return parser.whole_expression();
  return part == Part::stack ? parser.whole_stack() : parser.whole_store();
}

std::optional<StackTop> top_shown_by(const Clause& clause) {
  const Words stack = clause.stack;
  if (stack.size() < 4) return std::nullopt;
  const bool starts_at_bottom =
      stack[0].is(TokenKind::empty_stack) || (stack[0].is(TokenKind::open_bracket) && stack[1].closes());
  const bool ends_at_bottom = stack.back().is(TokenKind::empty_stack) ||
                              (stack.back().closes() && stack[stack.size() - 2].is(TokenKind::open_bracket));
  const bool starts_with_name = stack[0].is_name() && stack[1].separates_frames();
  if (!starts_at_bottom && !ends_at_bottom && starts_with_name != stack.back().is_name())
    return starts_with_name ? StackTop::right : StackTop::left;
  if (starts_at_bottom == ends_at_bottom) return std::nullopt;
  return starts_at_bottom ? StackTop::right : StackTop::left;
}

}  // namespace kmachine::check
