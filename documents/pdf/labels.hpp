#pragma once

#include <vector>

#include "documents/pdf/sign.hpp"

namespace kmachine::documents::pdf {

/// Takes the small text over or under each arrow, relation and level brace off the page, and keeps it as a
/// label. The label of a brace defines a name for what the brace spans.
void attach_labels(std::vector<Sign>& signs);

}  // namespace kmachine::documents::pdf
