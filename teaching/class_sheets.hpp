#pragma once

#include <span>
#include <string>
#include <vector>

#include "teaching/exercise.hpp"
#include "teaching/people.hpp"
#include "traces/page.hpp"

namespace kmachine::teach {

/// All that a teacher needs to give each student programs of their own.
struct ClassSheets {
  std::vector<std::string> sheets;  ///< in the order of the students
  std::string key;                  ///< everyone's programs with their derivations
  std::string assignment;           ///< in JSON
};

/// Each student gets `request.count` programs, and may leave out `max_skip` routine steps at a time. A
/// student who is added at the end changes nobody else's programs. Throws a `Failure` if there are not
/// enough.
ClassSheets make_class_sheets(std::span<const Person> students, ExerciseRequest request, std::size_t max_skip,
                              const Page& page);

}  // namespace kmachine::teach
