#pragma once

#include <cstdlib>
#include <random>
#include <string>
#include <utility>
#include <vector>

#include "machine/step.hpp"

namespace kmachine::test {

/// `KMACHINE_SEED=N` tries the properties on other cases.
inline std::uint32_t seed_offset() {
  const char* offset = std::getenv("KMACHINE_SEED");
  return offset == nullptr ? 0 : 1000 * static_cast<std::uint32_t>(std::stoul(offset));
}

/// Seeded, and the same on every platform.
class Dice {
 public:
  explicit Dice(std::uint32_t seed) : engine_(seed + seed_offset()) {}

  /// These bytes are the first throws, so that a fuzzer can steer.
  explicit Dice(std::string_view throws)
      : engine_(static_cast<std::uint32_t>(throws.size())), throws_(throws) {}

  std::size_t below(std::size_t bound) {
    if (throws_.empty()) return engine_() % bound;
    return static_cast<unsigned char>(std::exchange(throws_, throws_.substr(1))[0]) % bound;
  }
  bool one_in(std::size_t odds) { return below(odds) == 0; }
  template <class Item>
  Item pick(const std::vector<Item>& items) {
    return items[below(items.size())];
  }

 private:
  std::mt19937 engine_;
  std::string_view throws_;
};

/// Any expression at all, with names that look like the language's own. Most get stuck at once.
Term arbitrary_term(Dice& dice, int depth);

enum class Vocabulary : std::uint8_t {
  course,      ///< what the course's homework has: arithmetic, `if`, `let`, `λ`, `letcc`, `continue`
  everything,  ///< also data, recursion, exceptions, the store, re-entry, and now and then a type error
};

/// The text of a closed program that usually runs to its end.
std::string random_program(Dice& dice, int depth, Vocabulary vocabulary = Vocabulary::everything);

/// The first states of a run, and the rule that led to each but the first.
struct History {
  std::vector<State> states;
  std::vector<Rule> rules;
  bool complete = false;
};

History history_of(const Term& program, const Semantics& semantics = {}, std::size_t max_steps = 300);

}  // namespace kmachine::test
