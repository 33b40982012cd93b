#pragma once

#include <charconv>
#include <cstdint>
#include <optional>
#include <string_view>

namespace kmachine {

/// Nothing unless all of `text` is a decimal natural number that fits.
inline std::optional<std::uint64_t> number_in(std::string_view text) {
  std::uint64_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc{} && end == text.data() + text.size() ? std::optional(number) : std::nullopt;
}

}  // namespace kmachine
