#pragma once

#include <span>

#include "checker/models.hpp"

namespace kmachine::check {

/// For chains of β-reductions, in which any redex may go next. There are two if the entries have a `T` or an
/// `F`, which may be a boolean or a free variable. The likelier comes first.
Models lambda_models(std::span<const Entry> entries = {});

}  // namespace kmachine::check
