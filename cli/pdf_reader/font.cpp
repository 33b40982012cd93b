#include "cli/pdf_reader/font.hpp"

#include <algorithm>
#include <cmath>

#include <qpdf/QUtil.hh>

namespace kmachine::pdf_reader {
namespace {

constexpr std::uint32_t last_code = 0xFFFF;
/// Names and texts are copied for each glyph on a page, so a long one must not multiply.
constexpr std::size_t longest_name = 48;

std::uint32_t as_code(double number) {
  return static_cast<std::uint32_t>(std::clamp<double>(number, 0, last_code));
}

std::string without_slash(const std::string& name) {
  return name.empty() ? "" : name.substr(1, longest_name);
}

std::string from_utf16(const std::string& bytes) {
  const std::string whole = bytes.size() == 1 ? '\0' + bytes : bytes.substr(0, longest_name);
  return QUtil::utf16_to_utf8("\xFE\xFF" + whole);
}

// <first> <last> <text of the first>  |  <first> <last> [<text> …]
void read_range(Font& font, Tokens& tokens, std::uint32_t first) {
  const std::uint32_t last = std::min(code_of(tokens.next().getValue()), last_code);
  Token token = tokens.next();
  if (!is_string(token)) {
    for (token = tokens.next(); is_string(token); token = tokens.next())
      font.glyphs[first++].unicode = from_utf16(token.getValue());
    return;
  }
  std::string text = token.getValue();
  for (std::uint32_t code = first; code <= last && !text.empty(); ++code) {
    font.glyphs[code].unicode = from_utf16(text);
    if (++text.back() == '\0' && text.size() > 1) ++text[text.size() - 2];
  }
}

void read_to_unicode(Font& font, const Object& map) {
  Tokens tokens(bytes_of(map));
  std::string section;
  for (Token token = tokens.next(); !is_end(token); token = tokens.next()) {
    if (is_word(token)) section = token.getValue();
    if (!is_string(token)) continue;
    const std::uint32_t code = code_of(token.getValue());
    if (section == "beginbfchar") font.glyphs[code].unicode = from_utf16(tokens.next().getValue());
    if (section == "beginbfrange") read_range(font, tokens, code);
  }
}

// A Type 1 font starts in clear text, with lines such as `dup 31 /follows put`.
void read_built_in_names(Font& font, const Object& file) {
  const std::string program = bytes_of(file);
  const std::size_t start = program.find("/Encoding");
  if (start == std::string::npos) return;
  Tokens tokens(program.substr(start, program.find("eexec", start) - start));
  for (Token token = tokens.next(); !is_end(token); token = tokens.next()) {
    if (token.getValue() != "dup") continue;
    const Token code = tokens.next();
    const Token name = tokens.next();
    if (is_number(code) && is_name(name))
      font.glyphs[as_code(std::strtod(code.getValue().c_str(), nullptr))].name =
          without_slash(name.getValue());
  }
}

void read_encoding(Font& font, const Object& dictionary) {
  constexpr std::uint32_t nonsymbolic = 32;
  Object encoding = entry(dictionary, "/Encoding");
  Object descriptor = entry(dictionary, "/FontDescriptor");
  const std::string base = name_of(encoding.isName() ? encoding : entry(encoding, "/BaseEncoding"));
  const bool is_standard =
      descriptor.isNull()
          ? font.name != "Symbol" && font.name != "ZapfDingbats"
          : (as_code(std::fmod(number_or(entry(descriptor, "/Flags"), 0), 256)) & nonsymbolic) != 0;
  // The standard encoding agrees with the other two on ASCII.
  const std::uint32_t end = !base.empty() ? 0x100 : is_standard ? 0x7F : 0;
  for (std::uint32_t code = ' '; code < end && !font.is_bitmap; ++code) {
    const std::string byte(1, static_cast<char>(code));
    font.glyphs[code].unicode =
        base == "/MacRomanEncoding" ? QUtil::mac_roman_to_utf8(byte) : QUtil::win_ansi_to_utf8(byte);
  }
  if (encoding.isNull()) read_built_in_names(font, entry(descriptor, "/FontFile"));
  std::uint32_t code = 0;
  for (Object& item : items_of(entry(encoding, "/Differences"))) {
    if (item.isName()) {
      font.glyphs[code++] = {without_slash(item.getName())};
    } else {
      code = as_code(number_or(item, 0));
    }
  }
}

void read_widths(Font& font, const Object& dictionary) {
  const std::vector<Object> matrix = items_of(entry(dictionary, "/FontMatrix"));
  const double unit = font.is_bitmap && !matrix.empty() ? std::abs(number_or(matrix[0], 0)) : 0.001;
  const std::vector<Object> widths = items_of(entry(dictionary, "/Widths"));
  std::uint32_t code = as_code(number_or(entry(dictionary, "/FirstChar"), 0));
  for (const Object& width : widths) font.glyphs[code++].width = number_or(width, 0) * unit;
  // The fonts that every viewer has may come with no widths. Text in them has its own spaces.
  if (widths.empty()) font.default_width = font.name.rfind("Courier", 0) == 0 ? 0.6 : 0.5;
}

// first [width …]  |  first last width
void read_composite_widths(Font& font, const Object& descendant) {
  font.default_width = number_or(entry(descendant, "/DW"), 1000) / 1000;
  std::vector<Object> items = items_of(entry(descendant, "/W"));
  for (std::size_t at = 0; at + 1 < items.size(); at += 2) {
    std::uint32_t code = as_code(number_or(items[at], 0));
    for (const Object& width : items_of(items[at + 1]))
      font.glyphs[code++].width = number_or(width, 0) / 1000;
    if (items[at + 1].isArray() || at + 2 == items.size()) continue;
    const std::uint32_t last = as_code(number_or(items[++at], 0));
    for (; code <= last; ++code) font.glyphs[code].width = number_or(items[at + 1], 0) / 1000;
  }
}

}  // namespace

std::uint32_t code_of(std::string_view bytes) {
  std::uint32_t code = 0;
  for (const char byte : bytes) code = code << 8U | static_cast<unsigned char>(byte);
  return code;
}

Font font_from(const Object& dictionary, std::size_t number) {
  Font font{without_slash(name_of(entry(dictionary, "/BaseFont"))),
            name_of(entry(dictionary, "/Subtype")) == "/Type3"};
  if (font.name.empty() || font.is_bitmap) font.name = "#" + std::to_string(number);
  if (const std::vector<Object> descendants = items_of(entry(dictionary, "/DescendantFonts"));
      !descendants.empty()) {
    font.code_size = 2;
    read_composite_widths(font, descendants[0]);
  } else {
    read_encoding(font, dictionary);
    read_widths(font, dictionary);
  }
  read_to_unicode(font, entry(dictionary, "/ToUnicode"));
  return font;
}

}  // namespace kmachine::pdf_reader
