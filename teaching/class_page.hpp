#pragma once

#include <span>

#include "teaching/grade.hpp"

namespace kmachine::teach {

/// One page with no script: the commonest slips, the scores, and each submission with its findings beside its
/// lines.
std::string class_page(std::span<const Submission> submissions, Locale locale);

}  // namespace kmachine::teach
