// The four ways to write an environment: `∅`, `ρ[x ↦ v]`, `[x ↦ v, …]` and `ρ[x ↦ v, …]`.
#include <algorithm>

#include "syntax/custom/costs.hpp"
#include "syntax/custom/draft.hpp"
#include "syntax/custom/messages.hpp"
#include "text/diagnostic.hpp"

namespace kmachine::custom {
namespace {

using Makes = Production::Makes;

/// The first form of each kind is the one that is printed.
void add_form(Grammar& grammar, std::optional<std::size_t>& printed, Production production) {
  production.cost = printed ? cost::another_spelling : 0;
  if (!printed) printed = grammar.productions.size();
  grammar.productions.push_back(std::move(production));
}

/// Takes the binding and its separator out of a form, and leaves a slot for a list of them.
void list_bindings(Grammar& grammar, Production& outer, std::size_t key, std::size_t ellipsis) {
  if (grammar.sorts.size() == most_sorts) throw Failure::limit({say::too_many_sorts(), outer.place});
  const auto list = static_cast<SortId>(grammar.sorts.size());
  grammar.sorts.push_back({{outer.elements[key].name}, SortKind::bindings, outer.place});
  const auto first = outer.elements.begin() + static_cast<std::ptrdiff_t>(key);
  const auto separator = outer.elements.begin() + static_cast<std::ptrdiff_t>(ellipsis) - 1;
  const Element earlier{.sort = list, .part = 0};

  Production one{list, {first, separator}, Makes::extension, 3};
  Production more = one;
  more.elements[0].after_space = true;
  more.elements.insert(more.elements.begin(), {earlier, *separator});
  // In `[x ↦ 1, …]` the dots are the other bindings.
  Production others{list, {earlier, *separator, {.sort = built_in::blank, .part = 0}}, Makes::merger, 2};
  others.elements[0].part = 1;
  others.use = Production::Use::in_derivations;
  EnvironmentForms& forms = grammar.sorts[list].environment;
  add_form(grammar, forms.listing, std::move(one));
  add_form(grammar, forms.extension, std::move(more));
  grammar.productions.push_back(std::move(others));

  const Element slot{.sort = list, .after_space = first->after_space, .name = "…"};
  outer.elements.insert(outer.elements.erase(first, separator + 1), slot);
}

/// A derivation may list only the names that `x ← v; η` binds: `x; f; •`.
void add_without_value(Grammar& grammar, Production form, std::size_t key, std::size_t value) {
  form.elements.erase(form.elements.begin() + static_cast<std::ptrdiff_t>(key) + 1,
                      form.elements.begin() + static_cast<std::ptrdiff_t>(value) + 1);
  form.use = Production::Use::in_derivations;
  form.cost = cost::binding_without_value;
  grammar.productions.push_back(std::move(form));
}

}  // namespace

void add_environment_form(Grammar& grammar, Production production, std::optional<std::size_t> ellipsis) {
  const SortId sort = production.sort;
  std::vector<std::size_t> own;
  std::vector<std::size_t> others;
  for (std::size_t at = 0; at < production.elements.size(); ++at) {
    const Element& element = production.elements[at];
    if (element.terminal == nullptr) (element.sort == sort ? own : others).push_back(at);
  }
  if (own.empty() && others.empty() && !ellipsis) {
    production.makes = Makes::empty_environment;
    return add_form(grammar, grammar.sorts[sort].environment.empty, std::move(production));
  }
  const bool lists = ellipsis && others.size() == 2 && others[1] + 1 < *ellipsis &&
                     production.elements.size() > *ellipsis && (own.empty() || own[0] < others[0]);
  if (others.size() != 2 || own.size() > 1 || (ellipsis ? !lists : own.empty()))
    throw Failure::bad_input({say::not_an_environment_form(), production.place, say::environment_forms()});

  grammar.sorts[sort].environment.key = production.elements[others[0]].sort;
  grammar.sorts[sort].environment.value = production.elements[others[1]].sort;
  production.elements[others[0]].part = 1;
  production.elements[others[1]].part = 2;
  if (!own.empty()) production.elements[own[0]].part = 0;
  production.makes = Makes::extension;
  production.parts = 3;
  if (!ellipsis) {
    if (own[0] > others[1] + 1) add_without_value(grammar, production, others[0], others[1]);
    return add_form(grammar, grammar.sorts[sort].environment.extension, std::move(production));
  }

  list_bindings(grammar, production, others[0], *ellipsis);
  production.elements[others[0]].part = own.size();
  production.makes = own.empty() ? Makes::its_part : Makes::merger;
  EnvironmentForms& forms = grammar.sorts[sort].environment;
  add_form(grammar, own.empty() ? forms.listing : forms.merger, std::move(production));
}

}  // namespace kmachine::custom
