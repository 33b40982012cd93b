#include "syntax/custom/signs.hpp"

#include <algorithm>
#include <array>

#include "text/alphabets.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::custom {
namespace {

struct KnownSign {
  std::string_view sign;
  std::string_view latex;
  std::string_view typed = {};
  std::string_view look_alikes = {};
  int width = 78;
};

// clang-format off
constexpr auto known_signs = std::to_array<KnownSign>({
  {"▷", "\\vartriangleright", "|> >", "⊳ ▹ ▻"}, {"◁", "\\vartriangleleft", "<| <", "⊲ ◃ ◅"},
  {"▶", "\\blacktriangleright", "|>>", "▸ ►"}, {"◀", "\\blacktriangleleft", "<<|", "◂ ◄"},
  {"≻", "\\succ", ">> > |> >-"}, {"≺", "\\prec", "<< < <| -<"}, {"≪", "\\ll", "<<| <<<", "", 100}, {"≫", "\\gg", ">>>", "", 100},
  {"□", "\\square", "[] _", "◻ ☐ ▢ ⬜"}, {"■", "\\blacksquare", "[#] # []", "◼ ∎ ▪ ⬛"},
  {"◦", "\\circ", "o", "∘ ○ ° ◯", 50}, {"•", "\\bullet", "* .", "∙ ●", 50}, {"·", "\\cdot", ". *", "⋅", 28},
  {"∅", "\\emptyset", "{} []", "Ø ⌀ ø", 50}, {"⋄", "\\diamond", "<>", "◇ ◊ ♢", 50}, {"⋆", "\\star", "*", "★", 50},
  {"ε", "\\varepsilon", "eps epsilon", "ϵ ɛ", 47}, {"λ", "\\lambda", "\\ lambda", "", 59}, {"ℓ", "\\ell", "l", "", 42},
  {"ρ", "\\rho", "rho", "ϱ", 52}, {"μ", "\\mu", "mu", "µ", 61},
  {"⟨", "\\langle", "<", "〈 〈 ‹", 39}, {"⟩", "\\rangle", ">", "〉 〉 ›", 39},
  {"⟨ ⟨", "", "", "⟪ 《 «"}, {"⟩ ⟩", "", "", "⟫ 》 »"}, {"| |", "", "", "‖ ∥"}, {": :", "", "", "∷"}, {": =", "", "", "≔"},
  {"⌈", "\\lceil", "[^", "", 45}, {"⌉", "\\rceil", "^]", "", 45}, {"⌊", "\\lfloor", "[_", "", 45}, {"⌋", "\\rfloor", "_]", "", 45},
  {"→", "\\to", "->", "⟶", 100}, {"↦", "\\mapsto", "|-> -> →", "⟼", 100}, {"←", "\\leftarrow", "<-", "⟵", 100},
  {"⇒", "\\Rightarrow", "=>", "⟹", 100}, {"⇀", "\\rightharpoonup", "-> →", "", 100},
  {"↑", "\\uparrow", "^", "", 50}, {"↓", "\\downarrow", "v", "", 50}, {"⇑", "\\Uparrow", "^^", "", 62}, {"⇓", "\\Downarrow", "vv", "", 62},
  {"↺", "\\circlearrowleft", "@@", "⟲", 100},
  {"⊢", "\\vdash", "|-", "", 62}, {"⊥", "\\bot", "_|_"}, {"⊤", "\\top", "T"}, {"∈", "\\in", "in", "", 67}, {"∉", "\\notin", "notin", "", 67},
  {"≤", "\\le", "<=", "⩽"}, {"≥", "\\ge", ">=", "⩾"}, {"≠", "\\ne", "!= /= <>"}, {"≡", "\\equiv", "=="},
  {"×", "\\times", "*"}, {"÷", "\\div", "/"}, {"⊕", "\\oplus", "(+)"}, {"⊗", "\\otimes", "(*)"}, {"∪", "\\cup", "U", "", 67},
  {"¬", "\\neg", "~ not !", "", 67}, {"∧", "\\land", "&& /\\ and", "", 67}, {"∨", "\\lor", "|| \\/ or", "", 67},
  {"-", "-", "", "– − — ‐ ‒"}, {"*", "*", "", "∗", 50}, {"|", "|", "", "∣ │", 28},
  {"{", "\\{", "", "", 50}, {"}", "\\}", "", "", 50}, {"#", "\\#", "", "", 84}, {"$", "\\$", "", "", 50}, {"%", "\\%", "", "", 84},
  {"&", "\\&"}, {"_", "\\_", "", "", 50}, {"\\", "\\backslash", "", "", 50}, {"^", "\\hat{\\ }", "", "", 50}, {"~", "\\sim"},
  {"`", "\\grave{\\ }", "", "", 50}, {"'", "{}'", "", "", 33}, {"\"", "{}''", "", "", 50},
  {"(", "(", "", "", 39}, {")", ")", "", "", 39}, {"[", "[", "", "", 28}, {"]", "]", "", "", 28},
  {",", ",", "", "", 28}, {";", ";", "", "", 28}, {":", ":", "", "", 28}, {".", ".", "", "", 28},
});
// clang-format on

SignForms forms_of_character(std::string_view character) {
  const std::string_view usual = usual_sign(character);
  const auto* known = std::find_if(known_signs.begin(), known_signs.end(),
                                   [&](const KnownSign& row) { return row.sign == usual; });
  if (known != known_signs.end()) {
    SignForms forms{{}, std::string(known->latex), known->width};
    for (const std::string_view typed : split(known->typed.empty() ? usual : known->typed))
      forms.typed.emplace_back(typed);
    return forms;
  }
  constexpr int widest = 84;
  const char32_t code = first_character(character).code;
  const std::string plain = to_ascii(character);
  if (const auto greek = greek_name(code)) return {{plain}, "\\" + std::string(*greek), widest};
  return {
      {plain}, is_ascii(code) ? plain : "\\mathsf{" + plain + "}", widest * static_cast<int>(plain.size())};
}

}  // namespace

std::string_view usual_sign(std::string_view character) {
  if (character.size() == 1) return character;
  const auto* known = std::find_if(known_signs.begin(), known_signs.end(), [&](const KnownSign& row) {
    return is_among(character, row.look_alikes);
  });
  return known == known_signs.end() ? character : known->sign;
}

bool is_opening_bracket(std::string_view sign) { return is_among(sign, "( [ { ⟨ ⌈ ⌊"); }
bool is_closing_bracket(std::string_view sign) { return is_among(sign, ") ] } ⟩ ⌉ ⌋"); }

// Braces keep LaTeX from spacing a sign by its usual meaning: the grammar says where the spaces go.
SignForms forms_of(std::string_view sign) {
  const std::size_t first = first_character(sign).size;
  SignForms forms = forms_of_character(sign.substr(0, first));
  forms.latex = "{" + forms.latex + "}";
  for (sign.remove_prefix(first); !sign.empty(); sign.remove_prefix(first_character(sign).size)) {
    const SignForms next = forms_of_character(sign.substr(0, first_character(sign).size));
    forms.typed = {forms.typed[0] + next.typed[0]};
    forms.latex += "{" + next.latex + "}";
    forms.latex_width += next.latex_width;
  }
  return forms;
}

}  // namespace kmachine::custom
