#pragma once

#include <vector>

#include "documents/pdf/rows.hpp"

namespace kmachine::documents::pdf {

/// Takes off what the typesetter added to the work: page numbers, running heads and feet, and the numbers of
/// equations and of the lines of listings.
void drop_furniture(std::vector<std::vector<Row>>& pages);

}  // namespace kmachine::documents::pdf
