#pragma once

#include "syntax/print/layout.hpp"

namespace kmachine::scheme {

/// Adds the items of a term as Scheme writes it. False for a part of a state that is written as in K.
bool lay_out(const Subterm& subterm, const Notation& notation, const PrintOptions& options,
             std::vector<Item>& items);

/// Whether a term is only ever written as a part of the form around it, and so cannot have a name.
inline bool is_inner_part(const Term& term) {
  return term.is(Form::item) || term.is(Form::clause) || term.is_parameter() || term.is(Kind::cell) ||
         term.is(Form::named) || term.is(Form::definition) || term.is(Form::constant);
}

}  // namespace kmachine::scheme
