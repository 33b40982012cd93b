#include "checker/cek/environments.hpp"

#include <algorithm>

#include "frames/environment.hpp"
#include "syntax/equivalence.hpp"
#include "syntax/traversal.hpp"
#include "syntax/work.hpp"

namespace kmachine::check {
namespace {

Term listed(const EnvironmentMap& map, Symbol left_out) {
  Term whole = map.base;
  for (const VisibleBinding& binding : map.bindings) {
    if (binding.name != left_out) whole = Term::environment(std::move(whole), binding.name, binding.value);
  }
  return whole;
}

/// Under dynamic scope a recursive function is no closure either, though a trace writes it as one.
Term untied(const Term& value) {
  if (!value.is(Kind::closure) || !value.first().is(Kind::lambda)) return value;
  const std::vector<VisibleBinding> inner = EnvironmentMap(value.second()).bindings;
  const bool is_tied = std::any_of(inner.begin(), inner.end(), [&](const VisibleBinding& binding) {
    const Term& code = binding.value.is(Kind::closure) ? binding.value.first() : binding.value;
    return alpha_equivalent(code, value.first());
  });
  return is_tied ? value.first() : value;
}

}  // namespace

EnvironmentMap::EnvironmentMap(const Term& environment) {
  const Term* rest = &environment;
  for (; rest->is_environment(); rest = &rest->first()) {
    spend_work(2);
    bindings.push_back(
        {rest->name(), rest->is(Kind::environment) ? rest->second() : Term::closure(rest->second(), *rest)});
  }
  base = *rest;
  std::stable_sort(bindings.begin(), bindings.end(), [](const VisibleBinding& a, const VisibleBinding& b) {
    return a.name.text() < b.name.text();
  });
  const auto hides = [](const VisibleBinding& a, const VisibleBinding& b) { return a.name == b.name; };
  bindings.erase(std::unique(bindings.begin(), bindings.end(), hides), bindings.end());
}

Term EnvironmentMap::at(Symbol name) const {
  const auto found =
      std::partition_point(bindings.begin(), bindings.end(),
                           [&](const VisibleBinding& binding) { return binding.name.text() < name.text(); });
  return found != bindings.end() && found->name == name ? found->value : Term();
}

Term EnvironmentMap::term() const {
  for (const auto& [name, value] : bindings) {
    if (!value.is(Kind::closure)) continue;
    const Term& held = value.second();
    if (held.is(Kind::recursive_environment) && held.name() == name &&
        alpha_equivalent(held.second(), value.first()) && alpha_equivalent(held.first(), listed(*this, name)))
      return held;
  }
  return listed(*this, Symbol());
}

Term environment_of_top(const Term& stack) {
  return stack.is(Kind::stack) && stack.children().size() == Term::max_children ? stack.third() : Term();
}

bool keeps_an_environment(const Term& frame, Scope scope) {
  return frame.children().size() > 1 &&
         (!frame.second().is(Kind::hole) || (scope == Scope::dynamic && frame.is(Op::apply)));
}

Term in_normal_form(const Term& term, Scope scope) {
  // An environment beside a frame that holds no code says nothing.
  if (environment_of_top(term) && term.first().is_frame() && !term.first().is(Kind::nameless_frame) &&
      !keeps_an_environment(term.first(), scope))
    return Term::stack(term.first(), term.second());
  if (!term.is_environment()) return term;

  const bool is_dynamic = scope == Scope::dynamic;
  const bool stays_recursive =
      term.is(Kind::recursive_environment) && !(is_dynamic && term.second().is(Kind::lambda));
  EnvironmentMap map(stays_recursive ? term.first() : term);
  if (stays_recursive) std::erase_if(map.bindings, [&](const auto& old) { return old.name == term.name(); });
  for (VisibleBinding& binding : map.bindings) {
    if (is_dynamic) binding.value = untied(binding.value);
  }
  return stays_recursive ? term.with_child(0, map.term()) : map.term();
}

Term with_environments_as_maps(const Term& term) {
  const auto decide = [](const Term& part, const Term&, std::size_t) {
    spend_work(2);
    return part.children().empty() ? Rewrite::done(part) : Rewrite::inside(part);
  };
  return rewrite(term, decide, [](const Term& part) { return in_normal_form(part, Scope::lexical); });
}

Term with_cycle_tied(const Term& environment, Symbol self, const std::function<Term(Symbol)>& closure_named) {
  const EnvironmentMap map(environment);
  for (const auto& [name, written] : map.bindings) {
    const Term value = written.is(Kind::variable) ? closure_named(written.name()) : written;
    if (value && value.is(Kind::closure) && value.second().is(Kind::variable) &&
        value.second().name() == self)
      return Term::recursive_environment(listed(map, name), name, value.first());
  }
  return environment;
}

bool depends_on(const Term& code, const Term& environment) {
  const std::vector<Symbol> free = code.free_variables().members();
  spend_work(4 * free.size());
  return std::any_of(free.begin(), free.end(),
                     [&](Symbol variable) { return static_cast<bool>(look_up(environment, variable)); });
}

}  // namespace kmachine::check
