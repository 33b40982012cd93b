#pragma once

#include <optional>
#include <vector>

#include "syntax/lambda/terms.hpp"

namespace kmachine::lambda {

/// The redexes to contract, one after another, to get from one term to the other up to renaming. Nothing if
/// there is no way, or if a bounded search finds none.
///
/// By the standardisation theorem, whatever some order reaches is also reached by reducing at the head until
/// the shapes agree, and then doing the same in each part. So that is the only order that is tried.
std::optional<std::vector<Path>> standard_reduction(const Term& from, const Term& to);

/// After how many steps normal order can be seen to go on for ever, because a redex has come back in its own
/// place or inside it. Nothing if that does not happen soon.
std::optional<std::size_t> steps_to_recur(const Term& term);

}  // namespace kmachine::lambda
