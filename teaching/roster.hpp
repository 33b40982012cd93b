#pragma once

#include <string_view>
#include <vector>

#include "teaching/people.hpp"

namespace kmachine::teach {

/// The students in a list of names, in a CSV file with a header, or in a sheet from Moodle or Canvas. It
/// takes the file's bytes. Throws a `Failure` if there are none, or if two cannot be told apart.
std::vector<Person> read_roster(std::string_view bytes);

}  // namespace kmachine::teach
