#pragma once

#include <functional>
#include <string>
#include <unordered_set>
#include <vector>

#include "syntax/scheme/terms.hpp"
#include "text/diagnostic.hpp"

// The few forms and names that a conversion makes.

namespace kmachine::cps {

using scheme::Form;
using Terms = std::vector<Term>;
using Names = std::vector<Symbol>;

Term call_of(const Terms& parts);
/// `x….e`
Term chain_of(const Names& names, Term body);
Names names_of(const scheme::Binders& binders);
Term procedure_of(const Names& parameters, Term body);
Term let_of(const Names& names, Terms values, Term body);
Term sequence_of(const Terms& expressions);
Term built_in_call(std::string_view name, Terms operands);
/// `(apply f a … (append rest (list k)))`, given `f`, `a …` and `rest`.
Term applied_with(Terms operands, const Term& continuation);
/// `(λ (x) x)`
Term identity();

/// The procedure with the parameters of `procedure`, which calls `converted` with them and with the identity.
Term wrapper_of(const Term& procedure, Symbol converted);

inline bool is_definition(const Term& term) { return term.is(Form::definition) || term.is(Form::constant); }
bool is_built_in(const Term& term, std::string_view names);
bool is_call_cc(const Term& term);

/// The first of `base`, `base1`, `base2` … that is not taken. It is taken from then on. The search starts
/// at the number `next`, and leaves it where the following one can start.
Symbol take_name(std::string_view base, std::unordered_set<Symbol>& taken, std::size_t& next);
Symbol take_name(std::string_view base, std::unordered_set<Symbol>& taken);

/// The same program, with other names for the variables that would hide one of the language's own words.
Term without_hiding(const Term& program, const std::function<bool(std::string_view)>& is_needed);

[[noreturn]] void refuse(const std::string& quoted, Span place, Message help);

}  // namespace kmachine::cps
