#pragma once

#include <functional>

namespace kmachine::cli {

/// Calls `work` for each index on all the cores, and then `take` for it on this thread, in order.
void work_in_parallel(std::size_t count, const std::function<void(std::size_t)>& work,
                      const std::function<void(std::size_t)>& take);

}  // namespace kmachine::cli
