#pragma once

#include <functional>

#include "checker/check.hpp"

namespace kmachine::check {

using MarkParts =
    std::function<void(FileReport&, const std::vector<documents::PlainText>&, const CheckOptions&)>;

/// If the work could hardly be marked, and has derivations of another kind, the report becomes a failure that
/// says which.
void suggest_another_kind(FileReport& report, const std::vector<documents::PlainText>& parts,
                          const CheckOptions& options, const MarkParts& mark);

}  // namespace kmachine::check
