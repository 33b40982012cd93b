#pragma once

#include <vector>

#include "machine/rule.hpp"
#include "teaching/construct.hpp"

namespace kmachine::teach {

/// What a sheet asks for. It holds no term, so threads can share it.
struct Assignment {
  std::vector<std::string> programs;  ///< none if students write their own
  std::size_t count = 0;
  Constructs each_uses;
  std::size_t min_constructs = 0;
  Constructs cover;
  std::vector<Rule> no_skip;
  double points = 10;
};

/// Throws a `Failure` if no rule has this name.
Rule known_rule(std::string_view name);

/// Takes decoded text. Throws a `Failure` that points at what is wrong.
Assignment read_assignment(std::string_view text);

}  // namespace kmachine::teach
