#include "teaching/name_words.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "text/alphabets.hpp"
#include "text/unicode.hpp"

namespace kmachine::teach {
namespace {

/// It knows ASCII, Latin-1, Greek and Cyrillic, where each small letter is 32 places after its capital.
char32_t small_letter(char32_t code) {
  const bool is_capital = (code >= U'A' && code <= U'Z') || (code >= U'À' && code <= U'Þ') ||
                          (code >= U'Α' && code <= U'Ω') || (code >= U'А' && code <= U'Я');
  return is_capital ? code + 32 : code;
}

char32_t without_accent(char32_t code) {
  // Unicode does not count a stroke as an accent, but people who type these names do.
  constexpr std::u32string_view stroked = U"ŁłØøĐđı";
  constexpr std::u32string_view plain = U"LlOoDdi";
  if (const std::size_t at = stroked.find(code); at != std::u32string_view::npos) return plain[at];
  const std::optional<AccentedLetter> accented = split_accent(code);
  return accented ? static_cast<char32_t>(accented->base) : code;
}

}  // namespace

std::vector<std::string> name_words(std::string_view name, Accents accents) {
  std::vector<std::string> words(1);
  for (const char32_t code : code_points(name)) {
    if (is_combining_mark(code)) continue;
    if (!is_letter(code) && !is_digit(code)) {
      if (!words.back().empty()) words.emplace_back();
    } else if (is_ascii(code) || accents == Accents::dropped) {
      append_utf8(words.back(), small_letter(without_accent(code)));
    }
  }
  if (words.back().empty()) words.pop_back();
  return words;
}

std::string plain_name(std::string_view name, std::string_view separator) {
  return fmt::format("{}", fmt::join(name_words(name), separator));
}

bool is_account_number(std::string_view word) {
  constexpr std::ptrdiff_t fewest_digits = 4;
  return std::count_if(word.begin(), word.end(), [](char byte) { return is_digit(byte); }) >= fewest_digits;
}

}  // namespace kmachine::teach
