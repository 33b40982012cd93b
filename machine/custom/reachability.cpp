#include "machine/custom/reachability.hpp"

#include <algorithm>
#include <map>

#include "machine/custom/messages.hpp"
#include "syntax/custom/draft.hpp"
#include "syntax/custom/templates.hpp"
#include "syntax/traversal.hpp"
#include "syntax/work.hpp"

namespace kmachine::custom {
namespace {

SortId sort_of(const Grammar& grammar, const FileRule& rule, const Template& metavariable) {
  return grammar.sort_named(rule.metavariables[metavariable.index]).value_or(built_in::anything);
}

/// The forms that a run may meet.
class Reach {
 public:
  explicit Reach(const MachineFile& machine)
      : machine_(machine), grammar_(machine.grammar()), has_(grammar_.constructors.size()) {
    add(machine.contents().start.to);
  }

  void add_program(const Term& program) {
    for_each_subterm(program, [&](const Term& part) {
      if (const auto found = grammar_.constructor_named.find(head_of(part));
          found != grammar_.constructor_named.end())
        has_[found->second] = true;
      has_names_ = has_names_ || part.is(Kind::variable) || part.is_parameter();
      return Walk::into;
    });
  }

  void add_every_program() {
    Sorts seen;
    for (std::vector<SortId> waiting{machine_.contents().program_sort}; !waiting.empty();) {
      const SortId sort = waiting.back();
      waiting.pop_back();
      if (seen[sort]) continue;
      seen.set(sort);
      waiting.push_back(grammar_.sorts[sort].environment.value);
      for (const auto& [constructor, production] : grammar_.sorts[sort].forms) {
        has_[constructor] = true;
        for (const Element& slot : grammar_.productions[production].elements) waiting.push_back(slot.sort);
      }
    }
    has_names_ = true;
  }

  void follow_rules() {
    std::vector<const FileRule*> waiting = machine_.rules_in_turn();
    const auto is_taken = [&](const FileRule* rule) {
      if (lacked_by(*rule) != nullptr) return false;
      add(rule->to);
      for (const Condition& condition : rule->where)
        add(condition.pattern == &Condition::left ? condition.right : condition.left);
      return true;
    };
    while (std::erase_if(waiting, is_taken) > 0) spend_work(waiting.size());
  }

  /// The first part of a rule's left side that no run can have.
  [[nodiscard]] const Template* lacked_by(const FileRule& rule) const {
    const Template* lacked = nullptr;
    for_each_part(rule.from, [&](const Template& part) {
      const bool is_there = part.form == Template::Form::metavariable
                                ? has_some(grammar_.sorts[sort_of(grammar_, rule, part)])
                                : part.form != Template::Form::construct || has_[part.index];
      if (!is_there && lacked == nullptr) lacked = &part;
    });
    return lacked;
  }

 private:
  [[nodiscard]] bool has_some(const Sort& sort) const {
    return (has_names_ && sort.has(built_in::name)) || sort.has(built_in::integer) ||
           sort.has(built_in::location) || sort.has_environments || sort.kind == SortKind::stack ||
           std::any_of(sort.forms.begin(), sort.forms.end(),
                       [&](const auto& form) { return has_[form.first]; });
  }

  void add(const Template& pattern) {
    for_each_part(pattern, [&](const Template& part) {
      if (part.form != Template::Form::construct) return;
      has_[part.index] = true;
      if (grammar_.constructors[part.index].computation != Computation::operation) return;
      for (std::size_t index = 0; index < has_.size(); ++index) {
        if (grammar_.constructors[index].truth) has_[index] = true;
      }
    });
  }

  const MachineFile& machine_;
  const Grammar& grammar_;
  std::vector<bool> has_;
  bool has_names_ = false;
};

/// Whether one rule's left side matches every state that another's does.
class Cover {
 public:
  Cover(const Grammar& grammar, const FileRule& wide, const FileRule& narrow)
      : grammar_(grammar), wide_(wide), narrow_(narrow) {}

  bool covers(const Template& wide, const Template& narrow) {
    spend_work(1);
    if (wide.is_a_run || narrow.is_a_run) return false;
    if (wide.form == Template::Form::metavariable) {
      const auto [earlier, is_new] = taken_for_.try_emplace(wide.index, &narrow);
      if (!is_new)
        return narrow.form == wide.form && earlier->second->form == wide.form &&
               earlier->second->index == narrow.index;
      return !wide.must_be || is_within(narrow, *wide.must_be);
    }
    return wide.form == narrow.form && wide.index == narrow.index && wide.number == narrow.number &&
           std::equal(wide.parts.begin(), wide.parts.end(), narrow.parts.begin(),
                      [&](const Template& a, const Template& b) { return covers(a, b); });
  }

  /// A rule that looks a name up or calculates may fail, and leave the state to a later one.
  [[nodiscard]] bool always_applies() const {
    bool may_fail = !wide_.where.empty();
    for_each_part(wide_.to, [&](const Template& part) {
      may_fail = may_fail || (part.form == Template::Form::construct &&
                              grammar_.constructors[part.index].computation > Computation::substitution);
    });
    return !may_fail;
  }

 private:
  [[nodiscard]] bool is_within(const Template& pattern, SortId sort) const {
    if (pattern.form == Template::Form::metavariable)
      return grammar_.fits(sort_of(grammar_, narrow_, pattern), sort);
    if (pattern.form == Template::Form::integer) return grammar_.sorts[sort].has(built_in::integer);
    if (pattern.form != Template::Form::construct) return grammar_.sorts[sort].has_environments;
    const auto form = grammar_.sorts[sort].forms.find(pattern.index);
    if (form == grammar_.sorts[sort].forms.end()) return false;
    const std::vector<Element>& elements = grammar_.productions[form->second].elements;
    return std::all_of(elements.begin(), elements.end(), [&](const Element& slot) {
      return !slot.part || is_within(pattern.parts[*slot.part], slot.sort);
    });
  }

  const Grammar& grammar_;
  const FileRule& wide_;
  const FileRule& narrow_;
  std::map<std::size_t, const Template*> taken_for_;
};

bool hides(const Grammar& grammar, const FileRule& earlier, const FileRule& rule) {
  Cover cover(grammar, earlier, rule);
  return cover.covers(earlier.from, rule.from) && cover.always_applies();
}

std::optional<Diagnostic> warning_on(const MachineFile& machine, const FileRule& rule, const Reach& reach) {
  const Grammar& grammar = machine.grammar();
  Diagnostic warning = warning_at(rule.place, say::rule_never_fires(quote(rule.name.text())));
  for (const FinalState& last : machine.contents().finals) {
    if (!hides(grammar, last.rule, rule)) continue;
    warning.notes = {{say::its_states_are_final(), last.rule.place}};
    return warning;
  }
  // A later file may mean to hide a rule of an earlier one.
  for (const FileRule* earlier : machine.rules_in_turn()) {
    if (earlier == &rule || rule.is_only_accepted) break;
    if (earlier->layer != rule.layer || earlier->is_only_accepted || !hides(grammar, *earlier, rule))
      continue;
    warning.notes = {{say::earlier_rule_takes_its_states(quote(earlier->name.text())), earlier->place}};
    warning.help = say::first_rule_is_taken();
    return warning;
  }
  const Template* lacked = reach.lacked_by(rule);
  if (lacked == nullptr) return std::nullopt;
  const std::string form = lacked->form == Template::Form::construct
                               ? quote_form(grammar.form_of(grammar.constructors[lacked->index]))
                               : quote(rule.metavariables[lacked->index]);
  warning.notes = {{say::nothing_makes(form), lacked->place}};
  return warning;
}

}  // namespace

std::vector<Diagnostic> warnings_on_rules(const MachineFile& machine) {
  Reach reach(machine);
  reach.add_every_program();
  reach.follow_rules();
  std::vector<Diagnostic> warnings;
  for (const FileRule* rule : machine.rules_in_turn()) {
    if (warnings.size() == screenful || rule->layer != machine.contents().layer) break;
    if (std::optional<Diagnostic> warning = warning_on(machine, *rule, reach))
      warnings.push_back(std::move(*warning));
  }
  return warnings;
}

std::vector<const FileRule*> rules_for(const MachineFile& machine, const Term& program) {
  Reach reach(machine);
  if (program) reach.add_program(program);
  reach.follow_rules();
  std::vector<const FileRule*> rules;
  for (const FileRule& rule : machine.contents().rules) {
    if (!rule.is_only_accepted && !rule.is_unlisted && (!program || reach.lacked_by(rule) == nullptr))
      rules.push_back(&rule);
  }
  return rules;
}

}  // namespace kmachine::custom
