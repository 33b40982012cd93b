#pragma once

#include <vector>

#include "syntax/lambda/terms.hpp"

// β-reduction, one redex at a time.

namespace kmachine::lambda {

/// `(λx.e) a`
inline bool is_redex(const Term& term) { return term.is(Op::apply) && term.first().is(Kind::lambda); }

/// Whether no redex is left in the term, or would be with its abbreviations unfolded.
bool is_normal(const Term& term);

/// The first redexes of a term with no abbreviations, in the order in which they start on the page. So the
/// first is the leftmost outermost.
std::vector<Path> redexes_in(const Term& term, std::size_t most);

/// The same for all applications.
std::vector<Path> applications_in(const Term& term, std::size_t most);

/// The `n` of `head a1 … an`.
std::size_t arguments_in(const Term& term);

const Term& subterm_at(const Term& term, const Path& path);
Term replaced_at(const Term& term, const Path& path, Term part);

/// The redex with a fresh letter for its first binder that would capture a variable of the argument. The
/// letter is not in the redex and not `taken`. No term if nothing would be captured.
Term with_a_binder_renamed(const Term& redex, const VariableSet& taken = {});

/// The term with one redex contracted, after any renaming that it needs.
Term contracted_at(const Term& term, const Path& path);

}  // namespace kmachine::lambda
