#include "checker/cek/model.hpp"

#include "checker/cek/environments.hpp"
#include "frames/environment.hpp"
#include "syntax/k/parser.hpp"

namespace kmachine::check {
namespace {

/// `step` needs the environments that a student may have left out.
State with_environments(State state) {
  if (state.mode == Mode::evaluating) {
    if (!state.environment) state.environment = Term::empty_environment();
  } else if (const Term frames = state.stack.term(); frames.is(Kind::stack) && !environment_of_top(frames)) {
    state.stack = Stack(Term::stack(frames.first(), frames.second(), Term::empty_environment()));
  }
  return state;
}

}  // namespace

std::vector<Reading> CekModel::read(const Tokens& tokens, const ReadOptions& options) const {
  return readings_of_state(k::Parser(tokens, k::Dialect::states_of_cek, options).whole_state());
}

Term CekModel::read_part(const Tokens& tokens, Part part, const ReadOptions& options) const {
  k::Parser parser(tokens, k::Dialect::states_of_cek, options);
  switch (part) {
    case Part::expression: return parser.whole_expression();
    case Part::stack: return parser.whole_stack();
    case Part::store: return parser.whole_store();
    case Part::environment: return parser.whole_environment();
  }
  unreachable();
}

State CekModel::start(const Term& program) const { return on_machine(State::initial(program), semantics_); }

State CekModel::completed(State first) const {
  return on_machine(std::move(first), {.machine = Machine::cek});
}

MachineModel::Successors CekModel::successors(const State& state) const {
  const State whole = with_environments(state);
  if (whole.mode == Mode::evaluating && whole.focus.is(Kind::variable)) {
    // A student may bind a variable to what the machine never would, such as code with no environment.
    Term bound = look_up(whole.environment, whole.focus.name());
    if (bound && bound.is(Kind::thunk)) {
      if (bound.address() >= whole.store.size()) return {};
      bound = whole.store.at(bound.address());
    }
    if (bound && !bound.is_value() && !bound.is(Kind::closure)) {
      const Mode mode = counts_as_a_value(bound) ? Mode::returning : Mode::evaluating;
      return {{{RuleKind::lookup}, {whole.stack, mode, bound, whole.store, whole.environment}}};
    }
  }

  Successors next = control_.successors(whole);
  for (Successor& successor : next) {
    State& after = successor.state;
    const RuleKind rule = successor.rule.kind;
    const bool binds = rule == RuleKind::beta || rule == RuleKind::let_body || rule == RuleKind::fix ||
                       rule == RuleKind::letcc || rule == RuleKind::handle_raise;
    if (!binds) continue;
    after.environment = in_normal_form(after.environment, semantics_.scope);
    // Under dynamic scope, a function of several parameters gathers its arguments in a closure.
    if (after.focus.is(Kind::closure))
      after.focus = after.focus.with_child(1, in_normal_form(after.focus.second(), semantics_.scope));
  }
  return next;
}

Message CekModel::why(const State& before, Rule rule, const State& after, const Quoter& quoted) const {
  return control_.why(before, rule, after, quoted);
}

}  // namespace kmachine::check
