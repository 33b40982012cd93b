#include "checker/custom/words.hpp"

#include <algorithm>

#include "checker/outline/brackets.hpp"
#include "syntax/symbol.hpp"
#include "text/alphabets.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::check {
namespace {

using enum k::TokenKind;

/// `⋯`, and three dots of any height with or without spaces, are `…`.
void join_dots(std::vector<Word>& words) {
  LineEdits edits(words);
  for (std::size_t at = 0; at < words.size(); ++at) {
    Word& word = words[at];
    // In `λx....`, the first dot is the binder's.
    if (word.is_ellipsis() && word.gap == Gap::none && word_at(words, at + 1).is(dot) &&
        word_at(words, at + 1).gap == Gap::none && at > 0 && words[at - 1].is(name)) {
      std::swap(word.text, words[at + 1].text);
      std::swap(word.kind, words[at + 1].kind);
      continue;
    }
    const auto is_the_same = [&](std::size_t ahead) { return word_at(words, at + ahead).text == word.text; };
    const bool is_first_of_three =
        is_among(word.text, "· ⋅ .") && is_the_same(1) && is_the_same(2) && !is_the_same(3);
    if (!is_first_of_three && word.text != "⋯") continue;
    word.kind = name;
    word.text = "…";
    if (!is_first_of_three) continue;
    edits.drop(++at);
    edits.drop(++at);
  }
  edits.apply();
}

/// `e_1` is the `e1` that the parser will find, and the location `theta0` is the `θ0` that a run makes.
void respell_name(Word& word, const custom::Grammar& grammar) {
  const std::vector<custom::Lexeme> lexemes = custom::lexemes_of(word.text);
  if (lexemes.size() != 1) return;
  std::string text = lexemes[0].text;
  const std::string stem(custom::stem_of(text));
  for (const custom::Sort& sort : grammar.sorts) {
    if (sort.kind == custom::SortKind::location && grammar.is_location(text) && !sort.letters.empty() &&
        to_ascii(sort.letters[0]) == stem)
      text.replace(0, custom::stem_of(text).size(), sort.letters[0]);
  }
  if (text == word.text) return;
  word.written = word.text;
  word.text = Symbol(text).text();
}

bool seems_bound(Words words, std::size_t at, const GrammarReader& reader) {
  const Word& before = at == 0 ? word_at({}, 0) : words[at - 1];
  const Word& next = word_at(words, at + 1);
  const Word& after = word_at(words, at + 2);
  const bool has_a_body = next.is(dot) && next.gap == Gap::none && !after.is(end_of_text) &&
                          (after.gap == Gap::none || (at > 0 && open_brackets(words.first(at)) > 0));
  const bool is_a_key = (before.is(open_bracket) || before.is(open_brace) || before.is(comma)) &&
                        (next.is(maps_to) || next.is(arrow));
  const bool follows_a_binder = !before.text.empty() && reader.binds_next(before.text) &&
                                (before.is(lambda) || (!next.text.empty() && reader.is_terminal(next.text)));
  return has_a_body || is_a_key || follows_a_binder ||
         (next.is(double_arrow) && reader.is_terminal(next.text));
}

/// `x`, `e1`, `σ'` and `K_a` are never prose, though `a` and `I` may be.
bool is_one_letter(std::string_view word) {
  const std::string_view stem = custom::stem_of(word);
  return stem.empty() || first_character(stem).size == stem.size();
}

bool is_reserved_by(const GrammarReader& reader, std::string_view word) {
  const std::vector<std::string>& reserved = reader.grammar().reserved;
  return std::find(reserved.begin(), reserved.end(), word) != reserved.end();
}

void learn_names_of(std::vector<Word>& words, const GrammarReader& reader, Vocabulary& vocabulary) {
  constexpr std::size_t longest_searched = 200;
  for (std::size_t at = 0; at < words.size(); ++at) {
    Word& word = words[at];
    if (!is_spelt_with_letters(word)) continue;
    respell_name(word, reader.grammar());
    if (is_reserved_by(reader, word.text)) continue;
    if (length_of_defining_sign(words, at + 1) > 0 &&
        (!is_spelt_with_letters(words[at + 1]) || is_digit(word.text.back())))
      vocabulary.introduced.insert(word.text);
    // The parser will show which single letters are bound.
    const std::size_t first = at - std::min(at, longest_searched);
    if (!is_one_letter(word.text) && seems_bound(Words(words).subspan(first), at - first, reader))
      vocabulary.variables.insert(word.text);
  }
}

/// "Let C be the closure ⟨⟨…⟩⟩" defines a name, and "where k is a stack" does not.
void learn_names_in_sentences(Words words, Vocabulary& vocabulary) {
  for (std::size_t at = 0; at < words.size(); ++at) {
    const std::size_t sign = words[at].is_name() ? length_of_defining_sign(words, at + 1) : 0;
    if (sign == 0 || !is_one_letter(words[at].text)) continue;
    std::size_t body = at + 1 + sign;
    while (word_at(words, body).is_prose() || word_at(words, body).is(colon)) ++body;
    const bool ends_the_sentence = body >= words.size() || is_among(words[body].text, ". , ; )");
    if (!ends_the_sentence && (!is_spelt_with_letters(words[body]) || !word_at(words, body + 1).is_prose()))
      vocabulary.introduced.insert(words[at].text);
  }
}

}  // namespace

std::size_t length_of_defining_sign(Words words, std::size_t at) {
  const Word& word = word_at(words, at);
  if (word.is(Op::equal) || word.is(Op::assign) || word.role == Role::defines || word.role == Role::restates)
    return 1;
  if (is_among(word.text, "stand stands") && word_at(words, at + 1).text == "for") return 2;
  const bool is_called =
      at > 1 && is_among(ascii_lowercase(words[at - 2].text), "let write writing sea where and , (");
  return is_among(word.text, "denote denotes abbreviate abbreviates") ||
                 (is_called && is_among(word.text, "be for is"))
             ? 1
             : 0;
}

bool is_a_symbol(const Word& word) {
  return !is_spelt_with_letters(word) && !word.is(number) &&
         !is_among(word.text, ". , : ( ) [ ] - – — * > # ' \" “ ” ! ? /");
}

std::size_t prose_words_in(Words words) {
  return static_cast<std::size_t>(
      std::count_if(words.begin(), words.end(), [](const Word& word) { return word.is_prose(); }));
}

void sort_words(std::vector<TextLine>& lines, const GrammarReader& reader, Vocabulary& vocabulary) {
  const bool lacks_a_single_bar = reader.is_terminal("||") && !reader.is_terminal("|");
  for (TextLine& line : lines) {
    join_dots(line.words);
    learn_names_of(line.words, reader, vocabulary);
  }
  for (TextLine& line : lines) {
    for (std::size_t at = 0; at < line.words.size(); ++at) {
      Word& word = line.words[at];
      // LaTeX's `\|` comes as one bar, since Markdown writes one so.
      const Word& next = word_at(line.words, at + 1);
      if (word.text == "|" && lacks_a_single_bar && !is_among(next.text, "| - –") &&
          (at == 0 || !line.words[at - 1].is(bar)))
        word.text = "||";
      // A repair may close a bracket after any constant, such as `◦`.
      if (word.is(unknown_character) && reader.is_terminal(word.text)) word.kind = empty_stack;
      if (is_spelt_with_letters(word) && !is_one_letter(word.text) && !reader.is_terminal(word.text) &&
          !reader.is_metavariable(word.text) && !vocabulary.introduced.contains(word.text) &&
          !vocabulary.variables.contains(word.text))
        word.role = Role::prose;
    }
    learn_names_in_sentences(line.words, vocabulary);
  }
}

}  // namespace kmachine::check
