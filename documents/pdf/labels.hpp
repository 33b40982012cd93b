#pragma once

#include <vector>

#include "documents/pdf/sign.hpp"

namespace kmachine::documents::pdf {

/// Takes the small text over or under each arrow and relation off the page, and keeps it as its label.
void label_signs(std::vector<Sign>& signs);

/// Takes each level brace and its label off the page. A short label defines a name for what the brace spans.
void read_braces(std::vector<Sign>& signs);

}  // namespace kmachine::documents::pdf
