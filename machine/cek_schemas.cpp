#include "machine/cek_schemas.hpp"

#include <algorithm>

#include "machine/messages.hpp"
#include "syntax/k/reader.hpp"

namespace kmachine {
namespace {

Term meta(std::string_view name) { return Term::variable(Symbol(name)); }

/// `ρ(x) = meaning`
Term binds_x_to(const Term& meaning) { return Term::operation(Op::equal, meta("ρ(x)"), meaning); }

class Translation {
 public:
  explicit Translation(const Semantics& semantics)
      : semantics_(semantics), is_dynamic_(semantics.scope == Scope::dynamic) {}

  void translate(Schema& rule) const {
    for (WrittenState* side : {&rule.from, &rule.to}) {
      if (side->mode == Mode::evaluating) side->environment = rho_;
      if (side->stack.is(Kind::stack) && holds_environment(side->stack.first()))
        side->stack = Term::stack(side->stack.first(), side->stack.second(), rho_);
    }
    if (rule.rule.kind == RuleKind::result && rule.to.environment)
      rule.to.environment = Term::empty_environment();
    if (rule.rule.kind == RuleKind::value && !is_dynamic_) rule.remark = say::unless_it_has_a_lambda();
    if (rule.to.focus.is(Kind::substitution)) bind(rule);
  }

  [[nodiscard]] std::vector<Schema> rules_for_variables() const {
    const WrittenState at_x{meta("P"), Mode::evaluating, meta("x"), {}, rho_};
    const Term delayed = Term::closure(meta("e"), other_rho_);
    const bool by_need = semantics_.strategy == Strategy::by_need;
    std::vector<Schema> rules{{{RuleKind::lookup},
                               at_x,
                               k::read_state("P ≺ v"),
                               binds_x_to(meta("v")),
                               by_need ? say::or_an_updated_thunk() : Message()},
                              {{RuleKind::lookup},
                               at_x,
                               {meta("P"), Mode::evaluating, meta("e"), {}, other_rho_},
                               binds_x_to(delayed)}};
    if (!is_dynamic_) {
      const Term lambda = k::read_term("λx.e");
      rules.push_back({{RuleKind::closure},
                       {meta("P"), Mode::evaluating, lambda, {}, rho_},
                       {meta("P"), Mode::returning, Term::closure(lambda, rho_)}});
    }
    if (!by_need) return rules;
    const Term waiting = Term::stack(Term::update(meta("θ"), {}), meta("P"));
    WrittenState unforced = at_x;
    unforced.store = Term::store(meta("μ"), meta("θ"), delayed);
    rules.push_back({{RuleKind::force},
                     unforced,
                     {waiting, Mode::evaluating, meta("e"), unforced.store, other_rho_},
                     binds_x_to(meta("θ"))});
    rules.push_back({{RuleKind::update},
                     {waiting, Mode::returning, meta("v"), meta("μ")},
                     k::read_state("P ≺ v | μ[θ ↦ v]")});
    return rules;
  }

 private:
  [[nodiscard]] bool holds_environment(const Term& frame) const {
    if (frame.children().size() < 2) return false;
    return frame.first().is(Kind::hole) ||
           (is_dynamic_ && frame.is(Op::apply) && !frame.first().is(Kind::continuation));
  }

  void bind(Schema& rule) const {
    const Term substitution = rule.to.focus;
    Term value = substitution.first();
    Term outer = rho_;
    if (rule.rule.kind == RuleKind::beta && !is_dynamic_) {
      outer = other_rho_;
      const bool holds_it = !rule.from.stack.first().first().is(Kind::hole);
      if (holds_it)
        rule.from.stack = rule.from.stack.with_child(
            0, rule.from.stack.first().with_child(0, Term::closure(rule.from.stack.first().first(), outer)));
      if (!holds_it) rule.from.focus = Term::closure(rule.from.focus, outer);
    }
    if (value.is(Kind::variable) && value.name().text()[0] == 'e') {
      value = Term::closure(value, rho_);
      rule.remark = say::passed_as_it_is();
      if (semantics_.strategy == Strategy::by_need) {
        rule.from.store = meta("μ");
        rule.to.store = Term::store(meta("μ"), meta("θ"), std::exchange(value, meta("θ")));
        rule.remark = say::in_a_new_thunk();
      }
    }
    rule.to.focus = substitution.body();
    rule.to.environment = Term::environment(outer, substitution.name(), value);
    if (rule.rule.kind != RuleKind::fix) return;
    rule.to.environment = other_rho_;
    rule.where = Term::operation(
        Op::equal, other_rho_,
        Term::environment(rho_, substitution.name(), Term::closure(substitution.body(), other_rho_)));
  }

  const Semantics& semantics_;
  bool is_dynamic_;
  Term rho_ = meta("ρ");
  Term other_rho_ = meta("ρ'");
};

}  // namespace

std::vector<Schema> with_environments(std::vector<Schema> rules, const Semantics& semantics) {
  const Translation translation(semantics);
  for (Schema& rule : rules) translation.translate(rule);
  const std::vector<Schema> added = translation.rules_for_variables();
  rules.insert(rules.begin() + 1, added.begin(), added.end());
  return rules;
}

}  // namespace kmachine
