#pragma once

#include <algorithm>
#include <cstdint>
#include <exception>
#include <limits>

// Bounds on what a computation may cost, however deep in it the cost arises. Work and memory are counted in
// units of our own, not in seconds or by `sizeof`, so every computer stops at the same point.

namespace kmachine {

enum class Resource : std::uint8_t { work, memory };

/// It is no `Failure`, so that code which tries another reading after a failure lets it pass.
struct OverAllowance : std::exception {
  explicit OverAllowance(Resource its_resource) : resource(its_resource) {}

  Resource resource;
};

/// What this thread may still use. Without an `Allowance` it never runs out.
struct Resources {
  static constexpr std::int64_t unlimited = std::numeric_limits<std::int64_t>::max() / 2;

  std::int64_t work = unlimited;  ///< a unit is about what it takes to look at one node of a term
  std::int64_t bytes = unlimited;
};

inline constinit thread_local Resources resources_left;

/// Call it before the work. Work that is refused costs nothing.
inline void spend_work(std::uint64_t units) {
  if (static_cast<std::int64_t>(units) > resources_left.work) throw OverAllowance(Resource::work);
  resources_left.work -= static_cast<std::int64_t>(units);
}

inline void hold_bytes(std::int64_t bytes) {
  if (bytes > resources_left.bytes) throw OverAllowance(Resource::memory);
  resources_left.bytes -= bytes;
}

inline void release_bytes(std::int64_t bytes) noexcept { resources_left.bytes += bytes; }

/// While it lives, the thread may use at most this much more. What it uses also counts against any allowance
/// around it.
class Allowance {
 public:
  explicit Allowance(Resources most)
      : withheld_{std::max<std::int64_t>(resources_left.work - most.work, 0),
                  std::max<std::int64_t>(resources_left.bytes - most.bytes, 0)} {
    resources_left.work -= withheld_.work;
    resources_left.bytes -= withheld_.bytes;
  }
  Allowance(const Allowance&) = delete;
  Allowance& operator=(const Allowance&) = delete;
  ~Allowance() {
    resources_left.work += withheld_.work;
    resources_left.bytes += withheld_.bytes;
  }

 private:
  Resources withheld_;
};

}  // namespace kmachine
