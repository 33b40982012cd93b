#pragma once

#include <vector>

#include "teaching/construct.hpp"
#include "teaching/subject.hpp"

namespace kmachine::teach {

/// Programs that are `far_apart` differ by more than a slip in copying, so that the derivation of one earns
/// nothing for another.
enum class Variety : std::uint8_t { different, far_apart };

struct ExerciseRequest {
  std::uint64_t seed = 1;
  std::uint64_t count = 1;
  Constructs constructs = {{Kind::letcc}, Construct::of(Op::resume)};
  std::uint64_t fewest_steps = 15;
  std::uint64_t most_steps = 35;
  Variety variety = Variety::different;
  Subject subject = {};
  /// On a machine file, these take the place of the constructs: each run must take them.
  std::vector<Rule> rules = {};
};

/// For the constructs of a list such as `letcc,if`, with as many steps as they are likely to need.
ExerciseRequest exercise_using(std::string_view names);
/// The same for any kind of derivation. With no list, the constructs are those that it is usually about.
/// On a machine file, the list names rules.
ExerciseRequest exercise_on(const Subject& subject, std::optional<std::string_view> names = std::nullopt);

/// Different programs: closed, well typed, and ending in a small natural number. Each construct asked for is
/// executed and does its work. A seed gives the same ones everywhere, and asking for more only adds to them.
/// Throws a `Failure` if there are not enough. They are terms of the subject's language. On a machine file
/// they are only closed, and end in a result.
std::vector<Term> make_exercises(const ExerciseRequest& request);

}  // namespace kmachine::teach
