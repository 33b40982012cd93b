#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "syntax/term.hpp"

// A term of the λ-calculus is made of the core's variables, `λ`s and applications.

namespace kmachine::lambda {

/// The way down to a subterm: which child to take at each node.
using Path = std::vector<std::uint8_t>;

inline Term applied(Term function, Term argument) {
  return Term::operation(Op::apply, std::move(function), std::move(argument));
}

/// A use of an abbreviation is `let K = … in K`. So it carries its meaning with it, and is printed as `K`.
inline Term abbreviation(Symbol name, Term meaning) {
  return Term::let(std::move(meaning), {name}, Term::variable(name));
}
inline bool is_abbreviation(const Term& term) { return term.is(Kind::let); }

/// One use of each abbreviation in the term, after those that its definition uses.
std::vector<Term> abbreviations_in(const Term& term);

/// The term with each abbreviation replaced by its meaning.
Term unfolded(const Term& term);

/// The term with those abbreviations unfolded that a reader could not follow through a reduction: those
/// with a free variable, and those whose name is also a parameter.
Term with_closed_abbreviations(const Term& term);

/// What `T`, `F`, `Ω` or a numeral means if nothing defines it. No term for any other name. Throws a
/// `Failure` if a numeral is too big.
Term usual_meaning(std::string_view name, Span place);

}  // namespace kmachine::lambda
