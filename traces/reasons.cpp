#include "traces/reasons.hpp"

#include "traces/messages.hpp"

namespace kmachine {

Message reason_for(const State& before, Rule rule, const State& after, const Quoter& quoted) {
  const auto substitution = [&](const Term& function, const Term& value) {
    const Term& binder = function.is(Kind::closure) ? function.first() : function;
    return (after.environment || after.mode == Mode::returning ? say::why_binding : say::why_substitution)(
        quoted(value), quote(binder.name().text()));
  };
  const Term& from = before.focus;
  const Term& to = after.focus;
  const auto top = [&] { return before.stack.top(); };
  switch (rule.kind) {
    case RuleKind::value: return say::why_value(quoted(to));
    case RuleKind::push:
    case RuleKind::if_push:
    case RuleKind::let_push:
    case RuleKind::catch_push:
    case RuleKind::handle_push: return say::why_push(quoted(to), quoted(after.stack.term().first()));
    case RuleKind::next:
      return rule.op == Op::sequence ? say::why_sequence(quoted(to))
                                     : say::why_next(quoted(from), quoted(to));
    case RuleKind::result:
      if (after.mode == Mode::unwinding) return say::why_failure(quoted(top().plug(from)));
      return say::why_result(quoted(top().plug(from)), quoted(to));
    case RuleKind::if_true: return say::why_branch("`true`", "`then`");
    case RuleKind::if_false: return say::why_branch("`false`", "`else`");
    case RuleKind::let_body:
      return before.mode == Mode::evaluating ? say::why_by_name() : substitution(top().term(), from);
    case RuleKind::beta:
      return top().kind() == FrameKind::left_operand ? say::why_by_name()
                                                     : substitution(top().held_value(), from);
    case RuleKind::handle_raise: return substitution(top().term(), from.first());
    case RuleKind::fix: return (after.environment ? say::why_tied : say::why_fix)(quote(from.name().text()));
    case RuleKind::letcc:
      return (after.environment ? say::why_letcc_binding : say::why_letcc)(
          quoted(before.stack.as_continuation({})), quote(from.name().text()));
    case RuleKind::jump: return say::why_jump(quoted(to));
    case RuleKind::error:
    case RuleKind::raise: return say::why_raise(quoted(to));
    case RuleKind::catch_return:
    case RuleKind::handle_return: return say::why_handler_unused(quoted(to));
    case RuleKind::lookup:
      return (after.mode == Mode::returning ? say::why_lookup : say::why_delayed)(quoted(from), quoted(to));
    case RuleKind::force: return say::why_force(quoted(from), quoted(to));
    case RuleKind::update: return say::why_update(quoted(top().held_value()), quoted(to));
    case RuleKind::closure: return say::why_closure();
    case RuleKind::catch_error: return say::why_caught();
    case RuleKind::unwind: return say::why_unwind(quoted(top().term()), quoted(to));
  }
  unreachable();
}

}  // namespace kmachine
