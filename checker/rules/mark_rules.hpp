#pragma once

#include "checker/check.hpp"
#include "checker/outline/outline.hpp"

namespace kmachine::check {

/// Marks the frames and the rules that a file states, and fills the report's `rules`, `rules_needed` and
/// `rules_right`. The report must already have its derivations, because their programs need rules too.
/// Returns whether the file states any frame or rule.
bool mark_rules(FileReport& report, const Outline& outline, const CheckOptions& options);

}  // namespace kmachine::check
