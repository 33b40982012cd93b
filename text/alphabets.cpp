#include "text/alphabets.hpp"

#include <array>

#include "text/unicode.hpp"

namespace kmachine {
namespace {

struct Accent {
  char32_t mark;
  char latex_command;
  std::u32string_view bases;
  std::u32string_view accented;
};

constexpr auto accents = std::to_array<Accent>({
    {0x300, '`', U"AEIOUaeiou", U"ÀÈÌÒÙàèìòù"},
    {0x301, '\'', U"ACEILNORSUYZaceilnorsuyz", U"ÁĆÉÍĹŃÓŔŚÚÝŹáćéíĺńóŕśúýź"},
    {0x302, '^', U"ACEGHIJOSUWYaceghijosuwy", U"ÂĈÊĜĤÎĴÔŜÛŴŶâĉêĝĥîĵôŝûŵŷ"},
    {0x303, '~', U"AINOUainou", U"ÃĨÑÕŨãĩñõũ"},
    {0x304, '=', U"AEIOUaeiou", U"ĀĒĪŌŪāēīōū"},
    {0x306, 'u', U"AEGIOUaegiou", U"ĂĔĞĬŎŬăĕğĭŏŭ"},
    {0x307, '.', U"CEGIZcegz", U"ĊĖĠİŻċėġż"},
    {0x308, '"', U"AEIOUYaeiouy", U"ÄËÏÖÜŸäëïöüÿ"},
    {0x30A, 'r', U"AUau", U"ÅŮåů"},
    {0x30B, 'H', U"OUou", U"ŐŰőű"},
    {0x30C, 'v', U"CDELNRSTZcdelnrstz", U"ČĎĚĽŇŘŠŤŽčďěľňřšťž"},
    {0x327, 'c', U"CGKLNRSTcgklnrst", U"ÇĢĶĻŅŖŞŢçģķļņŗşţ"},
});

struct GreekLetter {
  char32_t code;
  std::string_view name;
};

// Those that LaTeX has a command for; the others look like Latin letters.
constexpr auto greek = std::to_array<GreekLetter>(
    {{U'α', "alpha"},  {U'β', "beta"},   {U'γ', "gamma"}, {U'δ', "delta"},   {U'ε', "varepsilon"},
     {U'ζ', "zeta"},   {U'η', "eta"},    {U'θ', "theta"}, {U'ι', "iota"},    {U'κ', "kappa"},
     {U'λ', "lambda"}, {U'μ', "mu"},     {U'ν', "nu"},    {U'ξ', "xi"},      {U'π', "pi"},
     {U'ρ', "rho"},    {U'σ', "sigma"},  {U'τ', "tau"},   {U'υ', "upsilon"}, {U'φ', "phi"},
     {U'χ', "chi"},    {U'ψ', "psi"},    {U'ω', "omega"}, {U'Γ', "Gamma"},   {U'Δ', "Delta"},
     {U'Θ', "Theta"},  {U'Λ', "Lambda"}, {U'Ξ', "Xi"},    {U'Π', "Pi"},      {U'Σ', "Sigma"},
     {U'Φ', "Phi"},    {U'Ψ', "Psi"},    {U'Ω', "Omega"}});

std::string ascii_stand_in(char32_t code) {
  if (code == U'ñ') return "ni";  // as Spanish speakers type it: `año` is `anio`
  if (code == U'ℓ') return "l";
  if (code == U'ε') return "epsilon";
  if (code == U'…') return "...";
  if (code == U'→') return "->";
  if (code == U'⊢') return "|-";
  if (const auto letter = split_accent(code)) return {letter->base};
  if (const auto name = greek_name(code)) return std::string(*name);
  return "u" + std::to_string(static_cast<unsigned>(code));
}

}  // namespace

std::optional<char32_t> compose(char32_t base, char32_t mark) {
  for (const Accent& accent : accents) {
    if (accent.mark != mark) continue;
    if (const auto at = accent.bases.find(base); at != std::u32string_view::npos) return accent.accented[at];
  }
  return std::nullopt;
}

std::optional<AccentedLetter> split_accent(char32_t code) {
  for (const Accent& accent : accents) {
    if (const auto at = accent.accented.find(code); at != std::u32string_view::npos) {
      return AccentedLetter{static_cast<char>(accent.bases[at]), accent.latex_command};
    }
  }
  return std::nullopt;
}

std::optional<std::string_view> greek_name(char32_t code) {
  for (const GreekLetter& letter : greek) {
    if (letter.code == code) return letter.name;
  }
  return std::nullopt;
}

std::optional<char32_t> greek_letter(std::string_view name) {
  for (const GreekLetter& letter : greek) {
    if (letter.name == name) return letter.code;
  }
  return std::nullopt;
}

std::optional<char32_t> mark_of_accent(char latex_command) {
  for (const Accent& accent : accents) {
    if (accent.latex_command == latex_command) return accent.mark;
  }
  return std::nullopt;
}

std::string to_ascii(std::string_view text) {
  std::string plain;
  for (const char32_t code : code_points(text)) {
    plain += is_ascii(code) ? std::string(1, static_cast<char>(code)) : ascii_stand_in(code);
  }
  return plain;
}

}  // namespace kmachine
