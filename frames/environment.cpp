#include "frames/environment.hpp"

#include <vector>

namespace kmachine {

Term look_up(const Term& environment, Symbol name) {
  for (const Term* binding = &environment; binding->is_environment(); binding = &binding->first()) {
    if (binding->name() == name)
      return binding->is(Kind::environment) ? binding->second() : Term::closure(binding->second(), *binding);
  }
  return {};
}

Term rebind(const Term& environment, Symbol name, Term value) {
  std::vector<const Term*> newer;
  const Term* old = &environment;
  // A recursive binding of anything but a function is evaluated in the bindings under it, which must stay.
  const auto can_pass = [&](const Term& binding) {
    return binding.name() != name && (binding.is(Kind::environment) || binding.second().is_function() ||
                                      binding.second().is_procedure());
  };
  for (; old->is_environment() && can_pass(*old); old = &old->first()) newer.push_back(old);
  if (!old->is_environment() || old->name() != name)
    return Term::environment(environment, name, std::move(value));

  Term rest = old->first();
  for (; !newer.empty(); newer.pop_back()) rest = newer.back()->with_child(0, std::move(rest));
  return Term::environment(std::move(rest), name, std::move(value));
}

}  // namespace kmachine
