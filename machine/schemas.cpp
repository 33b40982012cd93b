#include "machine/schemas.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "machine/custom/reader.hpp"
#include "machine/k_terms.hpp"
#include "machine/scheme/schemas.hpp"
#include "syntax/custom/templates.hpp"
#include "syntax/equivalence.hpp"
#include "syntax/traversal.hpp"
#include "syntax/work.hpp"

namespace kmachine {
namespace {

/// A rule of a file, for one operator if it is for a family of them.
class RuleInFile {
 public:
  RuleInFile(const custom::Grammar& grammar, const custom::FileRule& rule, const Term& op)
      : grammar_(grammar), rule_(rule) {
    for (const std::string& name : rule.metavariables) letters_.push_back(Term::variable(Symbol(name)));
    if (op) letters_[rule.family] = op;
  }

  [[nodiscard]] Schema schema(Symbol name) const {
    const std::optional<Rule> rule = rule_named(name.text());
    if (!rule) unreachable();
    Schema schema{*rule,
                  state_in_k(grammar_, filled(rule_.from)),
                  state_in_k(grammar_, filled(rule_.to)),
                  {},
                  rule_.note};
    for (const custom::Condition& condition : rule_.where) {
      using enum custom::Condition::Test;
      // That a location is new is left to the note.
      if (condition.test == is_fresh) continue;
      schema.where = Term::operation(condition.test == equals ? Op::equal : condition.comparison,
                                     term(condition.left), term(condition.right));
    }
    schema.why = {wording(rule_.why), wording(rule_.why_in_spanish)};
    return schema;
  }

 private:
  [[nodiscard]] Term filled(const custom::Template& part) const {
    return custom::filled(grammar_, part, letters_);
  }
  [[nodiscard]] Term term(const custom::Template& part) const { return term_in_k(grammar_, filled(part)); }

  [[nodiscard]] Schema::Wording wording(const custom::Sentence& sentence) const {
    Schema::Wording parts;
    for (const auto& part : sentence) {
      if (const auto* words = std::get_if<std::string>(&part)) parts.emplace_back(*words);
      if (const auto* quoted = std::get_if<custom::Template>(&part)) parts.emplace_back(term(*quoted));
    }
    return parts;
  }

  const custom::Grammar& grammar_;
  const custom::FileRule& rule_;
  std::vector<Term> letters_;
};

/// The frame that a rule pops, or else the expression that it takes apart.
const Term& construct_of(const Schema& schema) {
  return schema.from.stack.is(Kind::stack) ? schema.from.stack.first() : schema.from.focus;
}

bool is_for_variables(Rule rule) { return rule.kind >= RuleKind::lookup && rule.kind <= RuleKind::update; }

/// Values and variables come first, then each operator with its rules in the order in which a run takes them,
/// and then the rest.
std::tuple<int, int, int> place_on_the_sheet(const Schema& schema) {
  const Term& construct = construct_of(schema);
  if (!construct.is(Kind::operation)) {
    const bool is_early = schema.rule.kind == RuleKind::value || is_for_variables(schema.rule);
    return {is_early ? 0 : 2, static_cast<int>(schema.rule.kind), 0};
  }
  const int operand = construct.body().is(Kind::hole) ? 2 : 1;
  return {1, static_cast<int>(construct.op()), schema.from.mode == Mode::evaluating ? 0 : operand};
}

std::vector<Schema> schemas_in(const custom::MachineFile& file) {
  const custom::Grammar& grammar = file.grammar();
  std::vector<Schema> all;
  // A family gives way to an earlier rule for one of its operators.
  const auto add = [&](Schema schema) {
    const auto hides_it = [&](const Schema& earlier) {
      return earlier.rule == schema.rule && !is_for_variables(schema.rule) &&
             identical(earlier.from.stack, schema.from.stack) &&
             identical(earlier.from.focus, schema.from.focus) &&
             (!earlier.where || earlier.where.is(Op::equal));
    };
    if (std::none_of(all.begin(), all.end(), hides_it)) all.push_back(std::move(schema));
  };
  for (const custom::FileRule* rule : file.rules_in_turn()) {
    if (rule->is_unlisted) continue;
    if (rule->names.empty()) add(RuleInFile(grammar, *rule, {}).schema(rule->name));
    for (const auto& [op, name] : rule->names)
      add(RuleInFile(grammar, *rule, custom::make(grammar.constructors[op], {})).schema(name));
  }
  std::stable_sort(all.begin(), all.end(), [](const Schema& a, const Schema& b) {
    return place_on_the_sheet(a) < place_on_the_sheet(b);
  });
  return all;
}

/// With every result returned. A thread makes them once, and no allowance pays for that.
const std::vector<Schema>& stated_schemas(const Semantics& semantics) {
  thread_local std::map<std::string, std::vector<Schema>> made;
  const std::string name = machine_file_for(semantics);
  std::vector<Schema>& all = made[name];
  if (all.empty()) {
    const Resources left = std::exchange(resources_left, {});
    all = schemas_in(*custom::shipped_machine(name));
    resources_left = left;
  }
  return all;
}

// A rule has several only for its failure, for the two frames that jump, for the two kinds of list, and
// for what a variable is bound to.
bool is_taken(const Schema& schema, const State& before, const Step& taken) {
  if (schema.rule != taken.rule) return false;
  if (before.store.top_level() != nullptr) return true;
  if (taken.rule.kind == RuleKind::lookup) return schema.to.mode == taken.next.mode;
  if ((schema.to.mode == Mode::unwinding) != (taken.next.mode == Mode::unwinding)) return false;
  if (taken.rule.kind == RuleKind::jump) return schema.from.stack.first().op() == before.stack.top().op();
  return taken.rule != Rule{RuleKind::result, Op::is_null} || schema.from.focus.kind() == before.focus.kind();
}

}  // namespace

std::string machine_file_for(const Semantics& semantics) {
  if (semantics.machine == Machine::k) return semantics.strategy == Strategy::by_value ? "k" : "k-by-name";
  std::string name = semantics.scope == Scope::dynamic ? "cek-dynamic" : "cek";
  if (semantics.strategy == Strategy::by_value) return name;
  return name + (semantics.strategy == Strategy::by_name ? "-by-name" : "-by-need");
}

std::vector<Semantics> semantics_with_files() {
  std::vector<Semantics> all{{}, {.strategy = Strategy::by_name}};
  for (const Scope scope : {Scope::lexical, Scope::dynamic}) {
    for (const Strategy strategy : {Strategy::by_value, Strategy::by_name, Strategy::by_need})
      all.push_back({.strategy = strategy, .machine = Machine::cek, .scope = scope});
  }
  return all;
}

std::vector<Schema> schemas(const Semantics& semantics) {
  std::vector<Schema> all = stated_schemas(semantics);
  for (Schema& schema : all) {
    if (schema.rule.kind != RuleKind::result || schema.to.mode == Mode::unwinding) continue;
    schema.to.mode = mode_of_result(schema.rule.op, semantics.results);
    if (schema.to.mode == Mode::evaluating && semantics.machine == Machine::cek)
      schema.to.environment = Term::empty_environment();
  }
  return all;
}

std::vector<Schema> schemas_for(const Term& program, const Semantics& semantics) {
  if (program.is(scheme::Form::program)) return scheme::schemas_for(program, semantics);
  std::set<Kind> kinds{Kind::variable, Kind::lambda, Kind::update};
  std::set<Op> ops;
  for_each_subterm(program, [&](const Term& part) {
    kinds.insert(part.kind());
    if (part.is(Kind::operation)) ops.insert(part.op());
    return Walk::into;
  });
  std::vector<Schema> wanted;
  bool can_unwind = false;
  for (Schema& schema : schemas(semantics)) {
    const Term& construct = construct_of(schema);
    const bool is_used =
        construct.is(Kind::operation) ? ops.contains(construct.op()) : kinds.contains(construct.kind());
    if (!is_used || (schema.rule.kind == RuleKind::unwind && !can_unwind) ||
        (schema.rule.kind == RuleKind::jump && construct.is(Op::apply) && !kinds.contains(Kind::letcc)))
      continue;
    can_unwind = can_unwind || schema.to.mode == Mode::unwinding;
    wanted.push_back(std::move(schema));
  }
  return wanted;
}

const Schema& schema_of(const std::vector<Schema>& rules, const State& before, const Step& taken) {
  const auto found = std::find_if(rules.begin(), rules.end(),
                                  [&](const Schema& schema) { return is_taken(schema, before, taken); });
  if (found == rules.end()) unreachable();
  return *found;
}

const Schema& schema_of(const State& before, const Step& taken) {
  const RuleKind kind = taken.rule.kind;
  const bool binds = kind == RuleKind::beta || kind == RuleKind::let_body || kind == RuleKind::handle_raise;
  Semantics shown;
  if (before.environment || taken.next.environment || is_for_variables(taken.rule) ||
      (binds && taken.next.mode == Mode::returning))
    shown.machine = Machine::cek;
  if (binds && kind != RuleKind::handle_raise &&
      (before.mode == Mode::evaluating || before.stack.top().kind() == FrameKind::left_operand))
    shown.strategy = Strategy::by_name;
  if (kind == RuleKind::force || kind == RuleKind::update) shown.strategy = Strategy::by_need;
  return schema_of(stated_schemas(shown), before, taken);
}

std::vector<Term> frames_of(const std::vector<Schema>& rules) {
  std::vector<Term> frames;
  for (const Schema& schema : rules) {
    if (schema.to.stack.is(Kind::stack)) frames.push_back(Stack(schema.to.stack).top_alone());
  }
  return frames;
}

}  // namespace kmachine
