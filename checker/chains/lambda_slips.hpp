#pragma once

#include "traces/reasons.hpp"

namespace kmachine::check {

/// What a teacher would call writing one λ-term after the other, when it does not follow. Empty if it is none
/// of the usual slips.
Message name_of_lambda_slip(const Term& before, const Term& written, const Quoter& quoted);

}  // namespace kmachine::check
