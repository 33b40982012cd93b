#include "traces/formats/math_document.hpp"

namespace kmachine {
namespace {

// Margins that leave room for 100 columns on both letter and A4 paper, with no package beyond the two.
constexpr std::string_view preamble = R"(\documentclass{article}
\usepackage{amsmath,amssymb}
\setlength{\oddsidemargin}{-0.2in}
\setlength{\textwidth}{6.8in}
\setlength{\topmargin}{-0.6in}
\setlength{\textheight}{9.1in}
\begin{document}
)";

// TeX holds a whole display in memory, and GitHub renders each block by itself.
constexpr std::size_t rows_in_a_display = 150;

std::string markdown_prose(std::string_view text) {
  std::string prose;
  for (const char byte : text) {
    if (std::string_view("\\`*_[]<>$&").find(byte) != std::string_view::npos) prose += '\\';
    prose += byte;
  }
  return prose;
}

}  // namespace

std::string MathDocument::opening() const {
  if (!is_latex()) return "";
  return std::string(page_.framing == Framing::standalone ? preamble
                                                          : "% Needs \\usepackage{amsmath,amssymb}\n") +
         "\\begingroup\\small\\allowdisplaybreaks\n";
}

std::string MathDocument::closing() const {
  if (!is_latex()) return "";
  return page_.framing == Framing::standalone ? "\\endgroup\n\\end{document}\n" : "\\endgroup\n";
}

std::string MathDocument::heading(std::string_view text) const {
  return is_latex() ? "\\subsection*{" + latex_prose(text) + "}\n" : "### " + markdown_prose(text) + "\n\n";
}

std::string MathDocument::paragraph(std::string_view text) const {
  return is_latex() ? "\\noindent " + latex_prose(text) + "\\par\n" : markdown_prose(text) + "\n";
}

// GitHub takes a fenced `math` block as it is; between `$$` it would first read `\\` and `_` as Markdown.
std::string MathDocument::display(const std::vector<MathRow>& rows) const {
  std::string text;
  for (std::size_t index = 0; index < rows.size(); ++index) {
    const MathRow& row = rows[index];
    if (index % rows_in_a_display == 0)
      text += is_latex() ? "\\begin{flalign*}\n" : "```math\n\\begin{aligned}\n";
    text += row.margin + (row.margin.empty() ? "& " : " & ") + row.body + " &" +
            (row.label.empty() ? "" : " " + row.label);
    const bool is_last = (index + 1) % rows_in_a_display == 0 || index + 1 == rows.size();
    if (is_last) {
      text += is_latex() ? "\n\\end{flalign*}\n" : "\n\\end{aligned}\n```\n\n";
    } else {
      text += " \\\\\n";
    }
  }
  return text;
}

std::string MathDocument::words(std::string_view text) const {
  return "\\text{" + (is_latex() ? latex_prose(text) : std::string(text)) + "}";
}

std::string MathDocument::small_words(std::string_view text) const {
  return "{\\scriptstyle" + words(text) + "}";
}

}  // namespace kmachine
