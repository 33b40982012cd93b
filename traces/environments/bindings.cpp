#include "traces/environments/bindings.hpp"

#include "frames/top_level.hpp"
#include "syntax/scheme/terms.hpp"

namespace kmachine {
namespace {

/// The form that a step has worked on, with its environment.
Term form_at(const State& before) {
  if (before.mode == Mode::evaluating) return Term::closure(before.focus, before.environment);
  const Frame frame = before.stack.top();
  return Term::closure(frame.term(), frame.environment() ? frame.environment() : Term::empty_environment());
}

/// Under dynamic scope, a function of several parameters has carried its earlier arguments in a closure.
std::size_t arguments_carried_by(const Term& function) {
  if (!function.is(Kind::closure)) return 0;
  std::size_t count = 0;
  for (const Term* rest = &function.second(); rest->is_environment(); rest = &rest->first()) ++count;
  return count;
}

}  // namespace

void Bindings::watch(const Run& run, Rule rule) {
  const State& before = run.previous();
  const State& after = run.state();
  if (rule.kind == RuleKind::define) {
    const Symbol name = before.focus.second().name();
    const TopLevel& earlier = *before.store.top_level();
    if (!earlier.value_of(name) && after.store.top_level()->value_of(name)) definitions_.push_back(name);
  }
  const Term& environment = after.environment;
  if (after.mode != Mode::evaluating || !environment.is_environment() ||
      tops_.contains(environment.identity()))
    return;
  if (after.store.top_level() != nullptr && scheme::is_library_code(after.focus)) return;

  const bool is_call = rule.kind == RuleKind::beta || rule.kind == RuleKind::library;
  const Term step = form_at(before);
  const Term& form = step.first();
  const bool is_lazy = semantics_.strategy != Strategy::by_value;
  // The machine drops a shadowed binding under dynamic scope, so only its newest ones are taken from it.
  const Growth growth =
      semantics_.scope == Scope::dynamic
          ? add_rows(environment, top_of(step.second()),
                     1 + (is_call ? arguments_carried_by(is_lazy ? before.focus : form.first()) : 0))
          : add_unknown_rows(environment);
  if (is_lazy && (is_call || rule.kind == RuleKind::let_body)) {
    const Term& expression = is_call ? form.second() : form.first();
    if (!expression.is_value()) rows_[growth.top].delayed = Term::closure(expression, step.second());
  }
  // A recursive function's own row is seen only through its closure, or from the calls that it makes.
  if (rule.kind == RuleKind::fix) {
    if (const auto pile = pile_of_.find(growth.base); pile != pile_of_.end())
      pile_of_.emplace(growth.top, pile->second);
    return;
  }
  pile_up(growth, rule.kind == RuleKind::library ? run.library_call().value_or(form.span()) : form.span(),
          is_call);
  const std::size_t pile = pile_of_.at(growth.top);
  if (!piles_[pile].closure && (after.stack.empty() || !main_)) main_ = pile;
}

Bindings::Top Bindings::top_of(const Term& environment) { return add_unknown_rows(environment).top; }

Bindings::Growth Bindings::add_unknown_rows(const Term& environment) {
  std::size_t count = 0;
  const Term* rest = &environment;
  for (; rest->is_environment() && !tops_.contains(rest->identity()); rest = &rest->first()) ++count;
  return add_rows(environment, rest->is_environment() ? tops_.at(rest->identity()).second : 0, count);
}

/// Puts the newest `count` bindings of the environment on the stack `base`.
Bindings::Growth Bindings::add_rows(const Term& environment, Top base, std::size_t count) {
  std::vector<Term> newest_first;
  for (const Term* rest = &environment; newest_first.size() < count; rest = &rest->first())
    newest_first.push_back(*rest);
  Top top = base;
  for (; !newest_first.empty(); newest_first.pop_back()) {
    const Term& binding = newest_first.back();
    const bool is_recursive = binding.is(Kind::recursive_environment);
    rows_.push_back({binding.name(),
                     is_recursive ? Term::closure(binding.second(), binding) : binding.second(),
                     {},
                     top});
    top = rows_.size() - 1;
    tops_.try_emplace(binding.identity(), binding, top);
  }
  return {base, top};
}

void Bindings::pile_up(Growth growth, Span place, bool is_call) {
  const auto known = pile_of_.find(growth.base);
  const Pile* under = known == pile_of_.end() ? nullptr : &piles_[known->second];
  const bool leaves_the_caller = is_call && semantics_.scope == Scope::lexical;
  // The calls of a curried function, `f a b`, start at one place and count as one.
  const bool goes_on = under != nullptr && under->top == growth.base &&
                       (!leaves_the_caller || (under->closure && under->place.begin == place.begin));
  if (!goes_on) {
    Pile pile{growth.top, place, is_call, under == nullptr ? std::nullopt : under->closure};
    if (leaves_the_caller) pile.closure = growth.base;
    piles_.push_back(pile);
    pile_of_[growth.top] = piles_.size() - 1;
    return;
  }
  const std::size_t index = known->second;
  piles_[index].top = growth.top;
  if (leaves_the_caller) piles_[index].place = place;
  pile_of_[growth.top] = index;
}

}  // namespace kmachine
