#include "documents/pdf/encodings.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <unordered_map>

#include "text/alphabets.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::documents::pdf {
namespace {

// Each line has 64 codes. U+200B is for what is not read, such as a piece of a brace that spans several
// lines.
// clang-format off
// NOLINTBEGIN(modernize-raw-string-literal)
constexpr std::u32string_view ot1_table =
    U"ΓΔΘΛΞΠΣΥΦΨΩﬀﬁﬂﬃﬄıȷ`´ˇ˘¯˚¸ßæœøÆŒØ�!”#$%&’()*+,-./0123456789:;¡=¿?"
    U"@ABCDEFGHIJKLMNOPQRSTUVWXYZ[“]ˆ˙‘abcdefghijklmnopqrstuvwxyz–—˝˜¨";
constexpr std::u32string_view typewriter_table =
    U"ΓΔΘΛΞΠΣΥΦΨΩ↑↓'¡¿ıȷ`´ˇ˘¯˚¸ßæœøÆŒØ !\"#$%&'()*+,-./0123456789:;<=>?"
    U"@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_`abcdefghijklmnopqrstuvwxyz{|}~¨";
constexpr std::u32string_view t1_table =
    U"`´ˆ˜¨˝˚ˇ˘¯˙¸˛‚‹›“”„«»–—\u200B�ıȷﬀﬁﬂﬃﬄ !\"#$%&'()*+,-./0123456789:;<=>?"
    U"@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_`abcdefghijklmnopqrstuvwxyz{|}~-"
    U"�������������������������������§�����������������������������¡¿£"
    U"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖŒØÙÚÛÜÝÞßàáâãäåæçèéêëìíîïðñòóôõöœøùúûüýþÿ";
constexpr std::u32string_view oml_table =
    U"ΓΔΘΛΞΠΣΥΦΨΩαβγδεζηθικλμνξπρστυφχψωεθπρςφ↼↽⇀⇁˓�▷◁0123456789.,</>⋆"
    U"∂ABCDEFGHIJKLMNOPQRSTUVWXYZ♭♮♯⌣⌢ℓabcdefghijklmnopqrstuvwxyzıȷ℘\u20D7�";
constexpr std::u32string_view oms_table =
    U"−·×∗÷⋄±∓⊕⊖⊗⊘⊙◯∘•≍≡⊆⊇≤≥⪯⪰∼≈⊂⊃≪≫≺≻←→↑↓↔↗↘≃⇐⇒⇑⇓⇔↖↙∝′∞∈∋△▽\u0338⊦∀∃¬∅ℜℑ⊤⊥"
    U"ℵABCDEFGHIJKLMNOPQRSTUVWXYZ∪∩⊎∧∨⊢⊣⌊⌋⌈⌉{}⟨⟩|‖↕⇕\\≀√⨿∇∫⊔⊓⊑⊒§†‡¶♣♢♡♠";
constexpr std::u32string_view omx_table =
    U"()[]⌊⌋⌈⌉{}⟨⟩��/\\()()[]⌊⌋⌈⌉\u200B\u200B⟨⟩/\\()[]⌊⌋⌈⌉\u200B\u200B⟨⟩/\\/\\��������\u200B\u200B\u200B\u200B\u200B\u200B\u200B�"
    U"����⟨⟩����������������������������ˆˆˆ˜˜˜[]⌊⌋⌈⌉{}����������⏟⏟⏟⏟��";


/// Of the other fonts, only the symbols that homework is likely to use.
struct Symbols {
  Encoding encoding;
  std::string_view codes;
  std::u32string_view characters;
};
constexpr auto symbols = std::to_array<Symbols>({
    {Encoding::ts1, "\x18\x19\x24\x27\x2A\x2F\x3C\x3D\x3E\x60\x84\x88\xA7\xAA\xAC\xB0\xB6\xB7\xBA\xD6\xF6", U"←→$'*/⟨−⟩`†•§ª¬°¶·º×÷"},
    {Encoding::ams_a, "\x03\x04\x06\x0A\x0B\x10\x1A\x20\x29\x2C\x34\x35\x36\x3C\x3D\x3E\x42\x43\x49\x4A\x58\x6E\x6F", U"□■◊⇌⇋↠↣⇝∴≜≼≦⩽≽≧⩾▷◁▶◀✓⋘⋙"},
    {Encoding::ams_b, "\x3F", U"∅"},
    {Encoding::lasy, "\x01\x03\x32\x33\x3B", U"◁▷□◇⇝"},
    {Encoding::stmary, "\x01\x4A\x4B", U"→⟦⟧"},
});
// NOLINTEND(modernize-raw-string-literal)

struct Family {
  Encoding encoding;
  std::string_view prefixes;
};
/// The first that fits a font's name counts.
constexpr auto families = std::to_array<Family>({
    {Encoding::other_symbols, "txsyc pxsyc ntxsyc txexa pxexa mnsymbol fdsymbol tex-math xyatip xybtip xydash xycm lcircle"},
    {Encoding::ams_a, "msam txsya pxsya"},
    {Encoding::ams_b, "msbm txsyb pxsyb"},
    {Encoding::oml, "cmmi lmmathitalic rtxmi rpxmi rtxbmi rpxbmi newtxmi newpxmi"},
    {Encoding::oms, "cmsy cmbsy lmmathsymbols txsy pxsy txbsy pxbsy"},
    {Encoding::omx, "cmex lmmathextension txex pxex"},
    {Encoding::typewriter, "cmtt cmsltt cmitt"},
    {Encoding::ot1, "cmr cmb cmti cmss cmsl cmcsc"},
    {Encoding::lasy, "lasy wasy"},
    {Encoding::stmary, "stmary"},
    {Encoding::strokes, "line10 linew10"},
});

/// Each name is followed by its text. Letters, accented letters and Greek ones need no entry.
constexpr std::string_view named_glyphs =
    R"(exclam ! quotedbl " numbersign # dollar $ percent % ampersand & quoteright ’ quotesingle ' parenleft ( parenright ) )"
    R"(asterisk * plus + comma , hyphen - period . slash / zero 0 one 1 two 2 three 3 four 4 five 5 six 6 seven 7 eight 8 nine 9 )"
    R"(colon : semicolon ; less < equal = greater > question ? at @ bracketleft [ backslash \ bracketright ] asciicircum ^ )"
    "underscore _ quoteleft ‘ braceleft { bar | braceright } asciitilde ~ exclamdown ¡ questiondown ¿ quotedblleft “ "
    "quotedblright ” guillemotleft « guillemotright » endash – emdash — bullet • ellipsis … dotlessi ı ff ff fi fi fl fl ffi ffi "
    "ffl ffl grave ` acute ´ circumflex ˆ tilde ˜ dieresis ¨ macron ¯ dotaccent ˙ cedilla ¸ ordfeminine ª ordmasculine º "
    "degree ° section § dagger † germandbls ß sfthyphen - hyphenchar - visiblespace _ space \u00A0 cwm \u200B compwordmark \u200B "
    "minus − periodcentered · dotmath · multiply × asteriskmath ∗ divide ÷ diamondmath ⋄ diamond ◇ lozenge ◊ star ⋆ openbullet ∘ "
    "equivalence ≡ lessequal ≤ greaterequal ≥ notequal ≠ precedes ≺ follows ≻ precedesequal ⪯ followsequal ⪰ lessmuch ≪ "
    "greatermuch ≫ arrowleft ← arrowright → arrowdblleft ⇐ arrowdblright ⇒ arrowdblboth ⇔ arrowdbldown ⇓ prime ′ minute ′ "
    "element ∈ logicalnot ¬ logicaland ∧ logicalor ∨ emptyset ∅ angbracketleft ⟨ angbracketright ⟩ angleleft ⟨ angleright ⟩ "
    "turnstileleft ⊢ perpendicular ⊥ square □ squaresolid ■ triangleright ▷ triangleleft ◁ triangleleftsld ◀ lscript ℓ "
    "epsilon1 ε harpoonleftright ⇌ similar ∼ mapsto ⊦ negationslash \u0338";
// clang-format on

std::string text_of_code(char32_t code) {
  std::string text;
  append_utf8(text, code);
  return text;
}

/// `uni227B` or `u1D44E`
std::string text_of_numbered(std::string_view name) {
  if (!name.starts_with('u')) return "";
  name.remove_prefix(name.starts_with("uni") ? 3 : 1);
  std::uint32_t code = 0;
  const char* end = name.data() + name.size();
  const bool is_number = std::from_chars(name.data(), end, code, 16).ptr == end;
  return is_number && (name.size() == 4 || name.size() == 5) ? text_of_code(code) : "";
}

/// `aacute` or `Ntilde`
std::string text_of_accented(std::string_view name) {
  constexpr std::array<std::string_view, 6> accents{"grave", "acute",    "circumflex",
                                                    "tilde", "dieresis", "cedilla"};
  constexpr std::u32string_view marks = U"\u0300\u0301\u0302\u0303\u0308\u0327";
  const auto* accent = std::find(accents.begin(), accents.end(), name.substr(1));
  if (accent == accents.end()) return "";
  const auto letter =
      compose(static_cast<unsigned char>(name[0]), marks[static_cast<std::size_t>(accent - accents.begin())]);
  return letter ? text_of_code(*letter) : "";
}

}  // namespace

Encoding encoding_of(std::string_view font) {
  for (const Family& family : families) {
    for (const std::string_view prefix : split(family.prefixes)) {
      if (font.starts_with(prefix)) return family.encoding;
    }
  }
  return Encoding::none;
}

char32_t character_in(Encoding encoding, std::uint32_t code) {
  const auto in = [&](std::u32string_view table) {
    return code < table.size() ? table[code] : unknown_glyph;
  };
  switch (encoding) {
    case Encoding::ot1: return in(ot1_table);
    case Encoding::typewriter: return in(typewriter_table);
    case Encoding::t1: return in(t1_table);
    case Encoding::oml: return in(oml_table);
    case Encoding::oms: return in(oms_table);
    case Encoding::omx: return in(omx_table);
    case Encoding::strokes: return slanted_stroke;
    default: break;
  }
  if (encoding == Encoding::ams_b && code >= 'A' && code <= 'Z') return code;
  for (const Symbols& some : symbols) {
    const std::size_t at = some.codes.find(static_cast<char>(code));
    if (some.encoding == encoding && code <= 0xFF && at != std::string_view::npos) return some.characters[at];
  }
  return unknown_glyph;
}

// The four sizes are those of `\big`, `\Big`, `\bigg` and `\Bigg`.
float height_of_origin(Encoding encoding, std::uint32_t code) {
  if (encoding != Encoding::omx) return 0;
  if (code < 0x10) return 0.81F;
  if (code >= 0x12 && code < 0x20) return 1.41F;
  if (code >= 0x20 && code < 0x2E) return 1.71F;
  return code < 0x30 || code == 0x44 || code == 0x45 || (code >= 0x68 && code < 0x70) ? 1.11F : 0;
}

std::string text_of_name(std::string_view name) {
  static const auto by_name = [] {
    std::unordered_map<std::string_view, std::string_view> all;
    const std::vector<std::string_view> words = split(named_glyphs);
    for (std::size_t at = 0; at + 1 < words.size(); at += 2) all.emplace(words[at], words[at + 1]);
    return all;
  }();
  // What follows a dot names a variant, as in `a.sc`.
  name = name.substr(0, name.find('.'));
  if (name.empty()) return "";
  if (name.size() == 1) return is_ascii_letter(name[0]) ? std::string(name) : "";
  if (const auto found = by_name.find(name); found != by_name.end()) return std::string(found->second);
  if (const std::optional<char32_t> letter = greek_letter(name)) return text_of_code(*letter);
  if (is_among(name, "f_f f_i f_l f_f_i f_f_l")) {
    std::string letters(name);
    std::erase(letters, '_');
    return letters;
  }
  const std::string accented = text_of_accented(name);
  return accented.empty() ? text_of_numbered(name) : accented;
}

}  // namespace kmachine::documents::pdf
