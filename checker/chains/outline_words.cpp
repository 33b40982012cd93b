#include "checker/chains/outline_words.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "checker/outline/brackets.hpp"
#include "text/words.hpp"

//   word       = sign decoration* | punctuation | string | run of other characters
//   decoration = ["_" | "^"] ("*" | "β" | "α" | "def" | …) | "⟦" label "⟧"

namespace kmachine::check {
namespace {

using enum k::TokenKind;

struct Spelling {
  std::string_view texts;
  k::TokenKind kind = name;
  Role role = Role::code;
};

constexpr auto spellings_in_chains = std::to_array<Spelling>({
    {"(", open_paren},
    {")", close_paren},
    {"[", open_bracket},
    {"]", close_bracket},
    {"{", open_brace},
    {"}", close_brace},
    {"⟨", open_angle},
    {"⟩", close_angle},
    {",", comma},
    {".", dot},
    {"λ \\", lambda},
    {"≻ ≺ ≪ ▷ ◁ ◀ ⊳ ⊲ |> <| <<|", evaluates},
    {": :: ; | || <= >= != == =? ↑ ↩ … ... ⋮ ✓ ✔ ∎"},
    {"→ ⟶ -> --> ---> −→ −> –> ~> ⇝ ➝ ➔ ➜ ↦ ⟼ |-> ⇒ ⟹ => ==>", name, Role::step},
    {"= ↠ ->> ⇓", name, Role::many_steps},
    {"≡ ≅", name, Role::restates},
    {":= ≔ ≝ ≜ ≐ ⇌", name, Role::defines},
});

/// The longest spelling that `text` starts with.
std::optional<Spelling> spelling_at(std::string_view text) {
  static const auto by_first_byte = [] {
    std::array<std::vector<Spelling>, 256> all;
    for (const Spelling& row : spellings_in_chains) {
      for (const std::string_view one : split(row.texts))
        all.at(static_cast<unsigned char>(one[0])).push_back({one, row.kind, row.role});
    }
    return all;
  }();
  std::optional<Spelling> longest;
  for (const Spelling& one : by_first_byte.at(static_cast<unsigned char>(text[0]))) {
    if (text.starts_with(one.texts) && (!longest || one.texts.size() > longest->texts.size())) longest = one;
  }
  return longest;
}

bool is_blank_byte(char byte) { return static_cast<unsigned char>(byte) <= ' '; }

/// The length of the decoration that `text` starts with, or 0. It changes the role of the sign before it.
std::size_t take_decoration(Word& sign, std::string_view text) {
  constexpr std::size_t longest_label = 400;
  std::size_t start = text.starts_with('_') || text.starts_with('^') || text.starts_with(" β") ? 1 : 0;
  std::size_t end = start;
  std::string_view what;
  if (text.starts_with("⟦")) {
    start = std::string_view("⟦").size();
    end = text.substr(0, longest_label).find("⟧");
    if (end == std::string_view::npos) return 0;
    sign.label = what = text.substr(start, end - start);
    end += start;
  } else {
    static const std::vector<std::string_view> signs = split("* ∗ β α");
    static const std::vector<std::string_view> letters = split("beta alpha alfa def b +");
    const std::string_view rest = text.substr(start);
    for (const std::string_view one : signs) what = rest.starts_with(one) ? one : what;
    for (const std::string_view one : letters) {
      const bool stands_alone = rest == one || (rest.starts_with(one) &&
                                                (is_blank_byte(rest[one.size()]) || rest[one.size()] == '*'));
      if (stands_alone && (one.size() > 1 || sign.role == Role::step)) what = one;
    }
    if (what.empty()) return 0;
    end += what.size();
  }
  if (is_among(what, "* ∗ +") && sign.role == Role::step) sign.role = Role::many_steps;
  if (is_among(what, "α alpha alfa")) sign.role = Role::restates;
  if (is_among(what, "β beta b")) sign.label = "β";
  if (what == "def") sign.role = Role::defines;
  return end;
}

/// A string has no mark inside it.
std::size_t length_of_string(std::string_view text) {
  constexpr std::size_t longest = 200;
  if (text[0] != '"') return 0;
  const std::size_t end = text.substr(0, longest).find_first_of("\"\x01\x02", 1);
  return end != std::string_view::npos && text[end] == '"' ? end + 1 : 0;
}

Word word_starting(std::string_view text) {
  Word word{{name, text.substr(0, length_of_string(text))}};
  if (!word.text.empty()) return word;
  std::size_t length = 0;
  if (const std::optional<Spelling> spelling = spelling_at(text)) {
    word.kind = spelling->kind;
    word.role = spelling->role;
    length = spelling->texts.size();
    for (std::size_t more = 1; more > 0 && is_sign(word); length += more)
      more = take_decoration(word, text.substr(length));
  } else {
    while (length < text.size() && !is_blank_byte(text[length]) && !spelling_at(text.substr(length)))
      ++length;
  }
  word.text = text.substr(0, length);
  return word;
}

Gap gap_of(std::string_view blanks) {
  const auto has = [&](auto part) { return blanks.find(part) != std::string_view::npos; };
  if (has(documents::mark::cell) || has("   ")) return Gap::cell;
  if (has(documents::mark::edge)) return Gap::edge;
  if (has("  ")) return Gap::wide;
  return blanks.empty() ? Gap::none : Gap::space;
}

/// How many words at `at` spell `λ↑`, or 0.
std::size_t length_of_escape(Words words, std::size_t at) {
  const Word& first = words[at];
  if (!first.is(lambda) && !is_among(first.text, "lambda lambda_ lambda^")) return 0;
  const std::size_t arrow_at = at + (is_among(word_at(words, at + 1).text, "_ ^") ? 2 : 1);
  if (word_at(words, arrow_at).text == "↑") return arrow_at + 1 - at;
  return words[arrow_at - 1].text.ends_with('^') ? arrow_at - at : 0;
}

/// Writes `λ_↑(v).`, `lambda ↑ v.` and the like as `λ↑ (v)`.
std::vector<Word> with_plain_escapes(Words words) {
  std::vector<Word> plain;
  const auto add = [&](Word like, k::TokenKind kind, std::string_view text, Gap gap) {
    like.kind = kind;
    like.text = text;
    like.gap = gap;
    like.after_space = gap != Gap::none;
    plain.push_back(like);
  };
  for (std::size_t at = 0; at < words.size();) {
    const std::size_t length = length_of_escape(words, at);
    if (length == 0) {
      plain.push_back(words[at++]);
      continue;
    }
    add(words[at], name, "λ↑", words[at].gap);
    at += length;
    const bool is_bracketed = word_at(words, at).is(open_paren) && word_at(words, at + 2).is(close_paren);
    const Word& parameter = word_at(words, is_bracketed ? at + 1 : at);
    if (!parameter.is(name) || (!is_bracketed && !word_at(words, at + 1).is(dot))) continue;
    add(parameter, open_paren, "(", Gap::space);
    add(parameter, name, parameter.text, Gap::none);
    add(parameter, close_paren, ")", Gap::none);
    at += is_bracketed ? 3 : 1;
    if (word_at(words, at).is(dot)) ++at;
  }
  return plain;
}

ChainRow row_between(const documents::PlainText& page, std::size_t begin, std::size_t end) {
  const std::string_view text = std::string_view(page.text).substr(0, end);
  ChainRow row;
  for (std::size_t at = begin; at < end;) {
    const std::size_t start = at;
    while (at < end && is_blank_byte(text[at])) ++at;
    const std::string_view blanks = text.substr(start, at - start);
    if (blanks.find(documents::mark::item) != std::string_view::npos) row.title = Title::item;
    if (blanks.find(documents::mark::heading) != std::string_view::npos) row.title = Title::heading;
    if (blanks.find(documents::mark::bar) != std::string_view::npos) row.under_bar = true;
    if (blanks.find(documents::mark::prompt) != std::string_view::npos) row.has_prompt = true;
    if (at == end) break;
    if (row.words.empty())
      row.indent = static_cast<std::size_t>(std::count(blanks.begin(), blanks.end(), ' '));

    Word word = word_starting(text.substr(at));
    word.span = Span::of(at, word.text.size());
    word.line = page.source_lines[at];
    word.gap = std::max(gap_of(blanks), row.words.empty() ? Gap::space : Gap::none);
    word.after_space = word.gap != Gap::none;
    at += word.text.size();
    if (word.is(lambda)) word.text = "λ";
    row.words.push_back(word);
  }
  row.words = with_plain_escapes(row.words);
  match_brackets(row.words);
  return row;
}

}  // namespace

std::vector<ChainRow> rows_of_words(const documents::PlainText& page) {
  std::vector<ChainRow> rows;
  bool after_blank = false;
  for (std::size_t begin = 0; begin < page.text.size();) {
    const std::size_t end = std::min(page.text.find('\n', begin), page.text.size());
    ChainRow row = row_between(page, begin, end);
    const bool is_blank = row.words.empty() && row.title == Title::none;
    row.after_blank = std::exchange(after_blank, is_blank);
    if (!is_blank) rows.push_back(std::move(row));
    begin = end + 1;
  }
  return rows;
}

bool is_numeral(const Word& word) {
  const std::string_view digits = word.text.substr(word.text.starts_with('-') ? 1 : 0);
  return !digits.empty() && digits.find_first_not_of("0123456789") == std::string_view::npos;
}

bool is_prefix_form(Words words) {
  if (words.size() < 4 || !words[0].opens() || words[0].partner + 1 != words.size()) return false;
  for (std::size_t at = next_outside(words, 1); at + 1 < words.size(); at = next_outside(words, at)) {
    if (is_among(words[at].text,
                 ". , ; : :: := = < > ≤ ≥ <= >= ≠ != + - * / ∧ ∨ and or mod then in catch with"))
      return false;
  }
  return true;
}

bool is_closed_term(Words words) {
  if (words.empty()) return false;
  const std::string_view first = words[0].text;
  if (words.size() == 1) return is_numeral(words[0]) || first.starts_with('#') || first.starts_with('\'');
  const auto store =
      std::find_if(words.begin(), words.end(), [](const Word& word) { return word.text == "|"; });
  if (words.end() - store > 1 && is_among(store[1].text.substr(0, 2), "μ mu")) return true;
  if (words.size() == 3 && words[0].opens() && words[1].text == "void") return true;
  const bool is_constructor = first.size() > 2 && is_capital(first[0]) && first[1] >= 'a';
  return is_prefix_form(words) || ((is_among(first, "' `") || is_constructor) && words[1].opens() &&
                                   words[1].partner + 2 == words.size());
}

}  // namespace kmachine::check
