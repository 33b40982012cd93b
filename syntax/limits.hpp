#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

namespace kmachine {

inline constexpr std::size_t mebibyte = std::size_t{1} << 20;

/// How deep brackets may nest. It bounds the parser's recursion, so no flag raises it.
inline constexpr std::size_t max_nesting = 4000;
/// What that recursion takes in an unoptimised build.
inline constexpr std::size_t parser_stack_bytes = 100 * mebibyte;

struct Limits {
  std::size_t input_bytes = 16 * mebibyte;
  std::size_t integer_bits = 1'000'000;
  std::size_t memory_bytes = 2048 * mebibyte;
  std::size_t printed_state_bytes = mebibyte;
  std::optional<std::uint64_t> steps = std::nullopt;
};

}  // namespace kmachine
