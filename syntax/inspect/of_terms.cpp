#include "syntax/inspect/of_terms.hpp"

#include <algorithm>
#include <unordered_map>

#include "syntax/inspect/common.hpp"
#include "syntax/traversal.hpp"

namespace kmachine {
namespace {

std::string head_of(const Term& term) {
  const std::string name =
      term.binds() || term.is(Kind::variable) ? " '" + std::string(term.name().text()) : "";
  if (term.is(Kind::operation)) return std::string(constructor_for(term.op()));
  if (term.is(Kind::integer)) return "num " + term.number().to_string();
  if (term.is(Kind::boolean)) return term.truth() ? "bool #t" : "bool #f";
  static const std::unordered_map<Kind, std::string> words{
      {Kind::variable, "id"}, {Kind::lambda, "fun"},  {Kind::let, "with"},      {Kind::conditional, "if"},
      {Kind::fix, "fix"},     {Kind::letcc, "letcc"}, {Kind::try_catch, "try"}, {Kind::handle, "handle"},
      {Kind::error, "error"}, {Kind::unit, "unit"},   {Kind::nil, "list"}};
  return words.at(term.kind()) + name;
}

/// Gives each binder and each variable a new name. Both functions are told the binders around, outermost
/// first.
template <class ForBinder, class ForVariable>
Term renamed(const Term& term, ForBinder for_binder, ForVariable for_variable) {
  std::vector<Symbol> around;
  const auto decide = [&](const Term& part, const Term& parent, std::size_t index) {
    if (binds_in(parent, index)) around.push_back(parent.name());
    return part.is(Kind::variable) ? Rewrite::done(Term::variable(for_variable(part, around), part.span()))
                                   : Rewrite::inside(part);
  };
  return rewrite(term, decide, [&](const Term& part) {
    if (!part.binds()) return part;
    around.pop_back();
    return part.with_binder(for_binder(around), part.body());
  });
}

std::size_t depth_of(Symbol name, const std::vector<Symbol>& around) {
  return static_cast<std::size_t>(std::find(around.rbegin(), around.rend(), name) - around.rbegin());
}

}  // namespace

std::string constructor_form(const Term& term) {
  std::string text;
  std::vector<const Term*> agenda{&term};  // null closes a form
  while (!agenda.empty()) {
    const Term* next = agenda.back();
    agenda.pop_back();
    if (next == nullptr) {
      text += ')';
      continue;
    }
    text += (text.empty() ? "(" : " (") + head_of(*next);
    agenda.push_back(nullptr);
    for (std::size_t index = next->children().size(); index-- > 0;)
      agenda.push_back(&next->children()[index]);
  }
  return text;
}

Term with_indices(const Term& term) {
  return renamed(
      term, [](const std::vector<Symbol>&) { return Symbol("_"); },
      [](const Term& variable, const std::vector<Symbol>& around) {
        const std::size_t depth = depth_of(variable.name(), around);
        return depth == around.size() ? variable.name() : Symbol("<:" + std::to_string(depth) + ">");
      });
}

Term with_names(const Term& term) {
  NameSupply supply([&](Symbol name) { return term.free_variables().contains(name); });
  return renamed(
      term, [&](const std::vector<Symbol>& around) { return supply.at(around.size()); },
      [&](const Term& variable, const std::vector<Symbol>& around) {
        const std::string_view text = variable.name().text();
        const std::size_t depth = text[0] == '<' ? address_in(text).depth : depth_of(variable.name(), around);
        if (depth >= around.size() && text[0] == '<') refuse_index(text, variable.span());
        return depth >= around.size() ? variable.name() : supply.at(around.size() - 1 - depth);
      });
}

}  // namespace kmachine
