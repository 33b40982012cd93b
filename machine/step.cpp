#include "machine/step.hpp"

#include "machine/scheme/rules.hpp"
#include "machine/transition.hpp"

// The rules of the machine: one clause each, under its transition as K has it. On CEK, code travels with its
// environment ρ, which is no term at all on K, and `variables.cpp` binds where K substitutes.

namespace kmachine {
namespace {

using enum RuleKind;
using MaybeStep = std::optional<Step>;
constexpr std::nullopt_t no_rule = std::nullopt;

struct Rules : Transition {
  using Transition::Transition;

  [[nodiscard]] MaybeStep evaluate(const Stack& P, const Term& e, const Term& rho) const {
    // P ≻ v  →  P ≺ v
    if (variables.is_finished(e)) return returning({value}, P, e);

    switch (e.kind()) {
      // P ≻ OP(e1, e2)  →  OP(-, e2); P ≻ e1
      // P ≻ OP(e)  →  OP(-); P ≻ e
      case Kind::operation: return pushing({push, e.op()}, P, e, rho);
      // P ≻ if(e, e1, e2)  →  if(-, e1, e2); P ≻ e
      case Kind::conditional: return pushing({if_push}, P, e, rho);
      // P ≻ let(e1, x.e2)  →  let(-, x.e2); P ≻ e1
      case Kind::let: return delays() ? let_by_name(P, e, rho) : pushing({let_push}, P, e, rho);
      // P ≻ fix(x.e)  →  P ≻ e[x := fix(x.e)]
      case Kind::fix: return evaluating({fix}, P, variables.unroll(e, rho));
      // P ≻ letcc(k.e)  →  P ≻ e[k := cont(P)]
      case Kind::letcc: return evaluating({letcc}, P, variables.bind(e, P.as_continuation(e.span()), rho));
      // P ≻ error  →  P ≪ error
      case Kind::error: return unwinding({error}, P, e);
      // P ≻ catch(e1, e2)  →  catch(-, e2); P ≻ e1
      case Kind::try_catch: return pushing({catch_push}, P, e, rho);
      // P ≻ handle(e1, x.e2)  →  handle(-, x.e2); P ≻ e1
      case Kind::handle: return pushing({handle_push}, P, e, rho);
      // On CEK:  P | ρ ≻ λx.e  →  P ≺ ⟨λx.e, ρ⟩
      case Kind::lambda: return returning({closure}, P, Term::closure(e, rho));
      // On K, a variable that is reached is free, and the machine is stuck.
      case Kind::variable:
        if (is_scheme()) return scheme::step(state, semantics);
        return rho ? look_up(state, variables) : no_rule;
      // Scheme's forms have their own page of rules, in `scheme/rules.cpp`.
      case Kind::form:
      case Kind::cell:
        return scheme::step(state, semantics);

        // clang-format off
      // Values, and what is not an expression at all.
      case Kind::integer: case Kind::boolean: case Kind::unit: case Kind::nil: case Kind::continuation:
      case Kind::location: case Kind::closure: case Kind::thunk: case Kind::hole: case Kind::empty_stack:
      case Kind::stack: case Kind::update: case Kind::empty_store: case Kind::store: case Kind::substitution:
      case Kind::empty_environment: case Kind::environment: case Kind::recursive_environment:
      case Kind::nameless_frame: case Kind::symbol: case Kind::string: case Kind::builtin: case Kind::parameter:
      case Kind::stored_parameter: case Kind::construct: return no_rule;
        // clang-format on
    }
    unreachable();
  }

  [[nodiscard]] MaybeStep give(const Frame& frame, const Stack& P, const Term& v) const {
    const Term& rho = frame.environment();
    switch (frame.kind()) {
      case FrameKind::left_operand: return give_left_operand(frame, P, v);
      case FrameKind::only_operand:
      case FrameKind::right_operand: return give_last_operand(frame, P, v);
      // if(-, e1, e2); P ≺ true  →  P ≻ e1
      // if(-, e1, e2); P ≺ false  →  P ≻ e2
      case FrameKind::conditional:
        if (!v.is(Kind::boolean)) return no_rule;
        return evaluating({v.truth() ? if_true : if_false}, P, {frame.branch(v.truth()), rho});
      // let(-, x.e2); P ≺ v  →  P ≻ e2[x := v]
      case FrameKind::let: return evaluating({let_body}, P, variables.bind(frame.term(), v, rho));
      // catch(-, e2); P ≺ v  →  P ≺ v
      case FrameKind::try_catch: return returning({catch_return}, P, v);
      // handle(-, x.e2); P ≺ v  →  P ≺ v
      case FrameKind::handle: return returning({handle_return}, P, v);
      // By need:  update(θ, -); P ≺ v | μ  →  P ≺ v | μ[θ ↦ v]
      case FrameKind::update:
        return Step{{update}, {P, Mode::returning, v, state.store.with(frame.held_value(), v)}};
      case FrameKind::form: return scheme::step(state, semantics);
    }
    unreachable();
  }

  [[nodiscard]] Step give_left_operand(const Frame& frame, const Stack& P, const Term& v) const {
    const Op op = frame.op();
    const Term& rho = frame.environment();
    // seq(-, e2); P ≺ v  →  P ≻ e2
    if (op == Op::sequence) return evaluating({next, op}, P, {frame.waiting_code(), rho});
    if (op == Op::apply && v.is_function() && delays()) return beta_by_name(frame, P, v);
    // OP(-, e2); P ≺ v  →  OP(v, -); P ≻ e2
    const Frame holding = frame.holding(v, op == Op::apply && variables.is_dynamic() ? rho : Term());
    return evaluating({next, op}, P.push(holding), {frame.waiting_code(), rho});
  }

  [[nodiscard]] MaybeStep give_last_operand(const Frame& frame, const Stack& P, const Term& v) const {
    const Op op = frame.op();
    const Term& v1 = frame.held_value();
    // app(λx.e, -); P ≺ v  →  P ≻ e[x := v]
    if (op == Op::apply && v1.is_function())
      return evaluating({beta}, P, variables.enter(v1, v, frame.environment()));
    // continue(cont(P'), -); P ≺ v  →  P' ≺ v
    // app(cont(P'), -); P ≺ v  →  P' ≺ v
    if ((op == Op::resume || op == Op::apply) && v1.is(Kind::continuation))
      return returning({jump}, Stack::held_by(v1), v);
    // raise(-); P ≺ v  →  P ≪ raise(v)
    if (op == Op::raise) return unwinding({raise}, P, frame.plug(v));
    // OP(v1, -); P ≺ v2  →  P ≺ v, the result, or P ≪ error if there is none
    // OP(-); P ≺ v1  →  the same
    std::optional<Computed> computed = compute(frame, v, state.store, semantics.integer_bits);
    return computed ? MaybeStep(concluding(op, P, std::move(*computed))) : no_rule;
  }

  [[nodiscard]] Step propagate(const Frame& frame, const Stack& P, const Term& x) const {
    const Term& rho = frame.environment();
    // catch(-, e2); P ≪ error  →  P ≻ e2
    if (frame.kind() == FrameKind::try_catch && x.is(Kind::error))
      return evaluating({catch_error}, P, {frame.waiting_code(), rho});
    // handle(-, x.e2); P ≪ raise(v)  →  P ≻ e2[x := v]
    if (frame.kind() == FrameKind::handle && x.is(Op::raise))
      return evaluating({handle_raise}, P, variables.bind(frame.term(), x.first(), rho));
    // frame; P ≪ x  →  P ≪ x
    return unwinding({unwind}, P, x);
  }

  // By name or need:  P ≻ let(e1, x.e2)  →  P ≻ e2[x := e1]
  [[nodiscard]] Step let_by_name(const Stack& P, const Term& e, const Term& rho) const {
    return delaying({let_body}, P, e.first(), rho,
                    [&](const Term& e1) { return variables.bind(e, e1, rho); });
  }

  // By name or need:  app(-, e2); P ≺ λx.e  →  P ≻ e[x := e2]
  [[nodiscard]] Step beta_by_name(const Frame& frame, const Stack& P, const Term& function) const {
    const Term& rho = frame.environment();
    return delaying({beta}, P, frame.waiting_code(), rho,
                    [&](const Term& e2) { return variables.enter(function, e2, rho); });
  }
};

}  // namespace

[[gnu::flatten]] std::optional<Step> step(const State& state, const Semantics& semantics) {
  const Rules rules(state, semantics);
  const Stack& stack = state.stack;
  if (state.mode == Mode::evaluating) return rules.evaluate(stack, state.focus, state.environment);
  if (stack.empty())
    return state.mode == Mode::returning && rules.is_scheme() ? scheme::step(state, semantics) : no_rule;
  if (state.mode == Mode::returning) return rules.give(stack.top(), stack.pop(), state.focus);
  return rules.propagate(stack.top(), stack.pop(), state.focus);
}

}  // namespace kmachine
