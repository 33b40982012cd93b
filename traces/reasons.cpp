#include "traces/reasons.hpp"

#include "syntax/scheme/terms.hpp"
#include "traces/messages.hpp"

namespace kmachine {
namespace {

/// Scheme shares a few rules with K, but takes them on a whole call, with no frame to pop.
Message reason_in_scheme(const State& before, Rule rule, const State& after, const Quoter& quoted) {
  const Term& from = before.focus;
  const Term& to = after.focus;
  const std::string form = quote(keyword_of(rule.form));
  switch (rule.kind) {
    case RuleKind::form_push: return say::why_push(quoted(to), quoted(after.stack.term().first()));
    case RuleKind::fill: return say::why_fill(quoted(from), quoted(before.stack.term().first()));
    case RuleKind::form_true: return say::why_true(quoted(from.first()), form, quoted(to));
    case RuleKind::form_false: return say::why_false(form, quoted(to));
    case RuleKind::form_body:
      if (rule.form == scheme::Form::sequence)
        return say::why_next_expression(quoted(from.first()), quoted(to));
      if (rule.form == scheme::Form::selection) return say::why_clause(quoted(from.first()), quoted(to));
      return has_parts(rule.form) ? say::why_names_bound(form) : say::why_cells();
    case RuleKind::beta: return say::why_call(quoted(scheme::parts_of(from).front()));
    case RuleKind::primitive: return say::why_primitive(quoted(from), quoted(to));
    case RuleKind::spread: return say::why_spread();
    case RuleKind::variable: return say::why_variable(quoted(from), quoted(to));
    case RuleKind::assign:
    case RuleKind::define: return say::why_stored(quoted(from.second()), quoted(from.first()));
    case RuleKind::letcc: return say::why_capture(quoted(before.stack.as_continuation({})));
    case RuleKind::jump: return say::why_continuation_called(quoted(to));
    case RuleKind::rewind: return say::why_rewind();
    case RuleKind::next_form: return say::why_next_form();
    case RuleKind::library: return say::why_library();
    default: return {};
  }
}

}  // namespace

Message reason_for(const State& before, Rule rule, const State& after, const Quoter& quoted) {
  if (before.store.top_level() != nullptr) {
    if (Message reason = reason_in_scheme(before, rule, after, quoted); !reason.empty()) return reason;
  }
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
    default: unreachable();
  }
}

}  // namespace kmachine
