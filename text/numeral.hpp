#pragma once

#include <charconv>
#include <cstdint>
#include <optional>
#include <string_view>

namespace kmachine {

/// However many there are, but not none.
inline bool is_all_digits(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

/// Nothing unless all of `text` is a decimal natural number that fits.
inline std::optional<std::uint64_t> number_in(std::string_view text) {
  std::uint64_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc{} && end == text.data() + text.size() ? std::optional(number) : std::nullopt;
}

}  // namespace kmachine
