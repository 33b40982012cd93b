#include "checker/rules/custom/needs.hpp"

#include <algorithm>

#include "checker/rules/custom/written.hpp"
#include "machine/custom/reachability.hpp"
#include "syntax/custom/templates.hpp"
#include "syntax/custom/terms.hpp"
#include "syntax/traversal.hpp"

namespace kmachine::check::file_sheet {
namespace {

using custom::FileRule;
using custom::Template;

std::set<std::size_t> forms_in(const Template& pattern) {
  std::set<std::size_t> forms;
  for_each_part(pattern, [&](const Template& part) {
    if (part.form == Template::Form::construct) forms.insert(part.index);
  });
  return forms;
}

/// The `;` of `k; f` belongs to no one construct.
bool only_lists(const custom::Grammar& grammar, const custom::Constructor& form) {
  const std::vector<custom::Element>& elements = grammar.form_of(form).elements;
  return form.rest && form.parts.size() == 2 && elements.front().part && elements.back().part;
}

}  // namespace

std::vector<FileRule> frames_of(const custom::MachineFile& machine) {
  const custom::Grammar& grammar = machine.grammar();
  const std::optional<FrameSorts> sorts = frame_sorts_of(machine);
  if (!sorts) return {};
  const custom::SortId own = sorts->frame;
  std::vector<FileRule> frames;
  for (std::size_t index = 0; index < grammar.productions.size(); ++index) {
    const custom::Production& form = grammar.productions[index];
    const auto printed = grammar.sorts[own].forms.find(form.constructor);
    if (printed == grammar.sorts[own].forms.end() || printed->second != index ||
        (!sorts->has_frames_apart() && form.parts == 0))
      continue;
    FileRule& frame = frames.emplace_back();
    frame.from = {Template::Form::construct, form.constructor, 0, std::vector<Template>(form.parts)};
    for (const custom::Element& slot : form.elements) {
      if (!slot.part) continue;
      frame.from.parts[*slot.part].index = frame.metavariables.size();
      frame.metavariables.push_back(slot.name);
    }
  }
  for (const custom::SortId listed : grammar.sorts[own].listed) {
    if (grammar.sorts[listed].kind != custom::SortKind::environment) continue;
    FileRule& frame = frames.emplace_back();
    frame.from.must_be = listed;
    frame.metavariables = {grammar.sorts[listed].letters[0]};
  }
  return frames;
}

void Needs::add_program(const Term& program) {
  for_each_subterm(program, [&](const Term& part) {
    if (const auto found = grammar_.constructor_named.find(custom::head_of(part));
        found != grammar_.constructor_named.end())
      forms_.insert(found->second);
    has_names_ = has_names_ || part.is(Kind::variable) || part.is_parameter();
    return Walk::into;
  });
}

// Of the rules that build this form anew, the one whose result is most like what was stated.
const FileRule* Needs::maker_of(std::size_t constructor, const FileRule& stated) const {
  std::set<std::size_t> wanted = forms_in(stated.from);
  // Whether a rule returns or evaluates says nothing of its construct.
  if (stated.from.index != constructor) wanted.erase(stated.from.index);
  const FileRule* best = nullptr;
  std::ptrdiff_t most = 0;
  for (const FileRule* rule : custom::rules_for(machine_)) {
    const std::set<std::size_t> made = forms_in(rule->to);
    if (!made.contains(constructor) || forms_in(rule->from).contains(constructor)) continue;
    const std::ptrdiff_t shared =
        std::count_if(made.begin(), made.end(), [&](std::size_t form) { return wanted.contains(form); });
    const bool has_more_operators = best != nullptr && rule->names.size() > best->names.size();
    if (shared < most || (shared == most && !has_more_operators)) continue;
    best = rule;
    most = shared;
  }
  return best;
}

void Needs::add(const FileRule& stated) {
  if (!added_.insert(&stated).second) return;
  const custom::Sort& programs = grammar_.sorts[machine_.contents().program_sort];
  const std::set<std::size_t> at_the_start = forms_in(machine_.contents().start.to);
  for_each_part(stated.from, [&](const Template& part) {
    if (part.form == Template::Form::metavariable) {
      const custom::Sort& sort = grammar_.sorts[grammar_.sort_named(stated.metavariables[part.index])
                                                    .value_or(custom::built_in::anything)];
      has_names_ = has_names_ || sort.kind == custom::SortKind::name;
      if (sort.kind == custom::SortKind::operation && !sort.forms.empty()) families_.insert(&sort);
      if (sort.forms.size() == 1 && sort.kind == custom::SortKind::term)
        forms_.insert(sort.forms.begin()->first);
    }
    if (part.form != Template::Form::construct) return;
    forms_.insert(part.index);
    const bool is_given = programs.forms.contains(part.index) || at_the_start.contains(part.index) ||
                          only_lists(grammar_, grammar_.constructors[part.index]) ||
                          grammar_.constructors[part.index].truth ||
                          (&part == &stated.from && !stated.name.text().empty());
    if (const FileRule* maker = is_given ? nullptr : maker_of(part.index, stated)) add(*maker);
  });
}

std::vector<const FileRule*> Needs::rules() const {
  // Only its forms matter, so a list of them will do for a program.
  Term all = has_names_ ? Term::variable(Symbol("x")) : Term::integer(Integer(0));
  std::set<std::size_t> forms = forms_;
  // A rule for a family of operators needs one of them, and any will do.
  for (const custom::Sort* family : families_) {
    if (std::none_of(family->forms.begin(), family->forms.end(),
                     [&](const auto& own) { return forms_.contains(own.first); }))
      forms.insert(std::min_element(family->forms.begin(), family->forms.end())->first);
  }
  for (const std::size_t form : forms)
    all = Term::construct(grammar_.constructors[form].name, {std::move(all)}, {});
  std::vector<const FileRule*> needed = custom::rules_for(machine_);
  const std::vector<const FileRule*> reached = custom::rules_for(machine_, all);
  std::erase_if(needed, [&](const FileRule* rule) {
    return !added_.contains(rule) && std::find(reached.begin(), reached.end(), rule) == reached.end();
  });
  return needed;
}

bool Needs::is_used(const FileRule& frame, const std::vector<const FileRule*>& rules) const {
  bool is_used = false;
  for (const FileRule* rule : rules) {
    for (const Template* side : {&rule->from, &rule->to}) {
      for_each_part(*side, [&](const Template& part) {
        if (part.form != Template::Form::construct) return;
        // An environment is a frame where a rule has one on top of a stack.
        const auto is_that_sort = [&](const Template& top) {
          return top.must_be && top.must_be == frame.from.must_be;
        };
        is_used = is_used || (frame.from.form == Template::Form::construct
                                  ? part.index == frame.from.index
                                  : grammar_.constructors[part.index].rest &&
                                        std::any_of(part.parts.begin(), part.parts.end(), is_that_sort));
      });
    }
  }
  return is_used;
}

}  // namespace kmachine::check::file_sheet
