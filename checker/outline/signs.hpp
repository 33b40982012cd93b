#pragma once

#include "checker/outline/words.hpp"

namespace kmachine::check {

/// People who cannot type `≻` and `≺` write `>` and `<`. This makes a direction of each one that follows a
/// stack, as the line itself or the states around it show.
void find_signs_used_as_directions(std::vector<TextLine>& lines);

}  // namespace kmachine::check
