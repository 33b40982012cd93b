#include "checker/outline/pauses.hpp"

#include <algorithm>

#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::check {

bool has_word_like(Words words, std::string_view stems) {
  const std::vector<std::string_view> each = split(stems);
  return std::any_of(words.begin(), words.end(), [&](const Word& word) {
    const std::string lower = ascii_lowercase(word.text);
    return std::any_of(each.begin(), each.end(),
                       [&](std::string_view stem) { return lower.starts_with(stem); });
  });
}

Pause pause_made_by(const TextLine& line) {
  using enum k::TokenKind;
  const Words words = line.words;
  const bool is_numbered =
      words.size() > 1 && (is_digit(words[1].text[0]) || (words[1].is(name) && words[1].text.size() == 1));
  const bool is_abbreviated =
      words.size() > 2 && is_among(words[0].text, "Ej Ex") && words[1].is(dot) && is_digit(words[2].text[0]);
  if (line.title == Title::heading || is_abbreviated ||
      (is_numbered &&
       has_word_like(words.first(1),
                     "ejercicio exercise problem program pregunta question inciso ejemplo example task")))
    return Pause::heading;
  const bool is_labelled = words.size() > 1 && (words[0].is(number) || words[0].text.size() == 1) &&
                           (words[1].is(dot) || words[1].is(close_paren));
  return line.title == Title::item || is_labelled ? Pause::item : Pause::prose;
}

}  // namespace kmachine::check
