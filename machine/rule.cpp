#include "machine/rule.hpp"

#include "machine/scheme/schemas.hpp"
#include "syntax/scheme/terms.hpp"

namespace kmachine {

std::string name_of(Rule rule, const Notation& notation) {
  switch (rule.kind) {
    case RuleKind::value: return "value";
    case RuleKind::push: return std::string(notation.name_of(rule.op)) + "-push";
    case RuleKind::next: return std::string(notation.name_of(rule.op)) + "-next";
    case RuleKind::result: return std::string(notation.name_of(rule.op)) + "-result";
    case RuleKind::if_push: return "if-push";
    case RuleKind::if_true: return "if-true";
    case RuleKind::if_false: return "if-false";
    case RuleKind::let_push: return "let-push";
    case RuleKind::let_body: return "let-body";
    case RuleKind::beta: return "beta";
    case RuleKind::fix: return "fix";
    case RuleKind::letcc: return "letcc";
    case RuleKind::jump: return "jump";
    case RuleKind::error: return "error";
    case RuleKind::catch_push: return "catch-push";
    case RuleKind::catch_return: return "catch-return";
    case RuleKind::catch_error: return "catch-error";
    case RuleKind::raise: return "raise";
    case RuleKind::handle_push: return "handle-push";
    case RuleKind::handle_return: return "handle-return";
    case RuleKind::handle_raise: return "handle-raise";
    case RuleKind::lookup: return "lookup";
    case RuleKind::closure: return "closure";
    case RuleKind::force: return "force";
    case RuleKind::update: return "update";
    case RuleKind::unwind: return "unwind";
    case RuleKind::form_push: return std::string(keyword_of(rule.form)) + "-push";
    case RuleKind::form_true: return std::string(keyword_of(rule.form)) + "-true";
    case RuleKind::form_false: return std::string(keyword_of(rule.form)) + "-false";
    case RuleKind::form_body: return std::string(keyword_of(rule.form)) + "-body";
    case RuleKind::fill: return "fill";
    case RuleKind::primitive: return "primitive";
    case RuleKind::spread: return "apply";
    case RuleKind::variable: return "variable";
    case RuleKind::assign: return "set!";
    case RuleKind::define: return "define";
    case RuleKind::rewind: return "rewind";
    case RuleKind::next_form: return "next-form";
    case RuleKind::library: return "library";
    case RuleKind::rename: return "alpha";
    case RuleKind::unfold: return "definition";
    case RuleKind::custom: return std::string(rule.name.text());
  }
  unreachable();
}

std::optional<Rule> rule_named(std::string_view name) {
  std::string usual(name);
  Op op{};
  const std::size_t dash = name.find('-');
  if (const std::optional<Op> named = operator_named(name.substr(0, dash));
      named && dash != std::string_view::npos) {
    op = *named;
    usual.replace(0, dash, describe(op).name);
  }
  for (int kind = 0; kind <= static_cast<int>(RuleKind::unwind); ++kind) {
    const Rule rule{static_cast<RuleKind>(kind), op};
    if (name_of(rule) == usual) return rule;
  }
  return std::nullopt;
}

std::optional<Rule> scheme_rule_named(std::string_view name) {
  for (const Schema& schema : scheme::schemas({.machine = Machine::cek})) {
    if (name_of(schema.rule) == name) return schema.rule;
  }
  return std::nullopt;
}

bool is_contraction(Rule rule) {
  switch (rule.kind) {
    case RuleKind::value:
    case RuleKind::push:
    case RuleKind::if_push:
    case RuleKind::let_push:
    case RuleKind::catch_push:
    case RuleKind::handle_push:
    case RuleKind::error:
    case RuleKind::closure:
    case RuleKind::force:
    case RuleKind::update:
    case RuleKind::form_push:
    case RuleKind::fill:
    case RuleKind::rename:
    case RuleKind::unfold:
    case RuleKind::raise: return false;
    case RuleKind::next: return rule.op == Op::sequence;
    case RuleKind::result: return rule.op != Op::pair && rule.op != Op::cons;
    case RuleKind::if_true:
    case RuleKind::if_false:
    case RuleKind::let_body:
    case RuleKind::beta:
    case RuleKind::fix:
    case RuleKind::letcc:
    case RuleKind::jump:
    case RuleKind::catch_return:
    case RuleKind::catch_error:
    case RuleKind::handle_return:
    case RuleKind::handle_raise:
    case RuleKind::lookup:
    case RuleKind::form_true:
    case RuleKind::form_false:
    case RuleKind::form_body:
    case RuleKind::primitive:
    case RuleKind::spread:
    case RuleKind::variable:
    case RuleKind::assign:
    case RuleKind::define:
    case RuleKind::rewind:
    case RuleKind::next_form:
    case RuleKind::library:
    case RuleKind::custom:
    case RuleKind::unwind: return true;
  }
  unreachable();
}

}  // namespace kmachine
