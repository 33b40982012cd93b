#pragma once

#include "checker/chains/outline_words.hpp"

namespace kmachine::check {

/// Takes the margins off each row: a bullet, a number or a prompt on the left, and a comment or the name of a
/// rule on the right. A row that only annotates the one above it is dropped.
void trim_margins(std::vector<ChainRow>& rows);

/// Puts together the rows over which one term is wrapped.
std::vector<ChainRow> join_wrapped_rows(std::vector<ChainRow> rows);

/// Whether the row starts with a sign that ties it to the term above.
inline bool starts_with_sign(const ChainRow& row) { return !row.words.empty() && is_sign(row.words[0]); }

}  // namespace kmachine::check
