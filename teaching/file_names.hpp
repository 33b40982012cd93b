#pragma once

#include <span>
#include <string>
#include <vector>

#include "teaching/people.hpp"

namespace kmachine::teach {

/// A file name for each person, with no ending: `juan-perez-garcia`. They are safe on any system, and
/// different even where case is ignored. Namesakes are told apart by their ids, or else by a number.
std::vector<std::string> file_names_for(std::span<const Person> people);

}  // namespace kmachine::teach
