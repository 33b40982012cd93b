#include "machine/step.hpp"

#include "machine/primitives.hpp"
#include "syntax/substitution.hpp"

// The rules of the K machine: one clause each, under its transition.

namespace kmachine {
namespace {

using enum RuleKind;
using MaybeStep = std::optional<Step>;
constexpr std::nullopt_t no_rule = std::nullopt;

class Transition {
 public:
  Transition(const State& state, const Semantics& semantics) : state_(state), semantics_(semantics) {}

  // P ≻ e
  [[nodiscard]] MaybeStep evaluate(const Stack& stack, const Term& e) const {
    // P ≻ v  →  P ≺ v
    if (e.is_value()) return returning({value}, stack, e);

    switch (e.kind()) {
      // P ≻ OP(e1, e2)  →  OP(-, e2); P ≻ e1
      // P ≻ OP(e)  →  OP(-); P ≻ e
      case Kind::operation: return pushing({push, e.op()}, stack, e);

      // P ≻ if(e, e1, e2)  →  if(-, e1, e2); P ≻ e
      case Kind::conditional: return pushing({if_push}, stack, e);

      case Kind::let:
        // By name:  P ≻ let(e1, x.e2)  →  P ≻ e2[x := e1]
        if (by_name()) return evaluating({let_body}, stack, instantiate(e, e.first()));
        // P ≻ let(e1, x.e2)  →  let(-, x.e2); P ≻ e1
        return pushing({let_push}, stack, e);

      // P ≻ fix(x.e)  →  P ≻ e[x := fix(x.e)]
      case Kind::fix: return evaluating({fix}, stack, instantiate(e, e));

      // P ≻ letcc(k.e)  →  P ≻ e[k := cont(P)]
      case Kind::letcc: return evaluating({letcc}, stack, instantiate(e, stack.as_continuation(e.span())));

      // P ≻ error  →  P ≪ error
      case Kind::error: return unwinding({error}, stack, e);

      // P ≻ catch(e1, e2)  →  catch(-, e2); P ≻ e1
      case Kind::try_catch: return pushing({catch_push}, stack, e);

      // P ≻ handle(e1, x.e2)  →  handle(-, x.e2); P ≻ e1
      case Kind::handle: return pushing({handle_push}, stack, e);

      // A free variable is stuck. The others are values, or not expressions at all.
      case Kind::variable:
      case Kind::integer:
      case Kind::boolean:
      case Kind::unit:
      case Kind::nil:
      case Kind::lambda:
      case Kind::continuation:
      case Kind::location:
      case Kind::hole:
      case Kind::empty_stack:
      case Kind::stack:
      case Kind::empty_store:
      case Kind::store:
      case Kind::substitution:
      case Kind::nameless_frame: return no_rule;
    }
    unreachable();
  }

  // frame; P ≺ v
  [[nodiscard]] MaybeStep give(const Frame& frame, const Stack& rest, const Term& v) const {
    switch (frame.kind()) {
      case FrameKind::left_operand: return give_left_operand(frame, rest, v);
      case FrameKind::only_operand:
      case FrameKind::right_operand: return give_last_operand(frame, rest, v);

      // if(-, e1, e2); P ≺ true  →  P ≻ e1
      // if(-, e1, e2); P ≺ false  →  P ≻ e2
      case FrameKind::conditional:
        if (!v.is(Kind::boolean)) return no_rule;
        return evaluating({v.truth() ? if_true : if_false}, rest, frame.branch(v.truth()));

      // let(-, x.e2); P ≺ v  →  P ≻ e2[x := v]
      case FrameKind::let: return evaluating({let_body}, rest, instantiate(frame.term(), v));

      // catch(-, e2); P ≺ v  →  P ≺ v
      case FrameKind::try_catch: return returning({catch_return}, rest, v);

      // handle(-, x.e2); P ≺ v  →  P ≺ v
      case FrameKind::handle: return returning({handle_return}, rest, v);
    }
    unreachable();
  }

  // frame; P ≪ x
  [[nodiscard]] Step propagate(const Frame& frame, const Stack& rest, const Term& x) const {
    // catch(-, e2); P ≪ error  →  P ≻ e2
    if (frame.kind() == FrameKind::try_catch && x.is(Kind::error))
      return evaluating({catch_error}, rest, frame.waiting_code());

    // handle(-, x.e2); P ≪ raise(v)  →  P ≻ e2[x := v]
    if (frame.kind() == FrameKind::handle && x.is(Op::raise))
      return evaluating({handle_raise}, rest, instantiate(frame.term(), x.first()));

    // frame; P ≪ x  →  P ≪ x
    return unwinding({unwind}, rest, x);
  }

 private:
  // OP(-, e2); P ≺ v
  [[nodiscard]] Step give_left_operand(const Frame& frame, const Stack& rest, const Term& v) const {
    const Op op = frame.op();
    const Term& e2 = frame.waiting_code();

    // seq(-, e2); P ≺ v  →  P ≻ e2
    if (op == Op::sequence) return evaluating({next, op}, rest, e2);

    // By name:  app(-, e2); P ≺ λx.e  →  P ≻ e[x := e2]
    if (op == Op::apply && v.is(Kind::lambda) && by_name())
      return evaluating({beta}, rest, instantiate(v, e2));

    // OP(-, e2); P ≺ v  →  OP(v, -); P ≻ e2
    return evaluating({next, op}, rest.push(frame.holding(v)), e2);
  }

  // OP(v1, -); P ≺ v   or   OP(-); P ≺ v
  [[nodiscard]] MaybeStep give_last_operand(const Frame& frame, const Stack& rest, const Term& v) const {
    const Op op = frame.op();
    const Term& v1 = frame.held_value();

    // app(λx.e, -); P ≺ v  →  P ≻ e[x := v]
    if (op == Op::apply && v1.is(Kind::lambda)) return evaluating({beta}, rest, instantiate(v1, v));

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
    return Step{{result, op}, {rest, mode, std::move(computed->value), std::move(computed->store)}};
  }

  [[nodiscard]] bool by_name() const { return semantics_.strategy == Strategy::by_name; }

  [[nodiscard]] Step evaluating(Rule rule, Stack stack, Term e) const {
    return {rule, {std::move(stack), Mode::evaluating, std::move(e), state_.store}};
  }
  [[nodiscard]] Step returning(Rule rule, Stack stack, Term v) const {
    return {rule, {std::move(stack), Mode::returning, std::move(v), state_.store}};
  }
  [[nodiscard]] Step unwinding(Rule rule, Stack stack, Term x) const {
    return {rule, {std::move(stack), Mode::unwinding, std::move(x), state_.store}};
  }
  [[nodiscard]] Step pushing(Rule rule, const Stack& stack, const Term& e) const {
    return evaluating(rule, stack.push(Frame::awaiting_first_part_of(e)), e.first());
  }

  const State& state_;
  const Semantics& semantics_;
};

}  // namespace

[[gnu::flatten]] std::optional<Step> step(const State& state, const Semantics& semantics) {
  const Transition transition(state, semantics);
  const Stack& stack = state.stack;
  if (state.mode == Mode::evaluating) return transition.evaluate(stack, state.focus);
  if (stack.empty()) return no_rule;
  if (state.mode == Mode::returning) return transition.give(stack.top(), stack.pop(), state.focus);
  return transition.propagate(stack.top(), stack.pop(), state.focus);
}

}  // namespace kmachine
