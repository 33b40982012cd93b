#include "syntax/custom/grammar.hpp"

#include <algorithm>

#include "syntax/custom/signs.hpp"
#include "syntax/print/latex.hpp"
#include "text/alphabets.hpp"
#include "text/unicode.hpp"

namespace kmachine::custom {
namespace {

std::vector<std::string> spelling_of_text(std::string_view text) {
  std::vector<std::string> spelling;
  for (Lexeme& lexeme : lexemes_of(text)) spelling.push_back(std::move(lexeme.text));
  return spelling;
}

/// A word that starts with `_` is a subscript, as in `⟨e, ρ, κ⟩_E`. A PDF loses the `_`.
SignForms forms_of_subscript(std::string_view text) {
  const Piece word{Piece::Role::word, nullptr, std::string(text.substr(1))};
  return {{to_ascii(text), word.text},
          "{}_{" + to_latex({&word, 1}, MathEngine::latex) + "}",
          static_cast<int>(latex_width(word))};
}

}  // namespace

std::optional<SortId> Grammar::sort_named(std::string_view word) const {
  const std::string_view stem = stem_of(word);
  for (std::size_t sort = built_in::count; sort < sorts.size(); ++sort) {
    const std::vector<std::string>& letters = sorts[sort].letters;
    if (std::find(letters.begin(), letters.end(), stem) != letters.end()) return static_cast<SortId>(sort);
  }
  return std::nullopt;
}

bool Grammar::is_location(std::string_view word) const {
  if (!is_digit(word.back())) return false;
  const std::string_view stem = stem_of(word);
  return std::any_of(sorts.begin() + built_in::count, sorts.end(), [&](const Sort& sort) {
    return sort.kind == SortKind::location &&
           std::any_of(sort.letters.begin(), sort.letters.end(),
                       [&](const std::string& letter) { return letter == stem || to_ascii(letter) == stem; });
  });
}

bool Grammar::is_reserved(std::string_view word) const {
  return std::find(reserved.begin(), reserved.end(), word) != reserved.end();
}

Terminal& Grammar::terminal(std::string_view text) {
  const auto found =
      std::find_if(terminals.begin(), terminals.end(), [&](const Terminal& old) { return old.text == text; });
  if (found != terminals.end()) return *found;

  Terminal& added = terminals.emplace_back(Terminal{std::string(text)});
  const bool is_one_word = lexemes_of(text).front().type == Lexeme::Type::word;
  const bool is_one_sign = first_character(text).size == text.size() && text.size() > 1;
  added.is_word = is_one_word && !is_one_sign && text[0] != '_';
  SignForms forms = is_one_word && text[0] == '_' ? forms_of_subscript(text) : forms_of(text);
  if (added.is_word) forms.typed = {to_ascii(text)};
  added.spellings = {spelling_of_text(text)};
  for (const std::string& typed : forms.typed) {
    if (std::vector<std::string> spelling = spelling_of_text(typed); spelling != added.spellings[0])
      added.spellings.push_back(std::move(spelling));
  }
  added.ascii = forms.typed[0];
  added.latex = forms.latex;
  added.glyph = {added.text, added.ascii, added.latex, forms.latex_width};
  return added;
}

}  // namespace kmachine::custom
