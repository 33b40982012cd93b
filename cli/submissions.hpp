#pragma once

#include <functional>
#include <string>
#include <vector>

#include "teaching/grade.hpp"

namespace kmachine::cli {

/// Each folder gives way to the submissions under it, in order of name. One that has none stays as it is.
std::vector<std::string> submissions_in(const std::vector<std::string>& paths);

/// Calls `mark` for each index on all the cores, and `take` for each result on this thread, in order.
void mark_in_parallel(std::size_t count, const std::function<teach::Submission(std::size_t)>& mark,
                      const std::function<void(teach::Submission)>& take);

}  // namespace kmachine::cli
