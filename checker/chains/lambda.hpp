#pragma once

#include <memory>

#include "checker/machine_model.hpp"

namespace kmachine::check {

/// Chains of β-reductions, in which any redex may go next.
std::shared_ptr<const MachineModel> make_lambda_model();

}  // namespace kmachine::check
