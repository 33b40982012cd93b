#include "teaching/execution.hpp"

#include "checker/budget.hpp"
#include "syntax/traversal.hpp"

namespace kmachine::teach {
namespace {

/// Nobody writes a longer derivation, and a program may never end.
constexpr std::uint64_t most_steps_watched = 5'000;
/// It is several times what that many ordinary steps take.
constexpr std::int64_t most_work_watched = 200'000;

/// A list of values is evaluated in one step. Only its start is looked at, since a run can build a long one.
constexpr std::size_t most_parts_of_a_value = 64;

void cross_off_evaluated(const Term& focus, Rule rule, Constructs& idle) {
  std::size_t parts = 0;
  for_each_subterm(focus, [&](const Term& part) {
    if (!part.is(Op::resume)) idle.erase(Construct::of(part));
    if (rule.kind != RuleKind::value || ++parts == most_parts_of_a_value) return Walk::stop;
    return part.is(Kind::operation) ? Walk::into : Walk::past;
  });
}

/// The machine never meets a variable. A variable does its work when a value takes its place.
bool substitutes(Rule rule) {
  return rule.kind == RuleKind::let_body || rule.kind == RuleKind::beta || rule.kind == RuleKind::fix ||
         rule.kind == RuleKind::letcc || rule.kind == RuleKind::handle_raise;
}

}  // namespace

Constructs constructs_executed(const Term& program, RunOptions options) {
  const Constructs written = constructs_in(program);
  Constructs idle = written;
  options.limits.steps = std::min(options.limits.steps.value_or(most_steps_watched), most_steps_watched);
  Run run(program, options);
  check::attempt_within({.work = most_work_watched}, [&] {
    while (!idle.empty()) {
      const std::optional<Rule> rule = run.advance();
      if (!rule) break;
      if (run.previous().mode == Mode::evaluating) cross_off_evaluated(run.previous().focus, *rule, idle);
      if (rule->kind == RuleKind::jump) idle.erase(Construct::of(Op::resume));
      if (substitutes(*rule)) idle.erase({Kind::variable});
    }
  });
  return missing_from(idle, written);
}

}  // namespace kmachine::teach
