#pragma once

#include <span>

#include <boost/container/small_vector.hpp>

#include "syntax/custom/grammar.hpp"
#include "syntax/term.hpp"

// The terms of a machine file are ordinary ones, so that substitution, comparison and naming work on them.
//
//   lam(x.e)       a construct whose child is the binder `x.e`
//   ρ[x ↦ v]       an environment
//   ar(e, ρ, κ)    a stack: the frame `ar(e, ρ, -)` on top of κ. So are `k; f` and `v :: s`.
//
// A construct with more than three children keeps the later ones in a construct with no name.
namespace kmachine::custom {

/// In the order of their slots. The name that a binder binds is a variable among them.
using Parts = boost::container::small_vector<Term, 5>;

/// No term if something other than a name is given for a binder.
Term make(const Constructor& constructor, Parts&& parts, Span span = {});
Term part_of(const Constructor& constructor, const Term& term, std::size_t index);

/// The name of a term's constructor, or the empty name.
inline Symbol head_of(const Term& term) {
  const Term& top = term.is(Kind::stack) ? term.first() : term;
  return top.is(Kind::construct) ? top.name() : Symbol();
}
/// Null if it has none in this grammar.
const Constructor* constructor_of(const Grammar& grammar, const Term& term);
/// Whether it is only the later children of a construct, or a binder with its body.
inline bool is_inner_part(const Term& term) {
  return term.is_parameter() || (term.is(Kind::construct) && term.name() == Symbol());
}

/// In a rule, what stands for the part that its states leave out. No rule can spell its name.
inline Term implicit_metavariable(const Sort& sort) { return Term::variable(Symbol(sort.letters[0] + "_")); }
/// Whether a state with this for its implicit part is written without it.
inline bool is_left_out(const Term& part) {
  return part.is(Kind::empty_environment) || (part.is(Kind::variable) && part.name().text().ends_with('_'));
}

/// In a recursive environment, the constant that stands for the environment itself: `{f ↦ ⟨e, ↺⟩}`.
inline constexpr std::string_view itself = "↺";

/// The frames of `upper` on top of `lower`.
Term spliced(const Term& upper, Term lower);

bool is_of_sort(const Grammar& grammar, const Term& term, SortId sort);
/// The first sort that a term may be of, going only by its top. `hint` is taken if it will do.
std::optional<SortId> likely_sort(const Grammar& grammar, const Term& term, SortId hint = built_in::name);
bool is_state(const Grammar& grammar, const Term& term);

}  // namespace kmachine::custom
