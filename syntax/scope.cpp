#include "syntax/scope.hpp"

#include <algorithm>
#include <unordered_map>

#include "syntax/messages.hpp"
#include "syntax/traversal.hpp"
#include "text/near_name.hpp"

namespace kmachine {
namespace {

struct Occurrence {
  Term variable;
  std::vector<std::string_view> in_scope;  ///< innermost first
};

/// The first free occurrence of a name that is free in `term`.
Occurrence find_free(Term term, Symbol name) {
  std::vector<std::string_view> in_scope;
  while (!term.is(Kind::variable)) {
    std::size_t index = 0;
    while (!term.children()[index].free_variables().contains(name)) ++index;
    if (binds_in(term, index)) in_scope.push_back(term.name().text());
    term = term.children()[index];
  }
  std::reverse(in_scope.begin(), in_scope.end());
  return {term, in_scope};
}

}  // namespace

std::vector<Diagnostic> unbound_names(const Term& program, std::span<const Symbol> defined,
                                      std::span<const std::string_view> words) {
  std::vector<Diagnostic> warnings;
  for (const Symbol name : program.free_variables().members()) {
    if (warnings.size() == screenful) break;
    if (std::find(defined.begin(), defined.end(), name) != defined.end()) continue;
    auto [variable, candidates] = find_free(program, name);
    for (const Symbol outer : defined) candidates.push_back(outer.text());
    candidates.insert(candidates.end(), words.begin(), words.end());
    warnings.push_back(warning_at(variable.span(), say::unbound_name(quote(name.text())),
                                  suggestion_for(name.text(), candidates)));
  }
  return warnings;
}

std::unordered_set<Symbol> names_in(const Term& term) {
  std::unordered_set<Symbol> names;
  for_each_subterm(term, [&](const Term& part) {
    if (part.binds() || part.is(Kind::variable)) names.insert(part.name());
    return Walk::into;
  });
  return names;
}

Term respell_names(const Term& term, const std::function<std::string(std::string_view)>& respell) {
  std::unordered_set<Symbol> taken = names_in(term);
  if (std::all_of(taken.begin(), taken.end(),
                  [&](Symbol name) { return respell(name.text()) == name.text(); }))
    return term;

  std::unordered_map<Symbol, Symbol> chosen;
  const auto renamed = [&](Symbol name) {
    const auto [entry, is_new] = chosen.try_emplace(name, name);
    if (!is_new) return entry->second;
    std::string text = respell(name.text());
    if (text == name.text()) return name;
    while (operator_named(text) || !taken.insert(Symbol(text)).second) text += '\'';
    return entry->second = Symbol(text);
  };
  return rewrite(term, [&](const Term& part, const Term&, std::size_t) {
    if (part.is(Kind::variable)) return Rewrite::done(Term::variable(renamed(part.name()), part.span()));
    return Rewrite::inside(part.binds() ? part.with_binder(renamed(part.name()), part.body()) : part);
  });
}

}  // namespace kmachine
