#pragma once

#include "syntax/glyph.hpp"

// Every symbol that is printed, except the operators' own. The widths are those of Computer Modern.

namespace kmachine::glyph {

inline constexpr Glyph space{" ", " ", "\\ ", 34};
/// Around an operator, where LaTeX puts the space itself.
inline constexpr Glyph gap{" ", " ", " ", 28};

inline constexpr Glyph open_paren{"(", "(", "(", 39};
inline constexpr Glyph close_paren{")", ")", ")", 39};
inline constexpr Glyph open_bracket{"[", "[", "[", 28};
inline constexpr Glyph close_bracket{"]", "]", "]", 28};
inline constexpr Glyph open_brace{"{", "{", "\\{", 50};
inline constexpr Glyph close_brace{"}", "}", "\\}", 50};
inline constexpr Glyph comma{", ", ", ", ", ", 45};
inline constexpr Glyph semicolon{"; ", "; ", ";\\ ", 79};
inline constexpr Glyph dot{".", ".", ".", 28};
inline constexpr Glyph colon{":", ":", "{:}", 28};
inline constexpr Glyph equals{" = ", " = ", " = ", 134};
inline constexpr Glyph becomes{" := ", " := ", " := ", 162};
inline constexpr Glyph times{" * ", " * ", " \\times ", 123};
inline constexpr Glyph function_arrow{" → ", " -> ", " \\to ", 156};
inline constexpr Glyph double_arrow{" ⇒ ", " => ", " \\Rightarrow ", 156};
inline constexpr Glyph maps_to{" ↦ ", " |-> ", " \\mapsto ", 156};
inline constexpr Glyph bar{" | ", " | ", " \\mid ", 84};

inline constexpr Glyph lambda{"λ", "\\", "\\lambda ", 59};
inline constexpr Glyph unit{"()", "()", "()", 78};
inline constexpr Glyph nil{"[]", "[]", "[\\,]", 73};
inline constexpr Glyph hole{"-", "-", "-", 78};
inline constexpr Glyph store{"μ", "mu", "\\mu", 61};
inline constexpr Glyph location{"ℓ", "@", "\\ell", 42};
inline constexpr Glyph thunk{"θ", "#", "\\theta", 50};
inline constexpr Glyph environment{"ρ", "rho", "\\rho", 52};
inline constexpr Glyph empty_environment{"∅", "{}", "\\emptyset", 50};
inline constexpr Glyph open_angle{"⟨", "<", "\\langle ", 39};
inline constexpr Glyph close_angle{"⟩", ">", "\\rangle ", 39};
inline constexpr Glyph ellipsis{"…", "...", "\\dots", 134};

// Scheme's.
inline constexpr Glyph quote{"'", "'", "\\texttt{'}", 53};
inline constexpr Glyph quasiquote{"`", "`", "\\grave{\\ }", 53};
inline constexpr Glyph unquote{",", ",", "{,}", 28};
inline constexpr Glyph splice{",@", ",@", "{,}@", 106};
inline constexpr Glyph subscript{"_", "_", "{}", 0};
inline constexpr Glyph escaping_lambda{"λ↑", "lambda^", "\\lambda{\\uparrow}", 109};

inline constexpr Glyph step{"→", "->", "\\to", 156};
inline constexpr Glyph reduces{"=", "=", "=", 134};

// The course's notation, and Harper's.
inline constexpr Glyph box{"□", "[]", "\\square", 78};
inline constexpr Glyph succ{" ≻ ", " |> ", " \\succ ", 134};
inline constexpr Glyph prec{" ≺ ", " <| ", " \\prec ", 134};
inline constexpr Glyph much_less{" ≪ ", " <<| ", " \\ll ", 156};
inline constexpr Glyph empty_set{"∅", "[]", "\\emptyset", 50};
inline constexpr Glyph epsilon{"ε", "[]", "\\varepsilon", 47};
inline constexpr Glyph right_triangle{" ▷ ", " |> ", " \\vartriangleright ", 134};
inline constexpr Glyph left_triangle{" ◁ ", " <| ", " \\vartriangleleft ", 134};
inline constexpr Glyph black_triangle{" ◀ ", " <<| ", " \\blacktriangleleft ", 134};

}  // namespace kmachine::glyph
