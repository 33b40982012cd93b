#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace kmachine {

enum class Colour : std::uint8_t { off, on };

/// ANSI select-graphic-rendition codes, by what they are used for.
namespace ink {
inline constexpr std::string_view strong = "1";
inline constexpr std::string_view faint = "2";
inline constexpr std::string_view error = "1;31";
inline constexpr std::string_view good = "1;32";
inline constexpr std::string_view warning = "1;35";
inline constexpr std::string_view note = "1;36";
inline constexpr std::string_view name = "36";
}  // namespace ink

inline std::string paint(std::string_view text, std::string_view ink, Colour colour) {
  if (colour == Colour::off || text.empty()) return std::string(text);
  return std::string("\x1b[").append(ink).append("m").append(text).append("\x1b[0m");
}

}  // namespace kmachine
