#include "checker/k/model.hpp"

#include <algorithm>

#include "syntax/k/parser.hpp"
#include "syntax/substitution.hpp"
#include "syntax/traversal.hpp"
#include "syntax/work.hpp"

namespace kmachine::check {
namespace {

/// `x + 3[x := 12]` usually means `(x + 3)[x := 12]`. Nothing if the term does not end in a substitution.
Term hoisted(const Term& term) {
  std::vector<Term> spine{term};
  while (!spine.back().is(Kind::substitution) && !spine.back().children().empty())
    spine.push_back(spine.back().body());
  const Term last = spine.back();
  if (!last.is(Kind::substitution)) return {};
  // Several substitutions in a row all move.
  std::vector<Term> substitutions{last};
  while (substitutions.back().body().is(Kind::substitution))
    substitutions.push_back(substitutions.back().body());
  Term whole = substitutions.back().body();
  for (spine.pop_back(); !spine.empty(); spine.pop_back())
    whole = spine.back().with_child(spine.back().children().size() - 1, whole);
  for (; !substitutions.empty(); substitutions.pop_back()) whole = substitutions.back().with_child(1, whole);
  return whole;
}

bool is_true(const Term& equation) {
  constexpr std::size_t longest_working = 200;
  State state = State::initial(equation);
  for (std::size_t steps = 0; steps < longest_working; ++steps) {
    std::optional<Step> taken = step_if_possible(state, {});
    if (!taken) break;
    state = std::move(taken->next);
  }
  return state.stack.empty() && state.focus.is(Kind::boolean) && state.focus.truth();
}

enum class Argument : std::uint8_t { is_a_pair, may_be_either, is_several };

/// What a pair is to a function. `λx.λy.x + y` cannot use one as its `x`, so `f(1, 2)` must give it both.
Argument pair_given_to(const Term& function) {
  const Term& lambda = function.is(Kind::fix) ? function.body() : function;
  if (!lambda.is(Kind::lambda) || !lambda.body().is(Kind::lambda)) return Argument::is_a_pair;
  Argument argument = Argument::may_be_either;
  const auto is_parameter = [&](const Term& term) {
    return term.is(Kind::variable) && term.name() == lambda.name();
  };
  for_each_subterm(lambda.body(), [&](const Term& part) {
    spend_work(1);
    if (!part.free_variables().contains(lambda.name())) return Walk::past;
    if (part.is(Kind::conditional) && is_parameter(part.first())) argument = Argument::is_several;
    for (std::size_t index = 0; part.is(Kind::operation) && index < part.children().size(); ++index) {
      const Sort wanted = describe(part.op()).signature.operands.at(index);
      if (is_parameter(part.children()[index]) && wanted != Sort::any && wanted != Sort::data)
        argument = wanted == Sort::pair ? Argument::is_a_pair : Argument::is_several;
    }
    return argument == Argument::is_a_pair ? Walk::stop : Walk::into;
  });
  // A function that computes is more likely to be meant to run than to be the result.
  const Term& body = lambda.body().body();
  return argument == Argument::may_be_either && !body.is_value() && !body.is(Kind::variable)
             ? Argument::is_several
             : argument;
}

// app(λx.λy.e, -); P ≺ (v1, v2)  →  P ≻ e[x := v1][y := v2]
// P ≻ app(λx.λy.e, (e1, e2))  →  app(-, e2); P ≻ app(λx.λy.e, e1)
void add_call_of_several(const State& state, MachineModel::Successors& successors) {
  const Term& focus = state.focus;
  const Rule rule = successors.front().rule;
  if (rule.kind == RuleKind::beta && focus.is(Op::pair) && !state.stack.top().held_value().is(Kind::hole)) {
    const Term function = state.stack.top().held_value();
    const Argument argument = pair_given_to(function);
    if (argument == Argument::is_a_pair) return;
    const Successor several{rule,
                            {state.stack.pop(), Mode::evaluating,
                             instantiate(instantiate(function, focus.first()), focus.second()), state.store}};
    successors.insert(argument == Argument::is_several ? successors.begin() : successors.end(), several);
  } else if (rule == Rule{RuleKind::push, Op::apply} && focus.second().is(Op::pair) &&
             pair_given_to(focus.first()) != Argument::is_a_pair) {
    const Frame waiting(Term::operation(Op::apply, Term::hole(), focus.second().second()));
    successors.push_back({rule,
                          {state.stack.push(waiting), Mode::evaluating,
                           focus.with_child(1, focus.second().first()), state.store}});
  }
}

}  // namespace

bool counts_as_a_value(const Term& term) {
  return term.is_value() || (term.is(Kind::variable) && is_string(term.name().text()));
}

bool meets_a_false_frame(const State& state) {
  if (state.mode == Mode::evaluating || state.stack.empty()) return false;
  const Term& frame = state.stack.term().first();
  if (!frame.is(Kind::update)) return !frame.is(Kind::form) && !Frame::is_well_formed(frame);
  return !frame.first().is(Kind::thunk) || frame.first().address() >= state.store.size();
}

std::optional<Step> step_if_possible(const State& state, const Semantics& semantics) {
  constexpr std::uint64_t work_for_a_step = 4;
  spend_work(work_for_a_step);
  if (meets_a_false_frame(state)) return std::nullopt;
  try {
    return step(state, semantics);
  } catch (const Failure&) {
    return std::nullopt;
  }
}

std::vector<Reading> KModel::read(const Tokens& tokens, const ReadOptions& options) const {
  return readings_of_state(k::Parser(tokens, k::Dialect::derivation, options).whole_state());
}

std::vector<Reading> readings_of_state(const WrittenState& state) {
  std::vector<Reading> readings;
  const auto add = [&](const Term& focus, Substitutions substitutions = Substitutions::as_written) {
    readings.push_back({{state.stack, state.mode, focus, state.store, state.environment}, substitutions});
  };
  const Term& focus = state.focus;
  add(focus);
  // `≺ 2 + 3 = 5` shows its working: a comparison is not a value, so it cannot be what is returned.
  const bool shows_working =
      state.mode == Mode::returning && focus.is(Op::equal) && focus.second().is_value();
  if (shows_working && !focus.first().is_value() && is_true(focus)) add(focus.second());
  // Harper writes only the value that is raised.
  if (state.mode == Mode::unwinding && counts_as_a_value(focus)) add(Term::operation(Op::raise, focus));
  if (const Term whole = hoisted(focus)) {
    add(whole);
    add(whole, Substitutions::into_the_binder);
  }
  return readings;
}

// An exception's name is its type, or the string that stands for it if it carries no value.
bool KModel::is_for_another_exception(const Term& handler, const Term& raised) const {
  const std::string_view handled =
      (handler.annotation() ? handler.annotation()->name : handler.name()).text();
  std::string_view thrown = raised.annotation() ? raised.annotation()->name.text() : "";
  if (raised.first().is(Kind::variable)) thrown = raised.first().name().text();
  if (is_string(thrown)) thrown = thrown.substr(1, thrown.size() - 2);
  const auto is_known = [&](std::string_view name) {
    return std::find(exceptions_.begin(), exceptions_.end(), name) != exceptions_.end();
  };
  return handled != thrown && is_known(handled) && is_known(thrown);
}

MachineModel::Successors KModel::successors(const State& state) const {
  std::optional<Step> taken = step_if_possible(state, semantics_);
  if (!taken) {
    if (state.mode != Mode::evaluating || !counts_as_a_value(state.focus)) return {};
    return {{{RuleKind::value}, {state.stack, Mode::returning, state.focus, state.store}}};
  }
  if (taken->rule.kind == RuleKind::handle_raise &&
      is_for_another_exception(state.stack.top().term(), state.focus))
    return {{{RuleKind::unwind}, {state.stack.pop(), Mode::unwinding, state.focus, state.store}}};
  Successors successors{{taken->rule, std::move(taken->next)}};
  if (taken->rule.kind == RuleKind::result &&
      mode_of_result(taken->rule.op, Results::evaluated) == Mode::evaluating) {
    Successor evaluated = successors.front();
    evaluated.state.mode = Mode::evaluating;
    evaluated.rejoins = true;
    successors.push_back(std::move(evaluated));
  }
  if (semantics_.machine == Machine::k) add_call_of_several(state, successors);
  return successors;
}

MachineModel::Parts KModel::parts(const WrittenState& state) const {
  return {{Part::stack, state.stack}, {Part::expression, state.focus}, {Part::store, state.store}};
}

bool KModel::is_final(const State& state) const {
  return state.stack.empty() &&
         (state.mode == Mode::unwinding || (state.mode == Mode::returning && counts_as_a_value(state.focus)));
}

Message KModel::why(const State& before, Rule rule, const State& after, const Quoter& quoted) const {
  return reason_for(before, rule, after, quoted);
}

}  // namespace kmachine::check
