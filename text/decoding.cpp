#include "text/decoding.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "text/alphabets.hpp"
#include "text/diagnostic.hpp"
#include "text/messages.hpp"
#include "text/unicode.hpp"

namespace kmachine {
namespace {

using namespace std::string_view_literals;

struct WideEncoding {
  std::string_view byte_order_mark;
  std::size_t unit_size;
  bool big_endian;
};

constexpr WideEncoding utf16_little{"\xFF\xFE"sv, 2, false};
constexpr WideEncoding utf16_big{"\xFE\xFF"sv, 2, true};
constexpr WideEncoding utf32_little{"\xFF\xFE\0\0"sv, 4, false};
constexpr WideEncoding utf32_big{"\0\0\xFE\xFF"sv, 4, true};

void refuse_documents(std::string_view bytes) {
  if (bytes.starts_with("%PDF-")) throw Failure::bad_input(say::is_pdf());
  if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xD0\xCF\x11\xE0") ||
      bytes.starts_with("{\\rtf")) {
    throw Failure::bad_input(say::is_word_document());
  }
}

std::optional<WideEncoding> wide_encoding_of(std::string_view bytes) {
  for (const WideEncoding& encoding : {utf32_little, utf32_big, utf16_little, utf16_big}) {
    if (bytes.starts_with(encoding.byte_order_mark)) return encoding;
  }
  // With no mark, UTF-16 shows by the zero half of each ASCII character.
  std::array<std::size_t, 2> zeros{};
  for (std::size_t at = 0; at < bytes.size(); ++at) zeros.at(at % 2) += bytes[at] == '\0' ? 1U : 0U;
  const auto dominates = [&](std::size_t many, std::size_t few) {
    return many > 4 * few && many * 5 > bytes.size();
  };
  if (dominates(zeros[1], zeros[0])) return utf16_little;
  if (dominates(zeros[0], zeros[1])) return utf16_big;
  return std::nullopt;
}

std::u32string decode_wide(std::string_view bytes, const WideEncoding& encoding) {
  const auto is_surrogate = [](char32_t unit) { return unit >= 0xD800 && unit <= 0xDFFF; };
  std::u32string codes;
  for (; bytes.size() >= encoding.unit_size; bytes.remove_prefix(encoding.unit_size)) {
    char32_t unit = 0;
    for (std::size_t at = 0; at < encoding.unit_size; ++at) {
      unit = unit << 8U |
             static_cast<unsigned char>(bytes[encoding.big_endian ? at : encoding.unit_size - 1 - at]);
    }
    if (unit >> 10U == 0x37 && !codes.empty() && codes.back() >> 10U == 0x36) {
      codes.back() = 0x10000 + ((codes.back() & 0x3FFU) << 10U) + (unit & 0x3FFU);
    } else {
      codes += unit > 0x10FFFF ? replacement_character : unit;
    }
  }
  std::replace_if(codes.begin(), codes.end(), is_surrogate, replacement_character);
  return codes;
}

// A byte that is not part of valid UTF-8 is Windows-1252, so a file edited under both still reads.
std::u32string decode_narrow(std::string_view bytes) {
  constexpr std::u32string_view windows_80_to_9f =
      U"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
  std::u32string codes;
  while (!bytes.empty()) {
    const auto byte = static_cast<unsigned char>(bytes[0]);
    const std::optional<Character> character = decode_utf8(bytes);
    if (character) {
      codes += character->code;
    } else {
      codes += byte < 0xA0 ? windows_80_to_9f[byte - 0x80U] : char32_t{byte};
    }
    bytes.remove_prefix(character ? character->size : 1);
  }
  return codes;
}

bool is_one_of(char32_t code, std::u32string_view codes) {
  return codes.find(code) != std::u32string_view::npos;
}

/// What a person sees in a character that a typesetter or a word processor put there.
std::u32string as_typed(char32_t code) {
  constexpr char32_t styled_letters = 0x1D400;  // 𝐀…𝐳, 𝐴…𝑧 and eleven more alphabets
  constexpr char32_t italic_greek = 0x1D6FC;
  constexpr char32_t full_width = 0xFF01;
  if (code >= styled_letters && code < styled_letters + 13 * 52) {
    const char32_t letter = (code - styled_letters) % 52;
    return {letter < 26 ? U'A' + letter : U'a' + letter - 26};
  }
  if (code >= italic_greek && code < italic_greek + 25) return {U'α' + code - italic_greek};
  if (code >= full_width && code <= 0xFF5E) return {U'!' + code - full_width};
  if (code >= U'₀' && code <= U'₉') return {U'0' + code - U'₀'};
  if ((code >= 0x2000 && code <= 0x200A) || is_one_of(code, U"\u00A0\u202F\u205F\u3000")) return U" ";
  if (is_one_of(code, U"\uFEFF\u00AD\u200B\u200C\u200D\u200E\u200F\u2060\u2061\uFE0E\uFE0F")) return U"";
  if (is_one_of(code, U"\u0085\u2028\u2029")) return U"\n";
  if (is_one_of(code, U"‘’′´ʼ")) return U"'";
  switch (code) {
    case U'″': return U"''";
    case U'‴': return U"'''";
    case U'ﬀ': return U"ff";
    case U'ﬁ': return U"fi";
    case U'ﬂ': return U"fl";
    case U'ℎ': return U"h";
    case 0xB5: return U"μ";
    case U'ϵ': return U"ε";
    default: return {code};
  }
}

/// The length of the `ESC [ 1 ; 31 m` at the start of the text, as in output kept from a terminal; or 0.
std::size_t length_of_colour_code(std::u32string_view codes) {
  if (!codes.starts_with(U"\x1B[")) return 0;
  const std::size_t end = codes.find_first_not_of(U"0123456789;", 2);
  return end != std::u32string_view::npos && codes[end] == 'm' ? end + 1 : 0;
}

std::string normalised(std::u32string_view codes) {
  constexpr char32_t dos_end_of_file = 0x1A;
  if (codes.ends_with(dos_end_of_file)) codes.remove_suffix(1);
  std::string text;
  for (std::size_t at = 0; at < codes.size(); ++at) {
    const char32_t code = codes[at];
    const std::u32string_view after = codes.substr(at + 1);
    if (code == 0) throw Failure::bad_input(say::is_binary());
    if (const std::size_t colour = length_of_colour_code(codes.substr(at))) {
      at += colour - 1;
    } else if (code == '\r') {
      // A file converted twice ends its lines in CR CR LF.
      if (!after.starts_with(U'\n') && !after.starts_with(U"\r\n")) text += '\n';
    } else if (code == '\f' || code == '\v') {
      text += ' ';
    } else if (is_ascii(code)) {
      text += static_cast<char>(code);
    } else if (const auto accented =
                   text.empty() ? std::nullopt : compose(static_cast<unsigned char>(text.back()), code)) {
      text.pop_back();
      append_utf8(text, *accented);
    } else {
      for (const char32_t typed : as_typed(code)) append_utf8(text, typed);
    }
  }
  return text;
}

}  // namespace

std::string decode(std::string_view bytes) {
  refuse_documents(bytes);
  const std::optional<WideEncoding> wide = wide_encoding_of(bytes);
  return normalised(wide ? decode_wide(bytes, *wide) : decode_narrow(bytes));
}

}  // namespace kmachine
