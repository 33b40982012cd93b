#pragma once

#include <vector>

#include "documents/pdf/sign.hpp"

namespace kmachine::documents::pdf {

/// Makes one sign of each symbol that is drawn in pieces, such as `á`, `↦`, `≠` or a long arrow, and takes
/// off what `\cancel` strikes out. A space is kept only as a count in the sign before it.
void join_overprints(std::vector<Sign>& signs);

}  // namespace kmachine::documents::pdf
