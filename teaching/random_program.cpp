#include "teaching/random_program.hpp"

#include <algorithm>
#include <map>
#include <string>
#include <vector>

#include "syntax/custom/terms.hpp"

namespace kmachine::teach {
namespace {

class ProgramMaker {
 public:
  ProgramMaker(const custom::Grammar& grammar, std::mt19937& random) : grammar_(grammar), random_(random) {}

  Term make(custom::SortId index, int depth, const std::vector<Symbol>& scope) {
    const custom::Sort& sort = grammar_.sorts[index];
    const bool stops = depth <= 0 || below(6) == 0;
    if (sort.has(custom::built_in::name) && !scope.empty() && stops && below(3) > 0)
      return Term::variable(scope[below(scope.size())]);
    if (sort.has(custom::built_in::integer) && (stops || sort.forms.empty()))
      return Term::integer(Integer(static_cast<std::int64_t>(below(10))));
    std::vector<const custom::Production*> forms;
    for (const auto& [constructor, production] : std::map(sort.forms.begin(), sort.forms.end()))
      add_choices(forms, grammar_.productions[production], depth);
    return forms.empty() || depth < -2 ? Term() : fill(*forms[below(forms.size())], depth, scope);
  }

 private:
  std::size_t below(std::size_t bound) { return random_() % bound; }

  // Only a run makes terms that hold a stack or an environment.
  void add_choices(std::vector<const custom::Production*>& forms, const custom::Production& form,
                   int depth) const {
    std::size_t subterms = 0;
    for (const custom::Element& slot : form.elements) {
      const custom::SortKind kind = grammar_.sorts[slot.sort].kind;
      if (slot.part && (kind == custom::SortKind::stack || kind == custom::SortKind::environment)) return;
      subterms +=
          slot.part && grammar_.sorts[slot.sort].has(custom::built_in::name) && kind == custom::SortKind::term
              ? 1U
              : 0U;
    }
    const std::size_t weight =
        depth > 0 ? 1 + subterms : (subterms == 0 ? 6 : 2 - std::min<std::size_t>(subterms, 2));
    forms.insert(forms.end(), weight, &form);
  }

  Term fill(const custom::Production& form, int depth, const std::vector<Symbol>& scope) {
    const custom::Constructor& constructor = grammar_.constructors[form.constructor];
    custom::Parts parts(form.parts);
    for (std::size_t part = 0; part < parts.size(); ++part) {
      if (constructor.parts[part].role == custom::PartPlace::Role::binder)
        parts[part] = Term::variable(Symbol(std::string(1, "agmpxy"[below(6)])));
    }
    for (const custom::Element& slot : form.elements) {
      if (!slot.part || parts[*slot.part]) continue;
      std::vector<Symbol> inner = scope;
      for (const std::size_t binder : constructor.parts[*slot.part].binders)
        inner.push_back(parts[binder].name());
      if (!(parts[*slot.part] = make(slot.sort, depth - 1, inner))) return {};
    }
    return custom::make(constructor, std::move(parts));
  }

  const custom::Grammar& grammar_;
  std::mt19937& random_;
};

}  // namespace

Term random_program(const custom::MachineFile& machine, std::mt19937& random, int depth) {
  return ProgramMaker(machine.grammar(), random).make(machine.contents().program_sort, depth, {});
}

}  // namespace kmachine::teach
