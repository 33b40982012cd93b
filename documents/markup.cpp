#include "documents/markup.hpp"

#include <algorithm>

#include "documents/markdown.hpp"
#include "documents/typesetter.hpp"
#include "text/unicode.hpp"

namespace kmachine::documents {
namespace {

bool is_latex(std::string_view text, std::string_view file_name) {
  const std::string name = ascii_lowercase(file_name);
  const auto has = [&](std::string_view part) { return text.find(part) != std::string_view::npos; };
  if (name.ends_with(".md") || name.ends_with(".markdown") || has("```")) return false;
  // A `.tex` file with no command in it is plain text under another name.
  return has("\\documentclass") || has("\\begin{document}") || has("\\begin{tabular}") ||
         (name.ends_with(".tex") && has("\\"));
}

}  // namespace

PlainText strip_markup(std::string_view text, std::string_view file_name) {
  std::string clean(text);
  const auto is_control = [](char byte) {
    return static_cast<unsigned char>(byte) < ' ' && byte != '\n' && byte != '\t';
  };
  std::replace_if(clean.begin(), clean.end(), is_control, '\x7F');
  return is_latex(clean, file_name) ? typeset(clean, TextMode::latex)
                                    : typeset(markdown_to_marks(clean), TextMode::literal);
}

}  // namespace kmachine::documents
