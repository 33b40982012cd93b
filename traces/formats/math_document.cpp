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

// TeX holds a whole display in memory, and MathJax refuses one of more than 5 KiB.
constexpr std::size_t latex_display_bytes = 40'000;
constexpr std::size_t mathjax_display_bytes = 4'500;

}  // namespace

std::string markdown_prose(std::string_view text) {
  std::string prose;
  for (const char byte : text) {
    if (std::string_view("\\`*_[]<>$&|~").find(byte) != std::string_view::npos) prose += '\\';
    prose += byte;
  }
  return prose;
}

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
  const std::size_t max_bytes = is_latex() ? latex_display_bytes : mathjax_display_bytes;
  std::vector<std::string> displays;
  for (const MathRow& row : rows) {
    const std::string line = row.margin + (row.margin.empty() ? "& " : " & ") + row.body + " &" +
                             (row.label.empty() ? "" : " " + row.label);
    if (displays.empty() || displays.back().size() + line.size() > max_bytes) {
      displays.push_back(line);
    } else {
      displays.back() += " \\\\\n" + line;
    }
  }
  std::string text;
  for (const std::string& body : displays) {
    text += is_latex() ? "\\begin{flalign*}\n" + body + "\n\\end{flalign*}\n"
                       : "```math\n\\begin{aligned}\n" + body + "\n\\end{aligned}\n```\n\n";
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
