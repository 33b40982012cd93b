#include "checker/outline/vocabulary.hpp"

#include <algorithm>

#include "checker/outline/brackets.hpp"
#include "checker/outline/declarations.hpp"
#include "checker/outline/definitions.hpp"
#include "checker/outline/forms.hpp"
#include "checker/outline/respelling.hpp"
#include "checker/outline/unknown_heads.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::check {
namespace {

using enum k::TokenKind;
using WordSet = std::unordered_set<std::string_view>;

/// The names of the binder that starts at `words[at]`: `λx y.`, `let f x =`, `letcc k in`, `(k.`, `, x.`
Words binder_at(Words words, std::size_t at) {
  const Word& head = words[at];
  std::size_t end = at + 1;
  while (word_at(words, end).is(name) && end < at + 8) ++end;
  const Words names = words.subspan(at + 1, end - at - 1);
  const Word& after = word_at(words, end);
  const bool then_body = after.is(dot) || after.is(colon) || after.is(arrow) || after.is(double_arrow);
  if (head.is(lambda) || head.is(kw_fun)) return then_body || after.is(open_paren) ? names : Words{};
  if (head.is(kw_let) || head.is(kw_letrec)) return after.is(Op::equal) || after.is(colon) ? names : Words{};
  if (names.size() != 1) return {};
  if (head.is(kw_letcc)) return after.is(kw_in) || after.is(dot) ? names : Words{};
  if (head.is(kw_with)) return then_body && !after.is(dot) ? names : Words{};
  const bool in_call = head.is(open_paren) || head.is(comma);
  return in_call && (after.is(dot) || after.is(colon)) && end + 1 < words.size() &&
                 (word_at(words, end + 1).gap == Gap::none || looks_like_a_name(names[0].text))
             ? names
             : Words{};
}

/// Words that stand where only code can: as operands of a call, in a state or a definition.
void add_words_in_code(Words words, WordSet& names) {
  if (std::none_of(words.begin(), words.end(),
                   [](const Word& word) { return word.is_direction() || word.is(Op::equal); }))
    return;
  std::size_t end_of_call = 0;
  for (std::size_t at = 1; at < words.size(); ++at) {
    const Word& before = words[at - 1];
    if (words[at].is(open_paren) && words[at].gap == Gap::none &&
        (before.is_keyword() || is_built_in(before.text)))
      end_of_call = std::max(end_of_call, end_of_group(words, at));
    if (words[at].is_direction()) end_of_call = 0;
    if (words[at].is(name) && at < end_of_call && word_at(words, at + 1).kind != name)
      names.insert(words[at].text);
  }
}

WordSet variables_in(const std::vector<TextLine>& lines) {
  WordSet variables;
  for (const TextLine& line : lines) {
    for (std::size_t at = 0; at < line.words.size(); ++at) {
      for (const Word& bound : binder_at(line.words, at)) variables.insert(bound.text);
      const Word& next = word_at(line.words, at + 1);
      if (line.words[at].is(name) && next.is(maps_to) && next.is_of_cek)
        variables.insert(line.words[at].text);
    }
  }
  return variables;
}

/// Follows a line to know whether an arrow belongs to a type, a function, a handler or a store.
class InnerArrows {
 public:
  /// Whether `words[at]` is part of a term for such a reason. Call it on each word in turn.
  bool claims(Words words, std::size_t at) {
    const Word& word = words[at];
    const Word& next = word_at(words, at + 1);
    const bool is_arrow = word.is(arrow) || word.is(double_arrow);
    const bool type_follows =
        next.opens() || next.text == "_" || (next.is(name) && next.text[0] >= 'A' && next.text[0] <= 'Z');
    if (word.is(maps_to))
      return (at > 0 && (words[at - 1].is(location) || words[at - 1].text == "ℓ")) ||
             (at > 1 && words[at - 1].is(name) && words[at - 2].opens());
    if (word.is(arrow) && in_type_ && type_follows) return true;
    if (is_arrow || word.is(dot) || word.is(comma) || word.is(Op::equal) || word.is_direction())
      in_type_ = false;
    if (is_arrow || word.is(dot) || word.is_direction())
      return std::exchange(awaits_arrow_, false) && is_arrow;

    const Word& before = at > 0 ? words[at - 1] : word;
    if (word.is(colon) && type_follows && (word.gap == Gap::none) == (next.gap == Gap::none)) in_type_ = true;
    if (word.is(open_paren) && is_among(before.text, "lam fix") && !word_at(words, at + 2).is(dot))
      in_type_ = true;
    if (word.is(open_bracket) && before.is(kw_letcc)) in_type_ = true;
    const bool starts_arm = word.is(bar) && (next.is(open_bracket) || word_at(words, at + 2).is(Op::cons));
    if (word.is(kw_fun) || word.is(lambda) || word.is(kw_with) || word.is_word("fix") || starts_arm)
      awaits_arrow_ = true;
    return in_type_ && word.is(name);
  }

 private:
  bool in_type_ = false;
  bool awaits_arrow_ = false;
};

/// How many words after an arrow only decorate it: `*`, `^*`, `K`, `_K`, `^3`.
std::size_t decoration_after(Words words, std::size_t arrow_at, Role& role) {
  std::size_t end = arrow_at + 1;
  for (; end < words.size(); ++end) {
    const Word& word = words[end];
    const Word& next = word_at(words, end + 1);
    const bool counts = word.is(Op::multiply) || word.is(Op::add) ||
                        (words[end - 1].text == "^" && (word.is(number) || word.text == "n"));
    const bool names_machine =
        is_among(word.text, "K k _K _k β _β") && !next.separates_frames() && !next.is_direction();
    if ((word.gap != Gap::none &&
         !(word.is(Op::multiply) && word.gap == Gap::space && next.gap != Gap::none)) ||
        !(counts || names_machine || word.text == "^"))
      break;
    if (counts) role = Role::many_steps;
  }
  return end - arrow_at - 1;
}

void assign_roles_in(TextLine& line, const WordSet& known) {
  std::vector<Word> kept;
  InnerArrows inner;
  for (std::size_t at = 0; at < line.words.size(); ++at) {
    Word word = line.words[at];
    const bool claimed = word.is_of_cek || inner.claims(line.words, at);
    if ((word.is(arrow) || word.is(double_arrow) || word.is(maps_to)) && !claimed) {
      word.role = std::max(word.role, Role::step);
      at += decoration_after(line.words, at, word.role);
    } else if (word.is(name) && !claimed) {
      const bool is_code = known.contains(word.text) || looks_like_a_name(word.text) ||
                           is_built_in(word.text) || word.text == "to";
      if (!is_code) word.role = Role::prose;
    }
    kept.push_back(word);
  }
  line.words = std::move(kept);
  match_brackets(line.words);
}

}  // namespace

bool looks_like_a_name(std::string_view word) {
  if (word.empty()) return false;  // Scheme's `||`
  const Character first = first_character(word);
  const std::string_view rest = word.substr(word.starts_with("mu") ? 2 : first.size);
  return is_letter(first.code) &&
         (rest.starts_with('_') || rest.find_first_not_of("0123456789'") == std::string_view::npos);
}

Vocabulary assign_roles(std::vector<TextLine>& lines) {
  lines = join_bindings(std::move(lines));
  rewrite_holes(lines);
  const WordSet exceptions = rewrite_declarations(lines);
  const WordSet as_written = variables_in(lines);
  for (TextLine& line : lines) {
    respell(line.words, as_written);
    rewrite_forms(line.words);
  }
  Vocabulary vocabulary{variables_in(lines), {}, exceptions};
  vocabulary.introduced = vocabulary.variables;
  WordSet known = exceptions;
  for (const TextLine& line : lines) {
    add_words_in_code(line.words, known);
    for (std::size_t at = 0; at < line.words.size(); ++at) {
      if (may_be_defined_at(line.words, at)) vocabulary.introduced.insert(line.words[at].text);
    }
  }
  known.insert(vocabulary.introduced.begin(), vocabulary.introduced.end());
  name_operators_by_use(lines, vocabulary.introduced);
  for (TextLine& line : lines) {
    replace_unknown_heads(line.words, vocabulary.introduced);
    assign_roles_in(line, known);
  }
  // Between two operands these are always operators.
  for (const std::string_view infix : {"and", "or", "mod"}) vocabulary.introduced.erase(infix);
  return vocabulary;
}

}  // namespace kmachine::check
