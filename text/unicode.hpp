#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace kmachine {

inline constexpr char32_t replacement_character = 0xFFFD;

struct Character {
  char32_t code;
  std::size_t size;  ///< in bytes
};

/// The character that `text` starts with, or nothing if it does not start with valid UTF-8.
std::optional<Character> decode_utf8(std::string_view text);

/// As `decode_utf8`, with U+FFFD for a bad byte. The text is not empty.
Character first_character(std::string_view text);

std::u32string code_points(std::string_view text);
void append_utf8(std::string& text, char32_t code);

constexpr bool is_digit(char32_t code) { return code >= '0' && code <= '9'; }
constexpr bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }
constexpr bool is_ascii_letter(char32_t code) { return (code | 0x20U) >= 'a' && (code | 0x20U) <= 'z'; }
constexpr bool is_ascii_letter(char byte) { return is_ascii_letter(static_cast<char32_t>(byte)); }
constexpr bool is_ascii(char32_t code) { return code < 0x80; }
constexpr bool is_combining_mark(char32_t code) { return code >= 0x300 && code <= 0x36F; }

/// A letter of any script that names are likely to be written in.
bool is_letter(char32_t code);

/// The columns that text takes in a terminal.
std::size_t display_width(std::string_view text);

std::string_view first_characters(std::string_view text, std::size_t count);

/// The text, or its start and `…` if it has more than `characters` characters.
std::string shortened(std::string_view text, std::size_t characters);

/// The text, or `…` and its end if it has more than `count` characters.
std::string last_characters(std::string_view text, std::size_t count);

/// The text in lines of at most `width` columns, broken at spaces where it has them.
std::vector<std::string> wrapped(std::string_view text, std::size_t width);

/// DEL, the C1 controls, and the marks that reverse the direction of the text after them.
bool is_high_control(char32_t code);

/// The text with each control character made visible, so that it cannot drive a terminal.
std::string printable(std::string_view text);

std::string ascii_lowercase(std::string_view text);

}  // namespace kmachine
