#include "machine/custom/environments.hpp"

#include <algorithm>
#include <vector>

#include "frames/environment.hpp"
#include "syntax/custom/terms.hpp"

namespace kmachine::custom {
namespace {

bool stands_for_itself(const Term& part) {
  static const Symbol name(itself);
  return part.is(Kind::construct) && part.name() == name;
}

bool is_recursive(const Term& binding) {
  const std::span<const Term> parts = binding.second().children();
  return std::any_of(parts.begin(), parts.end(), stands_for_itself);
}

}  // namespace

Term bound_in(const Term& environment, Symbol name) {
  const Term* binding = &environment;
  while (binding->is_environment() && binding->name() != name) binding = &binding->first();
  if (!binding->is_environment()) return {};
  Term value = binding->second();
  for (std::size_t index = 0; index < value.children().size(); ++index) {
    if (stands_for_itself(value.children()[index])) value = value.with_child(index, *binding);
  }
  return value;
}

Term extended(const Term& environment, Symbol name, Term value) {
  bool is_seen = false;
  for (const Term* binding = &environment; binding->is_environment(); binding = &binding->first()) {
    if (binding->name() == name && is_seen) break;
    if (binding->name() == name) return rebind(environment, name, std::move(value));
    is_seen = is_seen || is_recursive(*binding);
  }
  return Term::environment(environment, name, std::move(value));
}

Term stored(const Term& store, Symbol location, Term value) {
  std::vector<const Term*> newer;
  const Term* cell = &store;
  for (; cell->is_environment() && cell->name() != location; cell = &cell->first()) newer.push_back(cell);
  if (!cell->is_environment()) return Term::environment(store, location, std::move(value));
  if (cell->second().identity() == value.identity()) return store;
  Term whole = cell->with_child(1, std::move(value));
  for (; !newer.empty(); newer.pop_back()) whole = newer.back()->with_child(0, std::move(whole));
  return whole;
}

}  // namespace kmachine::custom
