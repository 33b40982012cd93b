#include "text/decoding.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "text/alphabets.hpp"
#include "text/code_pages.hpp"
#include "text/diagnostic.hpp"
#include "text/messages.hpp"
#include "text/unicode.hpp"

namespace kmachine {
namespace {

using namespace std::string_view_literals;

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

bool is_one_of(char32_t code, std::u32string_view codes) {
  return codes.find(code) != std::u32string_view::npos;
}

/// The plain letter or digit for one of Unicode's mathematical alphabets, such as `𝐱`, `𝜆`, `𝟸` or `ℕ`.
std::optional<char32_t> unstyled(char32_t code) {
  constexpr char32_t latin = 0x1D400;  // thirteen alphabets, each A…Z a…z
  constexpr char32_t greek = 0x1D6A8;  // five of these
  constexpr std::u32string_view greek_letters = U"ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΘΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂εθκφρπ";
  constexpr char32_t digits = 0x1D7CE;  // five sets
  // These were in Unicode before the alphabets, which have gaps for them.
  constexpr std::u32string_view older = U"ℎℬℰℱℋℐℒℳℛℯℊℴℭℌℑℜℨℂℍℕℙℚℝℤ";
  constexpr std::u32string_view plain = U"hBEFHILMRegoCHIRZCHNPQRZ";
  if (code >= latin && code < latin + 13 * 52) {
    const char32_t letter = (code - latin) % 52;
    return letter < 26 ? U'A' + letter : U'a' + letter - 26;
  }
  if (code >= greek && code < greek + 5 * greek_letters.size())
    return greek_letters[(code - greek) % greek_letters.size()];
  if (code >= digits && code < digits + 5 * 10) return U'0' + (code - digits) % 10;
  if (const std::size_t at = older.find(code); at != std::u32string_view::npos) return plain[at];
  return std::nullopt;
}

/// Word keeps a character of the Symbol or Wingdings font as U+F000 plus its place in the font. Where the two
/// fonts differ, this gives the one that a derivation would use.
std::optional<char32_t> from_symbol_font(char32_t code) {
  constexpr char32_t first = 0xF000;
  // The arrows from 0xDF to 0xF0 are those that Word makes of `-->` and `==>`, and 0x6F to 0x72 are boxes.
  constexpr std::u32string_view places =
      U"\xAE\xAC\xDE\xDC\xDB\xAF\xE0\xDF\xE8\xE7\xF0\xF3\x6F\x70\x71\x72\xA8\x7F\xFF\xC6\xD8\xD9\xDA\xA3\xB3"
      U"\xB9\xBA"
      U"\xB4\xD7\xB8\xE1\xF1\xA2\xBC\xB7\xA7\xFC\x61\x62\x65\x6C\x6D\x73\x74\x47";
  constexpr std::u32string_view symbols = U"→←⇒⇐⇔↓→←⇒⇐⇒⇔□□□□□□□∅¬∧∨≤≥≠≡×·÷⟨⟩'…••✓αβελμστΓ";
  static_assert(places.size() == symbols.size());
  if (code < first || code > first + 0xFF) return std::nullopt;
  if (const std::size_t at = places.find(code - first); at != std::u32string_view::npos) return symbols[at];
  if (is_one_of(code - first, U" !#%&()*+,-./0123456789:;<=>?[]_{|}")) return code - first;
  return std::nullopt;
}

/// Joiners, marks of direction, soft hyphens, variation selectors, and the invisible operators of MathML.
bool is_invisible(char32_t code) {
  return (code >= 0x200B && code <= 0x200F) || (code >= 0x2060 && code <= 0x2064) ||
         (code >= 0xFE00 && code <= 0xFE0F) || is_one_of(code, U"\uFEFF\u00AD\u034F");
}

/// What a person sees in a character that a typesetter or a word processor put there.
std::u32string as_typed(char32_t code) {
  constexpr char32_t full_width = 0xFF01;
  if (const std::optional<char32_t> plain = unstyled(code)) return {*plain};
  if (const std::optional<char32_t> symbol = from_symbol_font(code)) return {*symbol};
  if (code >= full_width && code <= 0xFF5E) return {U'!' + code - full_width};
  if (code >= U'₀' && code <= U'₉') return {U'0' + code - U'₀'};
  if ((code >= 0x2000 && code <= 0x200A) || is_one_of(code, U"\u00A0\u202F\u205F\u3000")) return U" ";
  if (is_invisible(code)) return U"";
  if (is_one_of(code, U"\u0085\u2028\u2029")) return U"\n";
  if (is_one_of(code, U"‘’′´ʼ")) return U"'";
  switch (code) {
    case U'″': return U"''";
    case U'‴': return U"'''";
    case U'ﬀ': return U"ff";
    case U'ﬁ': return U"fi";
    case U'ﬂ': return U"fl";
    case U'ﬃ': return U"ffi";
    case U'ﬄ': return U"ffl";
    case U'ᵦ': return U"β";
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

/// Text taken from a PDF by TeX may have byte 0x1F for `≻`, and then it has a zero byte for each minus sign.
/// Other control bytes, or two zeros together, show a file that is not text.
bool has_zero_for_minus(std::u32string_view codes) {
  return is_one_of(0x1F, codes) && codes.find(U"\0\0"sv) == std::u32string_view::npos &&
         codes.find_first_of(U"\x05\x06\x07\x08\x7F") == std::u32string_view::npos;
}

std::string normalised(std::u32string_view codes) {
  constexpr char32_t dos_end_of_file = 0x1A;
  if (codes.ends_with(dos_end_of_file)) codes.remove_suffix(1);
  if (is_one_of(0, codes) && !has_zero_for_minus(codes)) throw Failure::bad_input(say::is_binary());
  std::string text;
  text.reserve(codes.size());
  for (std::size_t at = 0; at < codes.size(); ++at) {
    const char32_t code = codes[at] == 0 ? U'−' : codes[at];
    const std::u32string_view after = codes.substr(at + 1);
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

std::string decode(std::string_view bytes) {
  refuse_documents(bytes);
  // Most LaTeX is plain ASCII, which every encoding reads alike.
  const auto is_plain = [](char byte) {
    return (byte >= ' ' && byte <= '~') || byte == '\n' || byte == '\t';
  };
  if (std::all_of(bytes.begin(), bytes.end(), is_plain)) return std::string(bytes);
  const std::optional<WideEncoding> wide = wide_encoding_of(bytes);
  return normalised(wide ? decode_wide(bytes, *wide) : decode_bytes(bytes));
}

}  // namespace kmachine
