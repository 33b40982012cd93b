#include <algorithm>
#include <unordered_map>

#include "checker/cek/environments.hpp"
#include "checker/custom/blanks.hpp"
#include "checker/judging/comparison.hpp"
#include "syntax/traversal.hpp"
#include "syntax/work.hpp"

// The state that a line says, once a comparison has filled its blanks and lent it what it leaves out.

namespace kmachine::check {
namespace {

Term with_name_of(const Term& frame, const Term& nameless) {
  std::array<Term, Term::max_children> children;
  std::copy(nameless.children().begin(), nameless.children().end(), children.begin());
  const Term named = frame.with_children(children);
  return named.binds() ? named.with_binder(nameless.name(), nameless.body()) : named;
}

/// A nameless frame as the frame that it was found to stand for; any other term as it is.
Term with_its_name(const Term& part, const Comparison& comparison) {
  const auto named = std::find_if(comparison.named_frames.begin(), comparison.named_frames.end(),
                                  [&](const auto& pair) { return pair.first.identity() == part.identity(); });
  return named == comparison.named_frames.end() ? part : with_name_of(named->second, part);
}

/// The term with its blanks filled, or nothing if one is left. Environments hide their variables and share
/// much, so every part is visited, and only once.
Term filled_throughout(const Term& term, const Comparison& comparison, Scope scope) {
  std::unordered_map<const void*, Term> done;
  std::vector<const void*> entered;
  bool has_blank = false;
  const auto decide = [&](const Term& part, const Term&, std::size_t) {
    spend_work(2 + comparison.named_frames.size());
    for (const auto& [unknown, value] : comparison.bindings) {
      if (part.is(Kind::variable) && part.name() == unknown) return Rewrite::done(value);
    }
    has_blank = has_blank || is_unknown(part);
    if (part.children().empty()) return Rewrite::done(part);
    if (const auto found = done.find(part.identity()); found != done.end())
      return Rewrite::done(found->second);
    entered.push_back(part.identity());
    return Rewrite::inside(with_its_name(part, comparison));
  };
  const Term whole = rewrite(term, decide, [&](const Term& part) {
    const void* original = entered.back();
    entered.pop_back();
    return done[original] = with_run_spliced(in_normal_form(part, scope));
  });
  return has_blank ? Term() : whole;
}

/// Each frame near the top that lacks its environment gets that of the frame in its place in `model`.
Term with_environments_of(const Term& model, const Term& stack) {
  constexpr std::size_t furthest_down = 200;
  std::vector<std::pair<Term, Term>> frames;
  std::size_t changed = 0;
  Term rest = stack;
  Term other = model;
  Term below = stack;
  for (; rest.is(Kind::stack) && frames.size() < furthest_down; rest = Term(rest.second())) {
    while (other.height() > rest.height()) other = Term(other.second());
    const Term own = environment_of_top(rest);
    const Term lent = own || other.height() < rest.height() ? Term() : environment_of_top(other);
    frames.emplace_back(rest.first(), own ? own : lent);
    if (!lent) continue;
    changed = frames.size();
    below = rest.second();
  }
  for (; changed > 0; --changed)
    below = Term::stack(frames[changed - 1].first, below, frames[changed - 1].second);
  return below;
}

std::optional<State> state_written_with_environments(const Pattern& pattern, const Comparison& comparison,
                                                     const State& compared_with) {
  if (comparison.matches() && comparison.left_out) return compared_with;
  WrittenState written = pattern.state;
  for (Term* part : {&written.stack, &written.focus, &written.store, &written.environment}) {
    if (!*part || pattern.is_ground()) continue;
    *part = filled_throughout(*part, comparison, pattern.scope);
    if (!*part && part != &written.store) return std::nullopt;
  }
  State state = compared_with;
  if (written.stack) state.stack = Stack(with_environments_of(state.stack.term(), written.stack));
  state.mode = written.mode;
  state.focus = written.focus;
  if (written.store && !comparison.matches()) state.store = store_of(written.store, state.store);
  if (written.environment) state.environment = written.environment;
  return state;
}

}  // namespace

std::optional<State> state_written(const Pattern& pattern, const Comparison& comparison,
                                   const State& compared_with) {
  if (pattern.has_environments) return state_written_with_environments(pattern, comparison, compared_with);
  // Names can make a term far larger than its line; the blanks are all near its root.
  std::size_t allowance = 5000;
  const auto decide = [&](const Term& part, const Term&, std::size_t) {
    for (const auto& [unknown, value] : comparison.bindings) {
      if (part.is(Kind::variable) && part.name() == unknown) return Rewrite::done(value);
    }
    if (allowance == 0 || (!pattern.has_nameless_frame && part.free_variables().empty()))
      return Rewrite::done(part);
    --allowance;
    return Rewrite::inside(with_its_name(part, comparison));
  };
  const auto filled = [&](const Term& term) { return pattern.is_ground() ? term : rewrite(term, decide); };

  const WrittenState& written = pattern.state;
  State state{written.stack ? Stack(filled(written.stack)) : compared_with.stack, written.mode,
              filled(written.focus), compared_with.store};
  if (written.store && !comparison.matches())
    state.store = store_of(filled(written.store), compared_with.store);
  if (has_unknown(state.stack.term()) || has_unknown(state.focus)) return std::nullopt;
  return state;
}

Store store_of(const Term& cells, const Store& otherwise) {
  std::vector<Term> values;
  const Term* rest = &cells;
  for (; rest->is(Kind::store); rest = &rest->first()) values.push_back(*rest);
  Store store;
  for (; !values.empty(); values.pop_back()) {
    const Term& address = values.back().second();
    if ((!address.is(Kind::location) && !address.is(Kind::thunk)) || address.address() > store.size())
      return otherwise;
    store = store.with(address, values.back().third());
  }
  return store;
}

}  // namespace kmachine::check
