#pragma once

#include "checker/chains/outline_words.hpp"

namespace kmachine::check {

/// Gives `Role::code` to each sign that is part of a term: in brackets, in `let x = 1 in`, in a type, in a
/// store, or as a comparison. The signs that are left are links, or define names.
void find_signs_inside_terms(std::vector<ChainRow>& rows);

/// Whether `words[at]` is one name, with a sign after it that could define it.
bool has_defining_sign(Words words, std::size_t at);

}  // namespace kmachine::check
