#pragma once

#include <vector>

#include "documents/pdf/drawn_page.hpp"
#include "documents/pdf/sign.hpp"

namespace kmachine::documents::pdf {

/// Takes the footnotes of a page off, as they are left out of LaTeX, and their numbers in the text too.
void drop_footnotes(std::vector<Sign>& signs, const std::vector<PdfRule>& rules);

}  // namespace kmachine::documents::pdf
