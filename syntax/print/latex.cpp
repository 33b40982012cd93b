#include "syntax/print/latex.hpp"

#include <algorithm>
#include <array>

#include "text/alphabets.hpp"
#include "text/unicode.hpp"

namespace kmachine {
namespace {

using Role = Piece::Role;

/// `k1'` is set as `k_{1}'`.
struct NameParts {
  std::string_view stem;
  std::string_view subscript;
  std::string_view primes;
};

NameParts parts_of(std::string_view name) {
  const std::size_t primes = name.find_last_not_of('\'') + 1;
  const std::size_t digits = name.substr(0, primes).find_last_not_of("0123456789") + 1;
  return {name.substr(0, digits), name.substr(digits, primes - digits), name.substr(primes)};
}

std::string accented(AccentedLetter letter) {
  const std::string base = letter.base == 'i' ? "\\i" : std::string(1, letter.base);
  return std::string{'\\', letter.latex_command, '{'} + base + "}";
}

/// Lisp has names such as `sum-n`, `zero?` and `#t`.
std::string symbol_in_a_word(char32_t code, std::string_view text_font) {
  std::string symbol;
  append_utf8(symbol, code);
  if (code == '_' || code == '#' || code == '%' || code == '&' || code == '$') return "\\" + symbol;
  if (code == '-') return std::string(text_font) + "{-}";
  return std::u32string_view(U"+*/<>=!?:.").find(code) == std::u32string_view::npos
             ? "u" + std::to_string(static_cast<unsigned>(code))
             : "{" + symbol + "}";
}

std::string letters(std::string_view text, std::string_view text_font, MathEngine engine) {
  std::string math;
  for (const char32_t code : code_points(text)) {
    std::string letter;
    append_utf8(letter, code);
    if (const auto greek = greek_name(code)) {
      math += "{\\" + std::string(*greek) + "}";
    } else if (const auto accent = split_accent(code)) {
      math += std::string(text_font) + "{" + (engine == MathEngine::latex ? accented(*accent) : letter) + "}";
    } else if (code == U'ℓ') {
      math += "{\\ell}";
    } else if (code == '\'') {
      math += "{}'";  // two primes on one letter would be a double superscript
    } else {
      math += is_letter(code) || is_digit(code) ? to_ascii(letter) : symbol_in_a_word(code, text_font);
    }
  }
  return math;
}

std::string variable(std::string_view name, MathEngine engine) {
  const auto [stem, subscript, primes] = parts_of(name);
  std::string math = letters(stem, "\\textit", engine);
  if (code_points(stem).size() > 1) math = "\\mathit{" + math + "}";
  if (!subscript.empty()) math += "_{" + std::string(subscript) + "}";
  return math + std::string(primes);
}

/// Scheme's strings and symbols. MathJax has no escapes in text, so what needs one is set as math between
/// runs.
std::string typewritten(std::string_view text, MathEngine engine) {
  constexpr std::u32string_view special = U"#$%&_{}\\^~<>|`";
  constexpr std::array as_math{"\\#",          "\\$",        "\\%",     "\\&", "\\_", "\\{", "\\}",
                               "\\backslash ", "\\hat{\\ }", "{\\sim}", "{<}", "{>}", "{|}", "\\grave{\\ }"};
  std::string math;
  std::string run;
  const auto end_run = [&] {
    if (!run.empty()) math += "\\texttt{" + (engine == MathEngine::latex ? latex_code(run) : run) + "}";
    run.clear();
  };
  for (const char32_t code : code_points(text)) {
    const std::size_t index = special.find(code);
    if (index == std::u32string_view::npos && code != ' ') {
      append_utf8(run, code);
      continue;
    }
    end_run();
    math += code == ' ' ? "\\ " : as_math.at(index);
  }
  end_run();
  return math;
}

std::string spell(const Piece& piece, MathEngine engine) {
  switch (piece.role) {
    case Role::symbol:
    case Role::direction: return std::string(piece.glyph->latex);
    case Role::word: return "\\mathsf{" + letters(piece.text, "\\textsf", engine) + "}";
    case Role::variable:
    case Role::abbreviation: return variable(piece.text, engine);
    case Role::text: return typewritten(piece.text, engine);
    case Role::number: return piece.text.starts_with('-') ? "{" + piece.text + "}" : piece.text;
    case Role::address: return std::string(piece.glyph->latex) + "_{" + piece.text + "}";
  }
  unreachable();
}

std::size_t letter_width(char32_t code, Role role) {
  // From a to z: the widths of the sans-serif font, and the wider of text and math italic.
  constexpr std::array<std::uint8_t, 26> sans{48, 52, 45, 52, 45, 33, 50, 52, 24, 27, 49, 24, 80,
                                              52, 50, 52, 52, 35, 39, 37, 52, 47, 69, 47, 47, 44};
  constexpr std::array<std::uint8_t, 26> italic{53, 46, 46, 52, 47, 60, 52, 58, 35, 47, 56, 32, 88,
                                                60, 52, 52, 49, 48, 47, 37, 58, 53, 75, 58, 53, 51};
  if (role == Role::text)
    return std::u32string_view(U"#%&~<>").find(code) == std::u32string_view::npos ? 53 : 84;
  if (code >= 'a' && code <= 'z') return (role == Role::word ? sans : italic).at(code - 'a');
  if (code == 'M' || code == 'W') return 109;
  if (is_digit(code)) return 51;
  if (code == '\'') return 33;
  return code == '-' ? 78 : 91;
}

}  // namespace

std::string to_latex(std::span<const Piece> pieces, MathEngine engine) {
  std::string math;
  for (const Piece& piece : pieces) math += spell(piece, engine);
  return math;
}

std::size_t latex_width(const Piece& piece) {
  auto width = static_cast<std::size_t>(piece.glyph == nullptr ? 0 : piece.glyph->latex_width);
  for (const char32_t code : code_points(piece.text)) width += letter_width(code, piece.role);
  return width;
}

std::string in_latex_letters(std::string_view name) {
  std::string safe;
  for (const char32_t code : code_points(name)) {
    std::string letter;
    append_utf8(letter, code);
    const bool available = split_accent(code) || (greek_name(code) && code != U'ε');
    safe += available ? letter : to_ascii(letter);
  }
  return safe;
}

std::string latex_prose(std::string_view text) {
  std::string prose;
  for (const char32_t code : code_points(text)) {
    std::string letter;
    append_utf8(letter, code);
    if (const auto accent = split_accent(code)) {
      prose += accented(*accent);
    } else if (std::u32string_view(U"#$%&_{}").find(code) != std::u32string_view::npos) {
      prose += "\\" + letter;
    } else if (std::u32string_view(U"\\^~<>|").find(code) != std::u32string_view::npos) {
      prose += "\\texttt{\\char" + std::to_string(static_cast<unsigned>(code)) + "}";
    } else {
      prose += to_ascii(letter);
    }
  }
  return prose;
}

std::string latex_code(std::string_view text) {
  const auto in_one_column = [](std::string_view command) {
    return "\\makebox[.525em]{$\\" + std::string(command) + "$}";
  };
  std::string latex;
  for (const char32_t code : code_points(text)) {
    std::string letter;
    append_utf8(letter, code);
    if (const auto greek = greek_name(code)) {
      latex += in_one_column(*greek);
    } else if (code == U'→' || code == U'⊢') {
      latex += in_one_column(code == U'→' ? "to" : "vdash");
    } else if (std::u32string_view(U"#$%&_{}\\^~<>|-\"").find(code) != std::u32string_view::npos) {
      latex += "{\\char" + std::to_string(static_cast<unsigned>(code)) + "}";
    } else {
      latex += is_ascii(code) || split_accent(code) ? latex_prose(letter) : in_one_column("square");
    }
  }
  return latex;
}

}  // namespace kmachine
