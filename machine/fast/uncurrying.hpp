#pragma once

#include <vector>

#include "syntax/sugar.hpp"

namespace kmachine::fast {

/// Where one of these lowered procedures does nothing but give another, `((f a) b)` becomes `(f' a b)`, with
/// one call and one closure fewer. `f'` joins the procedures, and takes over the inner body. `forms` are all
/// the others that can see `f`.
void uncurry(std::vector<sugar::Binding>& procedures, std::vector<Term>& forms);

}  // namespace kmachine::fast
