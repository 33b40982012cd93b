#include "documents/html.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "documents/plain_text.hpp"
#include "text/alphabets.hpp"
#include "text/decoding.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

// entity = "&" (name | "#" digits | "#x" hex digits) ";"
// tag    = "<" ["/"] name (attribute "=" value)* ["/"] ">"

namespace kmachine::documents {
namespace {

struct NamedEntity {
  std::string_view names;
  std::string_view text;
};

// Every name that HTML has for a symbol of derivations. Greek and accented letters follow a rule instead.
// clang-format off
constexpr auto entities = std::to_array<NamedEntity>({
  {"LT lt", "<"}, {"GT gt", ">"}, {"AMP amp", "&"}, {"QUOT quot", "\""}, {"apos", "'"},
  {"sc succ Succeeds", "≻"}, {"pr prec Precedes", "≺"}, {"Lt ll NestedLessLess", "≪"},
  {"Gt gg NestedGreaterGreater", "≫"}, {"vrtri RightTriangle vartriangleright", "⊳"},
  {"vltri LeftTriangle vartriangleleft", "⊲"}, {"rtri triangleright", "▹"}, {"ltri triangleleft", "◃"},
  {"ltrif blacktriangleleft", "◂"}, {"squ Square square", "□"}, {"EmptySmallSquare", "◻"},
  {"squf squarf blacksquare FilledVerySmallSquare", "▪"}, {"empty emptyv emptyset varnothing", "∅"},
  {"diam Diamond diamond", "⋄"}, {"loz lozenge", "◊"},
  {"rarr srarr RightArrow rightarrow ShortRightArrow", "→"}, {"xrarr LongRightArrow longrightarrow", "⟶"},
  {"map mapsto RightTeeArrow", "↦"}, {"xmap longmapsto", "⟼"},
  {"rArr Implies Rightarrow DoubleRightArrow", "⇒"}, {"xrArr Longrightarrow DoubleLongRightArrow", "⟹"},
  {"larr slarr LeftArrow leftarrow ShortLeftArrow", "←"}, {"lArr Leftarrow DoubleLeftArrow", "⇐"},
  {"iff hArr Leftrightarrow DoubleLeftRightArrow", "⇔"}, {"Rarr twoheadrightarrow", "↠"},
  {"rarrw rightsquigarrow", "→"}, {"darr DownArrow downarrow ShortDownArrow", "↓"},
  {"dArr Downarrow DoubleDownArrow", "⇓"}, {"equiv Congruent", "≡"},
  {"rlhar Equilibrium rightleftharpoons", "⇌"}, {"trie triangleq", "≜"}, {"doteq esdot DotEqual", "≐"},
  {"Assign colone coloneq", ":="}, {"not", "¬"}, {"and wedge", "∧"}, {"or vee", "∨"}, {"le leq", "≤"},
  {"ge geq GreaterEqual", "≥"}, {"ne NotEqual", "≠"}, {"times", "×"}, {"middot CenterDot centerdot", "·"},
  {"sdot", "⋅"}, {"lowast", "∗"}, {"Star sstarf", "⋆"}, {"div divide", "÷"}, {"minus", "−"}, {"ndash", "–"},
  {"mdash", "—"}, {"dash hyphen", "‐"}, {"mldr hellip", "…"}, {"vellip", "…"}, {"ctdot", "…"},
  {"bull bullet", "•"}, {"compfn SmallCircle", "∘"}, {"lang langle LeftAngleBracket", "⟨"},
  {"rang rangle RightAngleBracket", "⟩"}, {"prime", "′"}, {"Prime", "″"}, {"lsquo OpenCurlyQuote", "‘"},
  {"rsquo rsquor CloseCurlyQuote", "’"}, {"ldquo OpenCurlyDoubleQuote", "“"},
  {"rdquo rdquor CloseCurlyDoubleQuote", "”"}, {"laquo", "«"}, {"raquo", "»"}, {"iquest", "¿"}, {"iexcl", "¡"},
  {"ell", "ℓ"}, {"vdash RightTee", "⊢"}, {"bot perp UpTee bottom", "⊥"}, {"top DownTee", "⊤"},
  {"in isin isinv Element", "∈"}, {"check checkmark", "✓"}, {"sce succeq SucceedsEqual", "≻"},
  {"pre preceq PrecedesEqual", "≺"}, {"sccue succcurlyeq SucceedsSlantEqual", "≻"},
  {"prcue preccurlyeq PrecedesSlantEqual", "≺"}, {"epsiv varepsilon straightepsilon", "ϵ"}, {"lpar", "("},
  {"rpar", ")"}, {"lsqb lbrack", "["}, {"rsqb rbrack", "]"}, {"lcub lbrace", "{"}, {"rcub rbrace", "}"},
  {"vert verbar VerticalLine", "|"}, {"lowbar UnderBar", "_"}, {"ast midast", "*"}, {"plus", "+"},
  {"equals", "="}, {"comma", ","}, {"semi", ";"}, {"colon", ":"}, {"period", "."}, {"sol", "/"}, {"bsol", "\\"},
  {"excl", "!"}, {"quest", "?"}, {"num", "#"}, {"dollar", "$"}, {"percnt", "%"},
  {"grave DiacriticalGrave", "`"}, {"Hat", "^"}, {"mid smid shortmid VerticalBar", "∣"}, {"deg", "°"},
  {"ordm", "º"}, {"ordf", "ª"}, {"sect", "§"}, {"blank", "␣"}, {"nbsp NonBreakingSpace", "\u00A0"},
  {"ensp", "\u2002"}, {"emsp", "\u2003"}, {"thinsp ThinSpace", "\u2009"}, {"hairsp VeryThinSpace", "\u200A"},
  {"ZeroWidthSpace", "\u200B"}, {"zwnj", "\u200C"}, {"zwj", "\u200D"}, {"shy", "\u00AD"}, {"Tab", "\t"},
  {"epsilon epsi", "ε"},
});
// clang-format on

struct Element {
  std::string_view names;
  std::string_view opening;
  std::string_view closing;
};

constexpr std::string_view new_row = "\\par ";

constexpr auto elements = std::to_array<Element>({
    {"a b big body center details em font head html i img ins mark small span strong u var wbr del s strike "
     "script "
     "style col colgroup thead tbody tfoot",
     "", ""},
    {"br hr p div pre blockquote summary table caption tr ul ol dl dt dd", new_row, new_row},
    {"code kbd tt samp", "\x01", "\x01"},
    {"td th", "\x02", ""},
    {"h1 h2 h3 h4 h5 h6", "\\par \x03", new_row},
    {"li", "\\par \x04", ""},
    {"sub", "_{", "}"},
    {"sup", "^{", "}"},
    {"q", "“", "”"},
});

std::optional<char32_t> numbered_character(std::string_view digits) {
  const bool is_hex = digits.starts_with('x') || digits.starts_with('X');
  const char* const end = digits.data() + digits.size();
  std::uint32_t code = 0;
  const auto [last, error] = std::from_chars(digits.data() + (is_hex ? 1 : 0), end, code, is_hex ? 16 : 10);
  if (error != std::errc{} || last != end) return std::nullopt;
  if (code == '\t' || code == '\n' || code == 0x85 || code == 0x2028 || code == 0x2029) return U' ';
  const bool is_character = code >= ' ' && code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
  return is_character ? static_cast<char32_t>(code) : replacement_character;
}

/// `&ntilde;`
std::optional<char32_t> accented_letter(std::string_view name) {
  constexpr std::array<std::string_view, 6> accents{"grave", "acute", "circ", "tilde", "uml", "cedil"};
  constexpr std::u32string_view marks = U"\u0300\u0301\u0302\u0303\u0308\u0327";
  const auto* accent = std::find(accents.begin(), accents.end(), name.substr(1));
  if (accent == accents.end()) return std::nullopt;
  return compose(static_cast<char32_t>(name[0]), marks[static_cast<std::size_t>(accent - accents.begin())]);
}

}  // namespace

std::optional<HtmlEntity> entity_at(std::string_view text) {
  constexpr std::size_t longest_name = 32;
  const std::size_t end = text.substr(0, longest_name).find_first_of("; ");
  if (end == std::string_view::npos || end < 2 || text[end] != ';') return std::nullopt;
  const std::string_view name = text.substr(1, end - 1);
  std::optional<char32_t> code = name[0] == '#' ? numbered_character(name.substr(1)) : greek_letter(name);
  if (!code) code = accented_letter(name);
  std::string character;
  if (code) append_utf8(character, *code);
  for (const NamedEntity& entity : entities) {
    if (is_among(name, entity.names)) character = entity.text;
  }
  if (character.empty()) return std::nullopt;
  return HtmlEntity{end + 1, decode(character)};
}

std::optional<HtmlTag> tag_at(std::string_view text) {
  constexpr std::size_t longest_tag = 500;
  const std::size_t end = text.substr(0, longest_tag).find_first_of("<>", 1);
  if (end == std::string_view::npos || text[end] != '>') return std::nullopt;
  const bool closes = text[1] == '/';
  const std::string_view inside = text.substr(closes ? 2 : 1, end - (closes ? 2 : 1));
  const std::string_view name = inside.substr(0, inside.find_first_of(" /\n"));
  const std::string_view attributes = inside.substr(name.size());
  const std::size_t equals = attributes.find('=');
  const bool has_values =
      equals != std::string_view::npos && equals > 2 && is_ascii_letter(attributes[equals - 1]);
  if (!has_values && attributes.find_first_not_of(" /") != std::string_view::npos && attributes != " open")
    return std::nullopt;

  const std::string lower = ascii_lowercase(name);
  const bool hides = is_among(lower, "del s strike script style") ||
                     attributes.find("line-through") != std::string_view::npos;
  for (const Element& element : elements) {
    if (is_among(lower, element.names))
      return HtmlTag{end + 1, name, closes, hides && !closes, closes ? element.closing : element.opening};
  }
  return std::nullopt;
}

}  // namespace kmachine::documents
