#include "text/code_pages.hpp"

#include <algorithm>
#include <array>

#include "text/unicode.hpp"

namespace kmachine {
namespace {

/// The characters of the bytes from 0x80 on.
using CodePage = std::u32string_view;

constexpr CodePage windows_1252 =
    U"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ"
    U"\u00A0¡¢£¤¥¦§¨©ª«¬\u00AD®¯°±²³´µ¶·¸¹º»¼½¾¿"
    U"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß"
    U"àáâãäåæçèéêëìíîïðñòóôõö÷øùúûüýþÿ";
constexpr CodePage mac_roman =
    U"ÄÅÇÉÑÖÜáàâäãåçéèêëíìîïñóòôöõúùûü"
    U"†°¢£§•¶ß®©™´¨≠ÆØ∞±≤≥¥µ∂∑∏π∫ªºΩæø"
    U"¿¡¬√ƒ≈∆«»…\u00A0ÀÃÕŒœ–—“”‘’÷◊ÿŸ⁄€‹›ﬁﬂ"
    U"‡·‚„‰ÂÊÁËÈÍÎÏÌÓÔ\uF8FFÒÚÛÙıˆ˜¯˘˙˚¸˝˛ˇ";
constexpr CodePage cp850 =
    U"ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒ"
    U"áíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐"
    U"└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀"
    U"ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00AD±‗¾¶§÷¸°¨·¹³²■\u00A0";

bool is_in(char32_t code, std::u32string_view codes) { return codes.find(code) != std::u32string_view::npos; }

/// How much a character between these two speaks for the code page that gives it: from -1 to 2.
int likelihood(char32_t before, char32_t code, char32_t after) {
  const int letters_beside = static_cast<int>(is_letter(before)) + static_cast<int>(is_letter(after));
  const bool is_between_operands =
      letters_beside + (is_digit(before) ? 1 : 0) + (is_digit(after) ? 1 : 0) == 2;
  // Mac Roman has `ñ` where Windows has the dash of `n–1`.
  if (code == U'ñ') return is_in(before, U"aeiouAEIOU") && is_in(after, U"aeiouáéíóú") ? 2 : -1;
  if (is_in(code, U"áéíóúü")) return letters_beside > 0 ? letters_beside : -1;
  if (is_in(code, U"ÁÉÍÓÚÑ")) return before >= 'a' && before <= 'z' ? -1 : std::min(letters_beside, 1);
  if (is_in(code, U"¬¿¡“‘«")) return !is_letter(before) && (is_letter(after) || after == '(') ? 2 : 0;
  if (is_in(code, U"≤≥≠×÷·")) return is_between_operands || (before == ' ' && after == ' ') ? 1 : 0;
  // CP850 has `á` where Windows has a hard space, which pasting puts beside any word.
  if (code == U'\u00A0') return std::max(letters_beside, 1);
  if (is_in(code, U"’”»–—…•")) return 1;
  return is_letter(code) ? 0 : -1;
}

struct Reading {
  std::u32string codes = {};
  std::ptrdiff_t likelihood = 0;
  bool is_all_utf8 = true;
};

Reading read_as(std::string_view bytes, CodePage page) {
  const auto first_of = [&](std::string_view text) {
    if (const std::optional<Character> character = decode_utf8(text)) return *character;
    return Character{text.empty() ? U' ' : page[static_cast<unsigned char>(text[0]) - 0x80U], 1};
  };
  Reading reading;
  reading.codes.reserve(bytes.size());
  while (!bytes.empty()) {
    const auto [code, size] = first_of(bytes);
    bytes.remove_prefix(size);
    if (size == 1 && !is_ascii(code)) {
      reading.is_all_utf8 = false;
      reading.likelihood +=
          likelihood(reading.codes.empty() ? U' ' : reading.codes.back(), code, first_of(bytes).code);
    }
    reading.codes += code;
  }
  return reading;
}

/// UTF-8 that an editor took for Windows-1252 and saved again has `â‰»` for `≻`. This gives the character
/// that such a sequence at the start of `codes` stood for, and the length of the sequence.
std::optional<Character> twice_encoded(std::u32string_view codes) {
  if (!is_in(codes[0], U"ÂÃÎÏâïð")) return std::nullopt;
  std::string bytes;
  for (const char32_t code : codes.substr(0, 4)) {
    const std::size_t place = code <= 0xFF ? code - 0x80 : windows_1252.find(code);
    if (is_ascii(code) || place == std::u32string_view::npos) break;
    bytes += static_cast<char>(0x80 + place);
  }
  return decode_utf8(bytes);
}

std::u32string encoded_once(std::u32string_view codes) {
  std::u32string mended;
  while (!codes.empty()) {
    const Character character = twice_encoded(codes).value_or(Character{codes[0], 1});
    mended += character.code;
    codes.remove_prefix(character.size);
  }
  return mended;
}

}  // namespace

std::u32string decode_bytes(std::string_view bytes) {
  Reading best = read_as(bytes, windows_1252);
  if (best.is_all_utf8) return encoded_once(best.codes);
  for (const CodePage page : {mac_roman, cp850}) {
    if (Reading other = read_as(bytes, page); other.likelihood > best.likelihood) best = std::move(other);
  }
  return std::move(best.codes);
}

}  // namespace kmachine
