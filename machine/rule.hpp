#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "syntax/print/notation.hpp"
#include "syntax/scheme/forms.hpp"

namespace kmachine {

enum class RuleKind : std::uint8_t {
  value,
  // One of each for an operator.
  push,
  next,
  result,
  if_push,
  if_true,
  if_false,
  let_push,
  let_body,
  beta,
  fix,
  letcc,
  jump,
  error,
  catch_push,
  catch_return,
  catch_error,
  raise,
  handle_push,
  handle_return,
  handle_raise,
  // CEK only.
  lookup,
  closure,
  force,
  update,
  unwind,
  // Scheme only. One of each of the first four for a form.
  form_push,
  form_true,
  form_false,
  form_body,
  fill,
  primitive,
  spread,
  variable,
  assign,
  define,
  rewind,
  next_form,
  library,  ///< all the steps that a run passes over
  // The λ-calculus only, beside `beta`. Neither is a reduction.
  rename,
  unfold,
  custom,  ///< a rule of a machine file
};

struct Rule {
  RuleKind kind = RuleKind::value;
  Op op = Op::add;  ///< of `push`, `next` and `result`
  scheme::Form form = scheme::Form::call;
  Symbol name = {};  ///< of a `custom` one

  bool operator==(const Rule&) const = default;
};

/// `value`, `suma-push`, `if-true`.
std::string name_of(Rule rule, const Notation& notation = {});

/// The rule of this name, with any synonym for its operator.
std::optional<Rule> rule_named(std::string_view name);

/// The same among Scheme's rules. Several of them can have one name, as `let` and named `let` do.
std::optional<Rule> scheme_rule_named(std::string_view name);

/// Whether the rule computes, rather than only moving to the next part of the program or a value out of it.
bool is_contraction(Rule rule);

}  // namespace kmachine
