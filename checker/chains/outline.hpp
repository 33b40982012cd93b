#pragma once

#include "checker/outline/outline.hpp"

namespace kmachine::check {

/// The outline of a document whose derivations are chains of whole terms. It knows no language.
///
/// Each term that is displayed is an entry, and so is code with a bracket that a sentence mentions, which is
/// `in_prose`. A `(define …)` is a term like any other. An entry has an empty stack and an implied `≻`, and
/// its focus is all its words, with any `| μ` at their end. `→` and `→β` are `Link::step`, and `≡α` and
/// `=def` are `Link::restates`. Everything else is `Link::many_steps`, and `Entry::joint` says how it was
/// written.
///
/// A word is a bracket, a comma, a dot, a `λ` or a whole string, or else a run of other characters, as a
/// name. Joined with a space wherever one is `after_space`, they give the term as plain text in its own
/// language. `vocabulary.introduced` has the names that have a definition.
Outline outline_of_chains(const documents::PlainText& page);

}  // namespace kmachine::check
