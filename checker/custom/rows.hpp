#pragma once

#include "checker/custom/finder.hpp"

namespace kmachine::check {

/// An arrow between two states, or the `=` before one that is written again.
inline bool links_states(const Word& word) { return word.is_arrow() || word.role == Role::restates; }

/// Gives the arrows between states their roles, puts back the signs that a table leaves to its columns, and
/// joins the lines of a state or a definition that is wrapped.
std::vector<TextLine> whole_rows(std::vector<TextLine> lines, CodeFinder& finder);

}  // namespace kmachine::check
