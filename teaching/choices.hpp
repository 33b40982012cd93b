#pragma once

#include <cstddef>
#include <cstdint>
#include <random>

namespace kmachine::teach {

/// `std::mt19937_64` is the same everywhere, but the standard distributions and `std::shuffle` are not.
class Choices {
 public:
  explicit Choices(std::uint64_t seed) : engine_(seed) {}

  std::size_t below(std::size_t bound) { return static_cast<std::size_t>(engine_() % bound); }
  template <class Items>
  auto one_of(const Items& items) {
    return items[below(items.size())];
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace kmachine::teach
