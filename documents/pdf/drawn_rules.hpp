#pragma once

#include <vector>

#include "documents/pdf/drawn_page.hpp"
#include "documents/pdf/sign.hpp"

namespace kmachine::documents::pdf {

/// Reads what the rules of a page mean for its signs: holes, boxes, fractions, the bars of inference rules,
/// and strokes through text. Other rules, such as those of a table, mean nothing.
void read_rules(std::vector<Sign>& signs, const std::vector<PdfRule>& rules);

}  // namespace kmachine::documents::pdf
