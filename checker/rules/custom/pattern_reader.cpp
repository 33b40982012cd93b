#include "checker/rules/custom/pattern_reader.hpp"

#include <algorithm>

#include "checker/custom/reader.hpp"
#include "checker/custom/words.hpp"
#include "machine/custom/rule_reader.hpp"
#include "syntax/custom/parser.hpp"
#include "syntax/custom/terms.hpp"
#include "syntax/scope.hpp"
#include "text/alphabets.hpp"
#include "text/unicode.hpp"

namespace kmachine::check::file_sheet {

// First with the letters of the file, and then with any.
template <class Read>
bool PatternReader::attempt(Words words, Read read) const {
  if (words.empty()) return false;
  const std::string text = text_of(words);
  std::vector<custom::Lexeme> lexemes = custom::lexemes_of(text);
  NameSet free;
  for (custom::Lexeme& lexeme : lexemes) {
    if (lexeme.type != custom::Lexeme::Type::word) continue;
    spell_in_greek(lexeme.text);
    const std::string_view stem = custom::stem_of(lexeme.text);
    const bool is_a_letter = !stem.empty() && first_character(stem).size == stem.size();
    if (is_a_letter || grammar_.sort_named(lexeme.text) || long_names_.contains(lexeme.text))
      free.insert(lexeme.text);
  }
  const auto reads_with = [&](const NameSet& names) {
    try {
      read(text, lexemes, names);
      return true;
    } catch (const Failure&) {
      return false;
    }
  };
  return reads_with({}) || reads_with(free);
}

void PatternReader::expect_words_of(Words left, Words right) {
  long_names_.clear();
  for (std::size_t at = 0; at < left.size(); ++at) {
    const Word& next = word_at(left, at + 1);
    const auto is_same = [&](const Word& other) { return other.text == left[at].text; };
    const bool has_a_sign =
        at + 1 < left.size() && !next.opens() && is_a_symbol(next) && !next.is(k::TokenKind::lambda);
    if (left[at].is_prose() && (has_a_sign || std::any_of(right.begin(), right.end(), is_same)))
      long_names_.emplace(left[at].text);
  }
}

bool PatternReader::learn_letters_of(const Term& state) {
  const custom::Constructor* form = custom::constructor_of(grammar_, state);
  if (form == nullptr) return false;
  bool is_new = false;
  for (const custom::Element& slot : grammar_.form_of(*form).elements) {
    const custom::Sort& sort = grammar_.sorts[slot.sort];
    if (!slot.part || (sort.kind != custom::SortKind::stack && sort.kind != custom::SortKind::environment))
      continue;
    Term rest = custom::part_of(*form, state, *slot.part);
    while (rest.is(Kind::stack)) rest = Term(rest.second());
    if (!rest.is(Kind::variable) || grammar_.sort_named(rest.name().text())) continue;
    std::string& letter = own_letters_[std::string(custom::stem_of(rest.name().text()))];
    is_new = std::exchange(letter, sort.letters[0]) != sort.letters[0] || is_new;
  }
  return is_new;
}

std::vector<Term> PatternReader::read(Words words, custom::SortId sort) const {
  std::vector<Term> terms;
  const bool is_read =
      attempt(words, [&](std::string_view text, std::vector<custom::Lexeme> lexemes, NameSet free) {
        // The parser knows a sort by its letter, so `K'` is read as `k_ K'`, which no text can have.
        for (custom::Lexeme& lexeme : lexemes) {
          const auto own = free.contains(lexeme.text) ? own_letters_.find(custom::stem_of(lexeme.text))
                                                      : own_letters_.end();
          if (own != own_letters_.end()) free.insert(lexeme.text.insert(0, own->second + "_ "));
        }
        terms = custom::readings_of(
            grammar_, text, lexemes, sort,
            {.dialect = custom::Dialect::rule, .defined = free.empty() ? nullptr : &free});
      });
  if (!is_read) return {};
  for (Term& term : terms)
    term = respell_names(term,
                         [](std::string_view name) { return std::string(name.substr(name.find(' ') + 1)); });
  return terms;
}

bool PatternReader::add_conditions(Words words, custom::FileRule& rule) const {
  return attempt(words, [&](std::string_view text, custom::Lexemes lexemes, const NameSet& free) {
    rule = custom::with_conditions(grammar_, rule, text, lexemes, &free);
  });
}

// `rho'` is `ρ'`.
void PatternReader::spell_in_greek(std::string& word) const {
  const std::string stem(custom::stem_of(word));
  for (const custom::Sort& sort : grammar_.sorts) {
    for (const std::string& letter : sort.letters) {
      if (letter == stem || to_ascii(letter) != stem) continue;
      word.replace(0, stem.size(), letter);
      return;
    }
  }
}

}  // namespace kmachine::check::file_sheet
