#pragma once

#include <span>
#include <string>

#include "syntax/print/printer.hpp"

// Pieces as LaTeX math that needs only amsmath and amssymb.

namespace kmachine {

/// MathJax, which GitHub uses, takes accented letters as they are and has no text-mode commands for them.
enum class MathEngine : std::uint8_t { latex, mathjax };

std::string to_latex(std::span<const Piece> pieces, MathEngine engine);

/// In hundredths of an em. It errs on the wide side.
std::size_t latex_width(const Piece& piece);

/// A name with stand-ins for the letters that LaTeX's default fonts lack.
std::string in_latex_letters(std::string_view name);

/// Prose, safe to put in a LaTeX document.
std::string latex_prose(std::string_view text);

/// The same for a typewriter font, in which each character keeps its one column.
std::string latex_code(std::string_view text);

}  // namespace kmachine
