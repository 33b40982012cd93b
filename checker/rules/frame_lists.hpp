#pragma once

#include "checker/rules/statements.hpp"

namespace kmachine::check::sheet {

/// What may be a frame on a line with no state: `suma(-, e2) marco`, a list, or `m ::= suma(-, e) | - < e`.
std::vector<StatedFrame> frames_in(Words line);

}  // namespace kmachine::check::sheet
