#include "syntax/custom/templates.hpp"

#include <algorithm>

#include "syntax/literals.hpp"

namespace kmachine::custom {
namespace {

Template numbered(const Grammar& grammar, std::string_view name, SortId slot, Span place,
                  std::vector<std::string>& known) {
  const auto index = static_cast<std::size_t>(std::find(known.begin(), known.end(), name) - known.begin());
  if (index == known.size()) known.emplace_back(name);
  const SortId sort = grammar.sort_named(name).value_or(built_in::anything);
  return {
      .index = index,
      .place = place,
      .must_be = grammar.fits(slot, sort) && slot != built_in::computed ? std::nullopt : std::optional(sort)};
}

}  // namespace

Template template_of(const Grammar& grammar, const Term& term, SortId sort,
                     std::vector<std::string>& metavariables) {
  using enum Template::Form;
  if (term.is(Kind::variable)) return numbered(grammar, term.name().text(), sort, term.span(), metavariables);
  if (term.is(Kind::empty_environment)) return {empty_environment};
  if (term.is(Kind::integer)) {
    constexpr std::size_t most_bits = 63;
    const std::optional<std::int64_t> number = term.number().to_int64();
    if (!number) throw integer_limit(most_bits, term.span());
    return {.form = integer, .number = *number, .place = term.span()};
  }
  if (term.is_environment()) {
    const SortId own = likely_sort(grammar, term, sort).value_or(sort);
    const EnvironmentForms& forms = grammar.sorts[own].environment;
    const Span place = term.second().span();
    return {.form = environment,
            .parts = {template_of(grammar, term.first(), own, metavariables),
                      numbered(grammar, term.name().text(), forms.key, place, metavariables),
                      template_of(grammar, term.second(), forms.value, metavariables)},
            .place = place};
  }

  const std::size_t index = grammar.constructor_named.at(head_of(term));
  const Constructor& constructor = grammar.constructors[index];
  const Span place = (term.is(Kind::stack) ? term.first() : term).span();
  Template whole{construct, index, 0, std::vector<Template>(constructor.parts.size()), place};
  const auto own = grammar.sorts[sort].forms.find(index);
  const bool has_own = own != grammar.sorts[sort].forms.end();
  for (const Element& slot : grammar.productions[has_own ? own->second : constructor.production].elements) {
    if (!slot.part) continue;
    Template& part = whole.parts[*slot.part];
    part = template_of(grammar, part_of(constructor, term, *slot.part),
                       has_own ? slot.sort : constructor.parts[*slot.part].widest, metavariables);
    if (part.place.end == 0) part.place = place;
    part.is_a_run = slot.takes_a_run && part.must_be && grammar.sorts[*part.must_be].kind == SortKind::stack;
  }
  return whole;
}

Term filled(const Grammar& grammar, const Template& pattern, std::span<const Term> values, Span span) {
  Parts parts;
  for (const Template& part : pattern.parts) parts.push_back(filled(grammar, part, values, span));
  switch (pattern.form) {
    case Template::Form::metavariable: return values[pattern.index];
    case Template::Form::integer: return Term::integer(Integer(pattern.number), span);
    case Template::Form::construct: return make(grammar.constructors[pattern.index], std::move(parts), span);
    case Template::Form::empty_environment: return Term::empty_environment();
    case Template::Form::environment: return Term::environment(parts[0], parts[1].name(), parts[2]);
  }
  unreachable();
}

}  // namespace kmachine::custom
