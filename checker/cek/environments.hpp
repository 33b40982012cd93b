#pragma once

#include <functional>
#include <vector>

#include "syntax/program.hpp"
#include "syntax/term.hpp"

// An environment means a map. The checker keeps each in one normal form, so that two are the same map just
// when they are equivalent terms, and hashes, names and comparisons need to know no more of them.
//
// In that form no binding is hidden and the names are in order. A binding whose closure holds the whole
// environment comes last, as a recursive node.

namespace kmachine::check {

struct VisibleBinding {
  Symbol name;
  Term value;
};

struct EnvironmentMap {
  std::vector<VisibleBinding> bindings;  ///< in the order of their names
  Term base;                             ///< `∅`, or a blank that stands for the other bindings

  explicit EnvironmentMap(const Term& environment);

  /// No term if the name is not among the bindings.
  [[nodiscard]] Term at(Symbol name) const;
  [[nodiscard]] Term term() const;
};

inline bool is_any_environment(const Term& term) {
  return term.is_environment() || term.is(Kind::empty_environment);
}

/// The ρ of the top frame of a stack, if it has one.
Term environment_of_top(const Term& stack);

/// Whether the machine keeps an environment with this frame.
bool keeps_an_environment(const Term& frame, Scope scope);

/// The normal form of a term whose children are in normal form.
Term in_normal_form(const Term& term, Scope scope);

/// The same for any term, under lexical scope.
Term with_environments_as_maps(const Term& term);

/// The definition `self = {f ↦ ⟨e, self⟩}` with no cycle in it. `closure_named` gives what a name is defined
/// as, since the closure may have a name too.
Term with_cycle_tied(const Term& environment, Symbol self, const std::function<Term(Symbol)>& closure_named);

/// Whether some variable of the code is bound in the environment.
bool depends_on(const Term& code, const Term& environment);

}  // namespace kmachine::check
