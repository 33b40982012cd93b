#pragma once

#include <span>
#include <vector>

#include "syntax/term.hpp"

// Putting Scheme's forms together, and taking them apart.

namespace kmachine::scheme {

Term items(std::span<const Term> terms);
std::vector<Term> each_of(const Term& items);

/// A form that `has_parts`, with none of them evaluated yet.
Term with_parts(Form form, std::span<const Term> parts, Span span);
std::vector<Term> parts_of(const Term& form);

/// Of two terms with the same head. False if they are forms with different numbers of parts or of parameters.
bool have_as_many_parts(const Term& a, const Term& b);

/// A value: the list of these values, which ends in `last`.
Term list_of(std::span<const Term> values, Span span, Term last = Term::nil());

/// `x….e`, taken apart.
struct Binders {
  std::vector<Term> parameters;
  Term body;
};
Binders binders_of(const Term& chain);

/// The expressions of `(begin e…)`; or the term alone, if it is no sequence.
std::vector<Term> sequence_of(const Term& body);

/// What a `named` procedure stands for. Any other value stands for itself.
const Term& without_name(const Term& value);

/// The `(λ↑ (v) e)` of a stack, where `e` is its frames around `v`. They may be K's frames too.
Term escape_of(const Term& stack);

/// Whether a value can be called.
bool is_procedure(const Term& value);

/// The word that a form starts with. A call has none, and is named `call`.
std::string_view keyword_of(Form form);

/// The library's code has no place in the user's text.
inline bool is_library_code(const Term& term) { return term.span().begin == term.span().end; }

}  // namespace kmachine::scheme
