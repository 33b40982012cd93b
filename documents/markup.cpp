#include "documents/markup.hpp"

#include <algorithm>

#include "documents/includes.hpp"
#include "documents/markdown.hpp"
#include "documents/pasted.hpp"
#include "documents/typesetter.hpp"
#include "text/unicode.hpp"

namespace kmachine::documents {
namespace {

bool is_latex(std::string_view text, std::string_view file_name) {
  const std::string name = ascii_lowercase(file_name);
  const auto has = [&](std::string_view part) { return text.find(part) != std::string_view::npos; };
  const bool is_document = has("\\documentclass") || has("\\begin{document}");
  if (name.ends_with(".tex") && is_document) return true;
  if (name.ends_with(".md") || name.ends_with(".markdown") || has("```")) return false;
  // A `.tex` file with no command in it is plain text under another name.
  return is_document || has("\\begin{tabular}") || (name.ends_with(".tex") && has("\\"));
}

}  // namespace

PlainText with_single_holes(PlainText page) {
  const std::string_view text = page.text;
  const auto visible = [&](std::size_t at) { return at < text.size() ? text[at] : '\n'; };
  PlainText single{{}, {}, std::move(page.remarks)};
  for (std::size_t at = 0; at < text.size();) {
    const bool is_stroke = text[at] == '-' || text[at] == '_';
    const std::size_t end = is_stroke ? std::min(text.find_first_not_of(text[at], at), text.size()) : at + 1;
    std::size_t kept = end - at;
    if (kept > 1) {
      const char before = at == 0 ? '\n' : visible(text.find_last_not_of(" \x01", at - 1));
      const char after = visible(text.find_first_not_of(" \x01", end));
      const bool is_sign =
          is_ascii_letter(visible(end)) || is_digit(visible(end)) || after == '(' || after == '>';
      if (after == ',' || after == ')' || (before == '(' && !is_sign)) kept = 1;
    }
    single.text += text.substr(at, kept);
    single.source_lines.resize(single.text.size(), page.source_lines[at]);
    at = end;
  }
  return single;
}

PlainText strip_markup(std::string_view clean, std::string_view file_name, Includes& includes) {
  return with_single_holes(is_latex(clean, file_name) ? typeset(clean, includes)
                                                      : typeset(markdown_to_marks(clean), TextMode::literal));
}

PlainText strip_markup(std::string_view text, std::string_view file_name) {
  Includes none(std::string(file_name), "", nullptr, 0);
  return strip_markup(with_pasted_symbols(text), file_name, none);
}

}  // namespace kmachine::documents
