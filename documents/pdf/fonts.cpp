#include "documents/pdf/fonts.hpp"

#include <array>
#include <cmath>
#include <tuple>

#include "documents/pdf/bitmap_fonts.hpp"
#include "text/decoding.hpp"
#include "text/words.hpp"

namespace kmachine::documents::pdf {
namespace {

/// Symbols that are read as one, which is the last of each group. They agree with `tex_commands.cpp`.
constexpr auto synonyms = std::to_array<std::u32string_view>(
    {U"≽⪰≻",  U"≼⪯≺", U"⋘⪻≪", U"⊳▹▷",     U"⊲◃◁", U"◂◀",  U"⋄◇♢♦◊◻☐▢⬜◽□", U"⌀∅",  U"⟶⇝↪↣⇀⤳⇢→", U"⟼↦",
     U"⟹⟾⤇⇒", U"⟵←",  U"≅≡",  U"⇋≜≐≝⇔⟺⇌", U"⩽≦≤", U"⩾≧≥", U"×∗⋆⋅∙*",      U"÷∕/", U"−‐‑-",     U"⋯⋮⋱…",
     U"∣|",   U"∶:",  U"⟦[",  U"⟧]",      U"∴✓",  U"␣_",  U"∆Δ",          U"ϕφ",  U"ǫε",       U"⏞⏟"});

bool has_part(std::string_view name, std::string_view parts) {
  const std::vector<std::string_view> each = split(parts);
  return std::any_of(each.begin(), each.end(),
                     [&](std::string_view part) { return name.find(part) != std::string_view::npos; });
}

bool is_math_letter(char32_t code) { return (code >= 0x1D434 && code <= 0x1D49B) || code == U'ℎ'; }

bool is_unprintable(char32_t code) { return code < ' ' || is_high_control(code); }

/// The text as it would be typed, or `unknown_glyph`.
std::string plain_text_of(std::u32string_view codes) {
  std::string text;
  if (codes == U"\t") return " ";
  if (codes.empty() || std::any_of(codes.begin(), codes.end(), is_unprintable)) codes = U"\uFFFD";
  for (const char32_t code : codes) append_utf8(text, code);
  // An acute accent would be taken for an apostrophe.
  if (text == "´") return text;
  std::string plain;
  for (char32_t code : code_points(decode(text))) {
    const bool is_private = (code >= 0xE000 && code <= 0xF8FF) || code >= 0xF0000;
    if (is_private || is_unprintable(code)) return "\uFFFD";
    for (const std::u32string_view group : synonyms) {
      if (group.find(code) != std::u32string_view::npos) code = group.back();
    }
    append_utf8(plain, code);
  }
  return plain == "≔" ? ":=" : plain == "↠" ? "→*" : plain;
}

/// What the file says that a glyph is. Its name comes from the font's maker, and so is the surer.
std::u32string stated_text(const PdfGlyph& glyph) {
  const std::string named = text_of_name(glyph.name);
  return code_points(named.empty() ? glyph.unicode : named);
}

/// Programs that do not know what a glyph is give its code for its text.
bool is_described(const PdfGlyph& glyph) {
  const std::u32string text = stated_text(glyph);
  return !text.empty() && text != std::u32string(1, glyph.code);
}

template <class Test>
std::size_t count_glyphs(const Fonts::Font& font, Test test) {
  return static_cast<std::size_t>(std::count_if(font.glyphs.begin(), font.glyphs.end(),
                                                [&](const auto& glyph) { return test(*glyph.first); }));
}

/// A program that saves a PDF again may give the glyphs new codes.
bool is_renumbered(const Fonts::Font& font, Encoding encoding) {
  const std::size_t against = count_glyphs(font, [&](const PdfGlyph& glyph) {
    const std::u32string listed(1, character_in(encoding, glyph.code));
    if (!is_described(glyph)) return false;
    const std::string stated = plain_text_of(stated_text(glyph));
    // Ghostscript's map has each of these two triangles for the other.
    return stated != plain_text_of(listed) &&
           !(is_among(stated, "▷ ◁") && is_among(plain_text_of(listed), "▷ ◁"));
  });
  return 2 * against > font.glyphs.size();
}

bool has_one_width(const Fonts::Font& font) {
  constexpr std::size_t enough_letters = 6;
  std::vector<float> widths;
  for (const auto& [drawn, glyph] : font.glyphs) {
    if (is_ascii_letter(glyph.sign.code)) widths.push_back(drawn->width / drawn->size);
  }
  return widths.size() >= enough_letters && std::all_of(widths.begin(), widths.end(), [&](float width) {
           return std::abs(width - widths[0]) < 0.005F;
         });
}

void set_text(Fonts::Meaning& meaning, std::u32string_view text) {
  // Word gives each letter of an equation twice.
  if (text.size() == 2 && text[0] == text[1] && text[0] > 0xFFFF) text.remove_suffix(1);
  meaning.sign.text = plain_text_of(text);
  if (!meaning.sign.text.empty()) meaning.sign.code = first_character(meaning.sign.text).code;
  if (!text.empty() && is_math_letter(text[0])) meaning.sign.face = Face::math;
}

void set_style(Fonts::Font& font, std::string_view name, Encoding encoding) {
  Face face = Face::upright;
  if (has_part(name, "ital oblique cmti cmsl cmbxti ecti sfti sfsl")) face = Face::italic;
  if (encoding == Encoding::oml) face = Face::math;
  if (has_part(name, "mono monl courier cursor consol cmtt cmsltt cmitt ectt sftt txtt") ||
      has_one_width(font))
    face = Face::mono;
  const bool is_bold = has_part(name, "bold -medi bx cmb10 ecsx sfsx");
  for (auto& [drawn, glyph] : font.glyphs) {
    if (glyph.sign.face == Face::upright) glyph.sign.face = face;
    if (glyph.sign.code == '.' && has_part(name, "math")) glyph.sign.face = Face::math;
    glyph.sign.is_bold = is_bold;
  }
}

/// Gives the font's encoding.
Encoding identify_named(Fonts::Font& font, std::string_view full_name) {
  const std::string name = ascii_lowercase(full_name.substr(full_name.find('+') + 1));
  Encoding encoding = encoding_of(name);
  // The names of strokes, such as `a40`, may be mistaken for those of dingbats.
  if (encoding != Encoding::none && encoding != Encoding::strokes && is_renumbered(font, encoding))
    encoding = Encoding::none;
  for (auto& [drawn, glyph] : font.glyphs) {
    const char32_t listed = character_in(encoding, drawn->code);
    const bool trusts_file = encoding == Encoding::none || (listed == unknown_glyph && is_described(*drawn));
    set_text(glyph, trusts_file ? stated_text(*drawn) : std::u32string(1, listed));
    glyph.height_of_origin = height_of_origin(encoding, drawn->code);
  }
  set_style(font, name, encoding);
  return encoding;
}

void identify_bitmap(Fonts::Font& font, BitmapContext& context) {
  BitmapFont bitmap;
  for (const auto& [drawn, glyph] : font.glyphs) {
    bitmap.widths[drawn->code] = drawn->width;
    bitmap.size = std::max(bitmap.size, drawn->size);
  }
  const Recognition found = recognise(bitmap, context);
  const Encoding encoding = found.fonts.empty() ? Encoding::none : found.fonts[0]->encoding;
  if (2 * count_glyphs(font, is_described) > font.glyphs.size() &&
      (found.fonts.empty() || is_renumbered(font, encoding))) {
    identify_named(font, "");
    return;
  }
  for (auto& [drawn, glyph] : font.glyphs) {
    const char32_t listed = found.character(drawn->code);
    set_text(glyph, listed == unknown_glyph && is_described(*drawn) ? stated_text(*drawn)
                                                                    : std::u32string(1, listed));
    glyph.height_of_origin = height_of_origin(encoding, drawn->code);
  }
  set_style(font, found.fonts.empty() ? "" : found.fonts[0]->name, encoding);
  font.size = found.size;
  // No real file has so many, and each is compared with those before it.
  constexpr std::size_t most_fonts = 200;
  if (!found.fonts.empty() && context.found.size() < most_fonts) context.found.push_back(found);
}

bool is_on_paper(const PdfGlyph& glyph) {
  constexpr float furthest = 1e6F;
  return std::abs(glyph.x) < furthest && std::abs(glyph.y) < furthest && std::abs(glyph.width) < furthest &&
         glyph.size > 0 && glyph.size < furthest;
}

}  // namespace

Fonts::Fonts(const std::vector<PdfPage>& pages) {
  for (const PdfPage& page : pages) {
    for (const PdfGlyph& glyph : page.glyphs) {
      if (!is_on_paper(glyph)) continue;
      Font& font = fonts_[glyph.font];
      ++font.uses;
      font.glyphs.try_emplace(&glyph);
    }
  }
  BitmapContext context;
  std::vector<std::tuple<std::size_t, std::string_view, Font*>> nameless;
  for (auto& [name, font] : fonts_) {
    are_of_a_browser_ = are_of_a_browser_ || has_part(name, "KaTeX MathJax MJX");
    if (font.glyphs.begin()->first->bitmap) {
      nameless.emplace_back(font.uses, name, &font);
    } else if (identify_named(font, name) == Encoding::oms) {
      context.has_named_math = true;
    }
  }
  // The font that is used most tells the sizes of the others.
  std::sort(nameless.rbegin(), nameless.rend());
  for (const auto& [uses, name, font] : nameless) identify_bitmap(*font, context);
}

std::vector<Sign> Fonts::signs_of(const PdfPage& page) const {
  std::vector<Sign> signs;
  signs.reserve(page.glyphs.size());
  for (const PdfGlyph& glyph : page.glyphs) {
    if (!is_on_paper(glyph)) continue;
    const Font& font = fonts_.at(glyph.font);
    const Meaning& meaning = font.glyphs.at(&glyph);
    if (meaning.sign.text.empty()) continue;
    Sign& sign = signs.emplace_back(meaning.sign);
    sign.size = font.size > 0 ? font.size : glyph.size;
    sign.x = glyph.x;
    sign.y = glyph.y - meaning.height_of_origin * sign.size;
    sign.width = glyph.width;
  }
  return signs;
}

}  // namespace kmachine::documents::pdf
