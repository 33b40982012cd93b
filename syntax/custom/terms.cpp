#include "syntax/custom/terms.hpp"

#include <algorithm>
#include <set>

#include "syntax/substitution.hpp"
#include "syntax/work.hpp"
#include "text/unicode.hpp"

namespace kmachine::custom {
namespace {

constexpr std::size_t kept_directly = Term::max_children - 1;

Term with_children(Symbol name, std::span<Term> children, Span span) {
  std::array<Term, Term::max_children> own;
  const bool all_fit = children.size() <= own.size();
  for (std::size_t at = 0; at < (all_fit ? children.size() : kept_directly); ++at)
    own.at(at) = std::move(children[at]);
  if (!all_fit) own.back() = with_children(Symbol(), children.subspan(kept_directly), span);
  return Term::construct(name, std::move(own), span);
}

const Term& child_at(const Term& term, std::size_t index, std::size_t count) {
  const Term* holder = term.is(Kind::stack) ? &term.first() : &term;
  for (; count > Term::max_children && index >= kept_directly; count -= kept_directly, index -= kept_directly)
    holder = &holder->third();
  return holder->children()[index];
}

Symbol name_bound(const Constructor& constructor, const Term& term, const PartPlace& binder) {
  const Term* inner = &child_at(term, binder.child, constructor.children);
  for (std::size_t depth = 0; depth < binder.depth && inner->is_parameter(); ++depth) inner = &inner->body();
  return inner->name();
}

/// Locations of two sorts are told apart by their letters.
bool has_location(const Grammar& grammar, std::string_view word, const Sort& sort) {
  const std::optional<SortId> own = grammar.sort_named(word);
  const bool has_all = sort.kind != SortKind::location && std::find(sort.listed.begin(), sort.listed.end(),
                                                                    built_in::location) != sort.listed.end();
  return own && !sort.listed.empty() ? has_all || sort.includes[*own] : sort.has(built_in::location);
}

bool has_top_of_sort(const Grammar& grammar, const Term& term, const Sort& sort) {
  if (term.is(Kind::integer)) return sort.has(built_in::integer);
  if (term.is(Kind::variable))
    return grammar.is_location(term.name().text()) ? has_location(grammar, term.name().text(), sort)
                                                   : sort.has(built_in::name);
  if (term.is_environment() || term.is(Kind::empty_environment)) return sort.has_environments;
  const auto found = grammar.constructor_named.find(head_of(term));
  return found != grammar.constructor_named.end() && sort.forms.contains(found->second);
}

/// Two stacks may be written alike, as `w :: k` and `v :: s` are. The frames near the top tell them apart.
bool has_frames_of_sort(const Grammar& grammar, const Term& stack, const Sort& sort) {
  constexpr std::size_t most_looked_at = 8;
  const Term* rest = &stack;
  for (std::size_t seen = 0; seen < most_looked_at && rest->is(Kind::stack); ++seen, rest = &rest->second()) {
    if (!has_top_of_sort(grammar, *rest, sort)) return false;
    const std::size_t index = grammar.constructor_named.at(head_of(*rest));
    for (const Element& slot : grammar.productions[sort.forms.at(index)].elements) {
      if (slot.part && !has_top_of_sort(grammar, part_of(grammar.constructors[index], *rest, *slot.part),
                                        grammar.sorts[slot.sort]))
        return false;
    }
  }
  return true;
}

}  // namespace

Term make(const Constructor& constructor, Parts&& parts, Span span) {
  Parts children(constructor.children);
  if (constructor.rest) children[0] = Term::hole();
  for (std::size_t index = 0; index < parts.size(); ++index) {
    const PartPlace& place = constructor.parts[index];
    if (place.role != PartPlace::Role::child) continue;
    Term child = std::move(parts[index]);
    if (place.is_label && child.is(Kind::variable) && is_letter(first_character(child.name().text()).code))
      child = Term::symbol(std::string(child.name().text()), child.span());
    for (auto binder = place.binders.rbegin(); binder != place.binders.rend(); ++binder) {
      if (!parts[*binder].is(Kind::variable)) return {};
      child = Term::parameter(Kind::parameter, parts[*binder].name(), std::move(child), span);
    }
    children[place.child] = std::move(child);
  }
  Term whole = with_children(constructor.name, {children.data(), children.size()}, span);
  if (!constructor.rest) return whole;
  return Term::stack(std::move(whole), std::move(parts[*constructor.rest]));
}

Term part_of(const Constructor& constructor, const Term& term, std::size_t index) {
  const PartPlace& place = constructor.parts[index];
  if (place.role == PartPlace::Role::rest) return term.is(Kind::stack) ? term.second() : Term::hole();
  if (place.role == PartPlace::Role::binder) return Term::variable(name_bound(constructor, term, place));
  Term part = child_at(term, place.child, constructor.children);
  if (part.is(Kind::symbol)) return Term::variable(Symbol(part.text()), part.span());
  for (const std::size_t binder : place.binders) {
    if (!part.is_parameter()) break;
    // A name that binds in two children may have been renamed in only one of them.
    const Symbol name = name_bound(constructor, term, constructor.parts[binder]);
    part = name == part.name() ? Term(part.body()) : instantiate(part, Term::variable(name));
  }
  return part;
}

const Constructor* constructor_of(const Grammar& grammar, const Term& term) {
  const auto found = grammar.constructor_named.find(head_of(term));
  return found == grammar.constructor_named.end() ? nullptr : &grammar.constructors[found->second];
}

Term spliced(const Term& upper, Term lower) {
  std::vector<const Term*> frames;
  for (const Term* rest = &upper; rest->is(Kind::stack); rest = &rest->second())
    frames.push_back(&rest->first());
  for (; !frames.empty(); frames.pop_back()) lower = Term::stack(*frames.back(), std::move(lower));
  return lower;
}

bool is_of_sort(const Grammar& grammar, const Term& term, SortId sort) {
  constexpr std::size_t too_few_to_record = 64;
  boost::container::small_vector<std::pair<Term, SortId>, 8> waiting{{term, sort}};
  std::set<std::pair<const void*, SortId>> seen;
  for (std::size_t met = 0; !waiting.empty(); ++met) {
    spend_work(1);
    const auto [next, wanted] = std::move(waiting.back());
    waiting.pop_back();
    if (!has_top_of_sort(grammar, next, grammar.sorts[wanted])) return false;
    if (next.children().empty() || next.is_environment()) continue;
    // Sharing can make a term exponentially smaller than the tree that it stands for.
    if (met > too_few_to_record && !seen.emplace(next.identity(), wanted).second) continue;
    const std::size_t index = grammar.constructor_named.at(head_of(next));
    const Constructor& constructor = grammar.constructors[index];
    for (const Element& slot : grammar.productions[grammar.sorts[wanted].forms.at(index)].elements) {
      if (slot.part && !grammar.fits(constructor.parts[*slot.part].widest, slot.sort))
        waiting.emplace_back(part_of(constructor, next, *slot.part), slot.sort);
    }
  }
  return true;
}

std::optional<SortId> likely_sort(const Grammar& grammar, const Term& term, SortId hint) {
  std::optional<SortId> best;
  for (std::size_t index = built_in::count; index < grammar.sorts.size(); ++index) {
    const Sort& sort = grammar.sorts[index];
    const bool is_environment = term.is_environment() || term.is(Kind::empty_environment);
    if (is_environment ? sort.kind != SortKind::environment : !has_top_of_sort(grammar, term, sort)) continue;
    if (index == hint) return hint;
    // Of two environments, it is the one whose keys are like its own.
    const bool has_other_keys = best && term.is_environment() &&
                                grammar.sorts[grammar.sorts[*best].environment.key].has(built_in::location) !=
                                    grammar.is_location(term.name().text());
    const bool has_other_frames = best && term.is(Kind::stack) &&
                                  !has_frames_of_sort(grammar, term, grammar.sorts[*best]) &&
                                  has_frames_of_sort(grammar, term, sort);
    if (!best || has_other_keys || has_other_frames) best = static_cast<SortId>(index);
  }
  return best;
}

bool is_state(const Grammar& grammar, const Term& term) {
  const Constructor* constructor = constructor_of(grammar, term);
  return constructor != nullptr && grammar.form_of(*constructor).sort == grammar.state;
}

}  // namespace kmachine::custom
