#include "checker/rules/rulebook.hpp"

#include <algorithm>

#include "checker/rules/messages.hpp"
#include "syntax/k/reader.hpp"

namespace kmachine::check::sheet {
namespace {

TrueRule true_rule(const Schema& schema, Strategy strategy) {
  const Term& stack = schema.from.stack;
  const Rule rule = schema.rule;
  const bool fails = rule.kind == RuleKind::result && schema.to.mode == Mode::unwinding;
  const bool is_for_continuations =
      (rule.kind == RuleKind::jump && stack.first().is(Op::apply)) ||
      (strategy != Strategy::by_value && rule == Rule{RuleKind::next, Op::apply});
  return {schema, Construct::of(stack.is(Kind::stack) ? stack.first() : schema.from.focus),
          rule.kind == RuleKind::result && schema.where && !fails, fails || is_for_continuations};
}

// Where a result is computed, its failures are among its cases.
std::vector<TrueRule> true_rules(Strategy strategy) {
  std::vector<TrueRule> rules;
  for (const Schema& schema : schemas({.strategy = strategy})) {
    const TrueRule rule = true_rule(schema, strategy);
    if (rule.is_computed)
      std::erase_if(rules, [&](const TrueRule& earlier) { return earlier.schema.rule == schema.rule; });
    rules.push_back(rule);
  }
  return rules;
}

TrueRule written_rule(Rule rule, const std::string& from, const std::string& to) {
  return true_rule({rule, k::read_state(from), k::read_state(to)}, Strategy::by_value);
}

Variant from_right_to_left() {
  Variant variant{{}, say::of_rules::right_to_left(), 2};
  for (const Operator& row : operators()) {
    if (row.signature.arity != 2) continue;
    const std::string op(row.name);
    variant.rules.push_back(
        written_rule({RuleKind::push, row.op}, "P ≻ " + op + "(e1, e2)", op + "(e1, -); P ≻ e2"));
    variant.rules.push_back(
        written_rule({RuleKind::next, row.op}, op + "(e1, -); P ≺ v2", op + "(-, v2); P ≻ e1"));
  }
  return variant;
}

Variant returning_errors() {
  return {{written_rule({RuleKind::error}, "P ≻ error", "P ≺ error"),
           written_rule({RuleKind::catch_error}, "catch(-, e2); P ≺ error", "P ≻ e2"),
           written_rule({RuleKind::raise}, "raise(-); P ≺ v", "P ≺ raise(v)"),
           written_rule({RuleKind::handle_raise}, "handle(-, x.e2); P ≺ raise(v)", "P ≻ e2[x := v]"),
           written_rule({RuleKind::unwind}, "f; P ≺ error", "P ≺ error"),
           written_rule({RuleKind::unwind}, "f; P ≺ raise(v)", "P ≺ raise(v)")},
          say::of_rules::other_exceptions(),
          2};
}

/// Harper's exceptions carry a bare value.
Variant raising_bare_values() {
  return {{written_rule({RuleKind::raise}, "raise(-); P ≺ v", "P ≪ v"),
           written_rule({RuleKind::handle_raise}, "handle(-, x.e2); P ≪ v", "P ≻ e2[x := v]")},
          say::of_rules::other_exceptions()};
}

}  // namespace

Term frame_pushed_by(const Schema& schema) {
  return schema.to.stack.is(Kind::stack) ? schema.to.stack.first() : Term();
}

Rulebook rulebook_for(Strategy strategy) {
  const bool by_value = strategy == Strategy::by_value;
  Rulebook book{true_rules(by_value ? Strategy::by_value : Strategy::by_name), {}, {}};
  for (const TrueRule& rule : book.rules) {
    if (const Term frame = frame_pushed_by(rule.schema)) book.frames.push_back(frame);
  }
  Variant other{true_rules(by_value ? Strategy::by_name : Strategy::by_value),
                say::of_rules::other_strategy()};
  std::erase_if(other.rules, [](const TrueRule& rule) {
    const RuleKind kind = rule.schema.rule.kind;
    return kind != RuleKind::beta && kind != RuleKind::let_push && kind != RuleKind::let_body;
  });
  book.variants = {other, from_right_to_left(), returning_errors(), raising_bare_values()};
  return book;
}

}  // namespace kmachine::check::sheet
