#pragma once

#include <vector>

#include "documents/pdf/sign.hpp"

// The rest of the work takes signs in the order in which they are read. TeX draws them so, and others nearly
// do.

namespace kmachine::documents::pdf {

/// A word processor leaves gaps for the symbols that its font lacks, and fills them later from another font.
void fill_gaps_in_lines(std::vector<Sign>& signs);

/// A browser draws formulas after the text of the whole page, and scripts after that. This puts the page in
/// order from the top, as one column.
void sort_by_place(std::vector<Sign>& signs);

}  // namespace kmachine::documents::pdf
