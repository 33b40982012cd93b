#include "machine/step.hpp"

#include "machine/primitives.hpp"
#include "machine/variables.hpp"

// The rules of the machine: one clause each, under its transition as K has it. On CEK, code travels with its
// environment ρ, which is no term at all on K, and `variables.cpp` binds where K substitutes.

namespace kmachine {
namespace {

using enum RuleKind;
using MaybeStep = std::optional<Step>;
constexpr std::nullopt_t no_rule = std::nullopt;

bool is_function(const Term& value) { return value.is(Kind::lambda) || value.is(Kind::closure); }

class Transition {
 public:
  Transition(const State& state, const Semantics& semantics)
      : state_(state), semantics_(semantics), variables_(semantics) {}

  // P ≻ e
  [[nodiscard]] MaybeStep evaluate(const Stack& stack, const Term& e, const Term& rho) const {
    // P ≻ v  →  P ≺ v
    if (variables_.is_finished(e)) return returning({value}, stack, e);

    switch (e.kind()) {
      // P ≻ OP(e1, e2)  →  OP(-, e2); P ≻ e1
      // P ≻ OP(e)  →  OP(-); P ≻ e
      case Kind::operation: return pushing({push, e.op()}, stack, e, rho);

      // P ≻ if(e, e1, e2)  →  if(-, e1, e2); P ≻ e
      case Kind::conditional: return pushing({if_push}, stack, e, rho);

      case Kind::let:
        // By name or need:  P ≻ let(e1, x.e2)  →  P ≻ e2[x := e1]
        if (delays())
          return delaying({let_body}, stack, e.first(), rho,
                          [&](const Term& e1) { return variables_.bind(e, e1, rho); });
        // P ≻ let(e1, x.e2)  →  let(-, x.e2); P ≻ e1
        return pushing({let_push}, stack, e, rho);

      // P ≻ fix(x.e)  →  P ≻ e[x := fix(x.e)]
      case Kind::fix: return evaluating({fix}, stack, variables_.unroll(e, rho));

      // P ≻ letcc(k.e)  →  P ≻ e[k := cont(P)]
      case Kind::letcc:
        return evaluating({letcc}, stack, variables_.bind(e, stack.as_continuation(e.span()), rho));

      // P ≻ error  →  P ≪ error
      case Kind::error: return unwinding({error}, stack, e);

      // P ≻ catch(e1, e2)  →  catch(-, e2); P ≻ e1
      case Kind::try_catch: return pushing({catch_push}, stack, e, rho);

      // P ≻ handle(e1, x.e2)  →  handle(-, x.e2); P ≻ e1
      case Kind::handle: return pushing({handle_push}, stack, e, rho);

      // On CEK:  P | ρ ≻ λx.e  →  P ≺ ⟨λx.e, ρ⟩
      case Kind::lambda: return returning({closure}, stack, Term::closure(e, rho));

      // On K, a variable that is reached is free, and the machine is stuck.
      case Kind::variable: return rho ? look_up(state_, variables_) : no_rule;

      // Values, and what is not an expression at all.
      case Kind::integer:
      case Kind::boolean:
      case Kind::unit:
      case Kind::nil:
      case Kind::continuation:
      case Kind::location:
      case Kind::closure:
      case Kind::thunk:
      case Kind::hole:
      case Kind::empty_stack:
      case Kind::stack:
      case Kind::update:
      case Kind::empty_store:
      case Kind::store:
      case Kind::empty_environment:
      case Kind::environment:
      case Kind::recursive_environment:
      case Kind::substitution:
      case Kind::nameless_frame: return no_rule;
    }
    unreachable();
  }

  // frame; P ≺ v
  [[nodiscard]] MaybeStep give(const Frame& frame, const Stack& rest, const Term& v) const {
    const Term& rho = frame.environment();
    switch (frame.kind()) {
      case FrameKind::left_operand: return give_left_operand(frame, rest, v);
      case FrameKind::only_operand:
      case FrameKind::right_operand: return give_last_operand(frame, rest, v);

      // if(-, e1, e2); P ≺ true  →  P ≻ e1
      // if(-, e1, e2); P ≺ false  →  P ≻ e2
      case FrameKind::conditional:
        if (!v.is(Kind::boolean)) return no_rule;
        return evaluating({v.truth() ? if_true : if_false}, rest, {frame.branch(v.truth()), rho});

      // let(-, x.e2); P ≺ v  →  P ≻ e2[x := v]
      case FrameKind::let: return evaluating({let_body}, rest, variables_.bind(frame.term(), v, rho));

      // catch(-, e2); P ≺ v  →  P ≺ v
      case FrameKind::try_catch: return returning({catch_return}, rest, v);

      // handle(-, x.e2); P ≺ v  →  P ≺ v
      case FrameKind::handle: return returning({handle_return}, rest, v);

      // By need:  update(θ, -); P ≺ v | μ  →  P ≺ v | μ[θ ↦ v]
      case FrameKind::update:
        return Step{{update}, {rest, Mode::returning, v, state_.store.with(frame.held_value(), v)}};
    }
    unreachable();
  }

  // frame; P ≪ x
  [[nodiscard]] Step propagate(const Frame& frame, const Stack& rest, const Term& x) const {
    const Term& rho = frame.environment();
    // catch(-, e2); P ≪ error  →  P ≻ e2
    if (frame.kind() == FrameKind::try_catch && x.is(Kind::error))
      return evaluating({catch_error}, rest, {frame.waiting_code(), rho});

    // handle(-, x.e2); P ≪ raise(v)  →  P ≻ e2[x := v]
    if (frame.kind() == FrameKind::handle && x.is(Op::raise))
      return evaluating({handle_raise}, rest, variables_.bind(frame.term(), x.first(), rho));

    // frame; P ≪ x  →  P ≪ x
    return unwinding({unwind}, rest, x);
  }

 private:
  // OP(-, e2); P ≺ v
  [[nodiscard]] Step give_left_operand(const Frame& frame, const Stack& rest, const Term& v) const {
    const Op op = frame.op();
    const Term& e2 = frame.waiting_code();
    const Term& rho = frame.environment();

    // seq(-, e2); P ≺ v  →  P ≻ e2
    if (op == Op::sequence) return evaluating({next, op}, rest, {e2, rho});

    // By name or need:  app(-, e2); P ≺ λx.e  →  P ≻ e[x := e2]
    if (op == Op::apply && is_function(v) && delays())
      return delaying({beta}, rest, e2, rho,
                      [&](const Term& argument) { return variables_.enter(v, argument, rho); });

    // OP(-, e2); P ≺ v  →  OP(v, -); P ≻ e2
    const bool needs_the_caller = op == Op::apply && variables_.is_dynamic();
    return evaluating({next, op}, rest.push(frame.holding(v, needs_the_caller ? rho : Term())), {e2, rho});
  }

  // OP(v1, -); P ≺ v   or   OP(-); P ≺ v
  [[nodiscard]] MaybeStep give_last_operand(const Frame& frame, const Stack& rest, const Term& v) const {
    const Op op = frame.op();
    const Term& v1 = frame.held_value();

    // app(λx.e, -); P ≺ v  →  P ≻ e[x := v]
    if (op == Op::apply && is_function(v1))
      return evaluating({beta}, rest, variables_.enter(v1, v, frame.environment()));

    // continue(cont(P'), -); P ≺ v  →  P' ≺ v
    // app(cont(P'), -); P ≺ v  →  P' ≺ v
    if ((op == Op::resume || op == Op::apply) && v1.is(Kind::continuation))
      return returning({jump}, Stack::held_by(v1), v);

    // raise(-); P ≺ v  →  P ≪ raise(v)
    if (op == Op::raise) return unwinding({raise}, rest, frame.plug(v));

    // OP(v1, -); P ≺ v2  →  P ≺ v, the result, or P ≪ error if there is none
    std::optional<Computed> computed = compute(frame, v, state_.store, semantics_.integer_bits);
    if (!computed) return no_rule;
    const Mode mode =
        computed->value.is(Kind::error) ? Mode::unwinding : mode_of_result(op, semantics_.results);
    return Step{{result, op},
                on_machine({rest, mode, std::move(computed->value), std::move(computed->store)}, semantics_)};
  }

  [[nodiscard]] bool delays() const { return semantics_.strategy != Strategy::by_value; }

  [[nodiscard]] Step evaluating(Rule rule, Stack stack, Control control) const {
    return {rule,
            {std::move(stack), Mode::evaluating, std::move(control.code), state_.store,
             std::move(control.environment)}};
  }
  [[nodiscard]] Step returning(Rule rule, Stack stack, Term v) const {
    return {rule, {std::move(stack), Mode::returning, std::move(v), state_.store}};
  }
  [[nodiscard]] Step unwinding(Rule rule, Stack stack, Term x) const {
    return {rule, {std::move(stack), Mode::unwinding, std::move(x), state_.store}};
  }
  [[nodiscard]] Step pushing(Rule rule, const Stack& stack, const Term& e, const Term& rho) const {
    return evaluating(rule, stack.push(Frame::awaiting_first_part_of(e, rho)), {e.first(), rho});
  }
  /// Binds an expression without evaluating it.
  template <class Bind>
  [[nodiscard]] Step delaying(Rule rule, const Stack& stack, const Term& e, const Term& rho,
                              Bind bind) const {
    Store store = state_.store;
    Step taken = evaluating(rule, stack, bind(variables_.delay(e, rho, store)));
    taken.next.store = std::move(store);
    return taken;
  }

  const State& state_;
  const Semantics& semantics_;
  Variables variables_;
};

}  // namespace

State on_machine(State state, const Semantics& semantics) {
  if (semantics.machine == Machine::cek && state.mode == Mode::evaluating && !state.environment)
    state.environment = Term::empty_environment();
  return state;
}

[[gnu::flatten]] std::optional<Step> step(const State& state, const Semantics& semantics) {
  const Transition transition(state, semantics);
  const Stack& stack = state.stack;
  if (state.mode == Mode::evaluating) return transition.evaluate(stack, state.focus, state.environment);
  if (stack.empty()) return no_rule;
  if (state.mode == Mode::returning) return transition.give(stack.top(), stack.pop(), state.focus);
  return transition.propagate(stack.top(), stack.pop(), state.focus);
}

}  // namespace kmachine
