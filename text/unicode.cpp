#include "text/unicode.hpp"

#include <algorithm>
#include <array>
#include <span>

namespace kmachine {
namespace {

struct Range {
  char32_t first;
  char32_t last;
};

bool within(std::span<const Range> ranges, char32_t code) {
  return std::any_of(ranges.begin(), ranges.end(),
                     [code](Range range) { return code >= range.first && code <= range.last; });
}

constexpr auto letters = std::to_array<Range>({{0xAA, 0xAA},
                                               {0xBA, 0xBA},
                                               {0xC0, 0xD6},
                                               {0xD8, 0xF6},
                                               {0xF8, 0x2AF},
                                               {0x386, 0x386},
                                               {0x388, 0x1FFF},
                                               {0x2113, 0x2113},
                                               {0x3040, 0xD7A3}});
constexpr auto double_width = std::to_array<Range>({{0x1100, 0x115F},
                                                    {0x2E80, 0xA4CF},
                                                    {0xAC00, 0xD7A3},
                                                    {0xF900, 0xFAFF},
                                                    {0xFF00, 0xFF60},
                                                    {0x1F300, 0x1FAFF}});

constexpr auto high_controls = std::to_array<Range>({{0x7F, 0x9F}, {0x202A, 0x202E}, {0x2066, 0x2069}});

}  // namespace

std::optional<Character> decode_utf8(std::string_view text) {
  if (text.empty()) return std::nullopt;
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return Character{lead, 1};
  if (lead < 0xC2 || lead > 0xF4) return std::nullopt;

  const std::size_t size = 2U + (lead >= 0xE0 ? 1U : 0U) + (lead >= 0xF0 ? 1U : 0U);
  if (text.size() < size) return std::nullopt;
  char32_t code = lead & (0x7FU >> size);
  for (std::size_t at = 1; at < size; ++at) {
    const auto byte = static_cast<unsigned char>(text[at]);
    if ((byte & 0xC0U) != 0x80) return std::nullopt;
    code = code << 6U | (byte & 0x3FU);
  }
  const bool overlong = (size == 3 && code < 0x800) || (size == 4 && code < 0x10000);
  const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
  if (overlong || surrogate || code > 0x10FFFF) return std::nullopt;
  return Character{code, size};
}

Character first_character(std::string_view text) {
  return decode_utf8(text).value_or(Character{replacement_character, 1});
}

std::u32string code_points(std::string_view text) {
  std::u32string codes;
  while (!text.empty()) {
    const Character next = first_character(text);
    codes += next.code;
    text.remove_prefix(next.size);
  }
  return codes;
}

void append_utf8(std::string& text, char32_t code) {
  if (is_ascii(code)) {
    text += static_cast<char>(code);
    return;
  }
  unsigned following = 1U + (code >= 0x800 ? 1U : 0U) + (code >= 0x10000 ? 1U : 0U);
  text += static_cast<char>((0xFF80U >> following) | (code >> (6 * following)));
  while (following-- > 0) text += static_cast<char>(0x80U | ((code >> (6 * following)) & 0x3FU));
}

bool is_letter(char32_t code) { return is_ascii(code) ? is_ascii_letter(code) : within(letters, code); }

std::size_t display_width(std::string_view text) {
  std::size_t width = 0;
  while (!text.empty()) {
    const auto [code, size] = first_character(text);
    if (!is_combining_mark(code)) width += !is_ascii(code) && within(double_width, code) ? 2U : 1U;
    text.remove_prefix(size);
  }
  return width;
}

std::string_view first_characters(std::string_view text, std::size_t count) {
  std::size_t end = 0;
  for (; end < text.size() && count > 0; --count) end += first_character(text.substr(end)).size;
  return text.substr(0, end);
}

std::string shortened(std::string_view text, std::size_t characters) {
  const std::string_view start = first_characters(text, characters);
  return std::string(start) + (start.size() < text.size() ? "…" : "");
}

std::string last_characters(std::string_view text, std::size_t count) {
  std::size_t start = text.size();
  while (start > 0 && count > 0) {
    --start;
    if (decode_utf8(text.substr(start))) --count;
  }
  return (start > 0 ? "…" : "") + std::string(text.substr(start));
}

std::vector<std::string> wrapped(std::string_view text, std::size_t width) {
  std::vector<std::string> lines;
  while (!text.empty()) {
    std::size_t end = 0;
    for (std::size_t used = 0; end < text.size();) {
      const std::size_t size = first_character(text.substr(end)).size;
      used += display_width(text.substr(end, size));
      if (used > width && end > 0) break;
      end += size;
    }
    const std::size_t space = end == text.size() ? std::string_view::npos : text.rfind(' ', end);
    if (space != std::string_view::npos && space > 0) end = space;
    lines.emplace_back(text.substr(0, end));
    text.remove_prefix(std::min(text.find_first_not_of(' ', end), text.size()));
  }
  return lines;
}

bool is_high_control(char32_t code) { return within(high_controls, code); }

std::string printable(std::string_view text) {
  constexpr char32_t control_pictures = 0x2400;
  std::string shown;
  for (const char32_t code : code_points(text)) {
    if (code == '\t' || code == '\n') {
      shown += ' ';
    } else if (code < ' ') {
      append_utf8(shown, control_pictures + code);
    } else {
      append_utf8(shown, is_high_control(code) ? replacement_character : code);
    }
  }
  return shown;
}

std::string ascii_lowercase(std::string_view text) {
  std::string lower(text);
  for (char& byte : lower) {
    if (byte >= 'A' && byte <= 'Z') byte = static_cast<char>(byte - 'A' + 'a');
  }
  return lower;
}

}  // namespace kmachine
