#include "checker/outline/words.hpp"

#include <algorithm>

#include "checker/outline/brackets.hpp"
#include "syntax/k/lexer.hpp"
#include "syntax/symbol.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::check {
namespace {

using enum k::TokenKind;

/// Symbols that people build out of the lexer's tokens.
struct Compound {
  std::string_view texts;
  k::TokenKind kind;
  Role role = Role::code;
  std::string_view reads_as = {};
};

constexpr auto compounds =
    std::to_array<Compound>({{"---> --> ~> ~~> ==> |--> −→ 7→ 7−→ ⇝ ⟿ ➝ ➔ ➜", arrow, Role::code, "→"},
                             {"->> ↠", arrow, Role::many_steps},
                             {"... …", name, Role::code, "…"},
                             {"<<<", unwinds},
                             {"Ø ⋄ ◇ ♢ ◊ ■", empty_stack},
                             {"≡", unknown_character, Role::restates},
                             {"⇌ ⇋ ≝ ≜ ≐ ⇐ ⇔", unknown_character, Role::defines},
                             {"// # <--- <-- <== ← ✓ ✔ ∎ %", unknown_character, Role::comment}});

Word word_of(const k::Token& token, const documents::PlainText& page, Gap gap) {
  return {token, page.source_lines[token.span.begin], gap};
}

/// The compound that `text` starts with, and its length.
std::pair<const Compound*, std::size_t> compound_at(std::string_view text) {
  static const auto spellings = [] {
    std::vector<std::pair<std::string_view, const Compound*>> all;
    for (const Compound& compound : compounds) {
      for (const std::string_view spelling : split(compound.texts)) all.emplace_back(spelling, &compound);
    }
    return all;
  }();
  for (const auto& [spelling, compound] : spellings) {
    if (spelling[0] == text[0] && text.starts_with(spelling)) return {compound, spelling.size()};
  }
  return {nullptr, 0};
}

/// Folds a word into the one before it where the two are one symbol.
bool absorb(Word& last, const Word& word, std::string_view text) {
  const bool touches = word.gap == Gap::none;
  if (last.is(returns) && word.is(returns) && word.gap <= Gap::space) {
    last.kind = unwinds;
  } else if (last.is(Op::subtract) && word.is(Op::subtract) && touches) {
    // Two dashes are a hole in a frame, and start a comment after a space anywhere else.
    const std::size_t next = text.find_first_not_of(' ', word.span.end);
    const bool is_hole = next != std::string_view::npos && (text[next] == ',' || text[next] == ')');
    if (!is_hole && last.gap == Gap::none) return false;
    last.role = is_hole ? Role::code : Role::comment;
  } else if (last.is(Op::less) && word.is(Op::subtract) && touches && last.gap != Gap::none &&
             text.substr(word.span.end).starts_with(' ')) {
    last.text = "<-";
    last.role = Role::comment;
  } else if (last.is(colon) && word.is(Op::equal) && word.gap <= Gap::space) {
    last.kind = operator_symbol;
    last.op = Op::assign;
  } else if (last.is(Op::equal) && word.is(Op::greater) && word.gap <= Gap::space) {
    last.kind = double_arrow;
    last.text = "=>";
  } else {
    return false;
  }
  last.span.end = word.span.end;
  return true;
}

/// What is between the mark that `text` starts with and one of the `closers`, and the length of it all.
std::optional<std::pair<std::string_view, std::size_t>> enclosed(std::string_view text, std::size_t opener,
                                                                 std::string_view closers) {
  constexpr std::size_t longest = 200;
  text = text.substr(0, longest);
  for (const std::string_view closer : split(closers)) {
    const std::size_t end = text.find(closer, opener);
    if (end == std::string_view::npos) continue;
    std::string inside;
    for (const std::string_view part : split_at_any(text.substr(opener, end - opener), " \t\x01\x02"))
      inside.append(inside.empty() ? "" : " ").append(part);
    return std::pair(Symbol(inside).text(), end + closer.size());
  }
  return std::nullopt;
}

/// Reads a string or the label of an arrow as one piece, and gives its length, or 0 if `text` starts neither.
std::size_t add_enclosed(std::vector<Word>& words, Word word, std::string_view text) {
  if (words.empty()) return 0;
  if (word.text == "⟦") {
    // A star or a letter may come between the arrow and its label.
    const auto near = words.rbegin() + std::min<std::ptrdiff_t>(std::ssize(words), 4);
    const auto labelled = std::find_if(words.rbegin(), near, [](const Word& before) {
      return before.is(arrow) || before.is(double_arrow) || before.is(maps_to);
    });
    const auto label = labelled == near ? std::nullopt : enclosed(text, word.text.size(), "⟧");
    if (label) labelled->label = label->first;
    return label ? label->second : 0;
  }
  const Word& last = words.back();
  // Prose has quotations too, but not where an operand is due.
  const bool operand_is_due = last.is_direction() || last.is_keyword() || last.opens() ||
                              last.is(double_arrow) || last.is(comma) || last.is(dot) ||
                              is_among(last.text, "show print raise error");
  const auto string = operand_is_due && is_among(word.text, "\" “ ”")
                          ? enclosed(text, word.text.size(), "” \"")
                          : std::nullopt;
  if (!string) return 0;
  const std::vector<k::Token> inside = k::tokenise(string->first, k::Dialect::derivation);
  if (std::any_of(inside.begin(), inside.end(), [](const k::Token& token) { return token.is_direction(); }))
    return 0;
  word.kind = name;
  word.text = Symbol('"' + std::string(string->first) + '"').text();
  words.push_back(word);
  return string->second;
}

void note_mark(TextLine& line, char mark) {
  if (mark == documents::mark::heading) line.title = std::max(line.title, Title::heading);
  if (mark == documents::mark::item) line.title = std::max(line.title, Title::item);
  if (mark == documents::mark::bar) line.under_bar = true;
}

void add_words(TextLine& line, const documents::PlainText& page, std::size_t begin, std::size_t end,
               bool has_whole_arrows) {
  const std::string_view text = std::string_view(page.text).substr(0, end);
  Gap gap = Gap::space;
  std::size_t previous_end = begin;
  const std::vector<k::Token> tokens = k::tokenise(text.substr(begin), k::Dialect::derivation);
  line.words.reserve(tokens.size());
  for (k::Token token : tokens) {
    token.span = {static_cast<std::uint32_t>(token.span.begin + begin),
                  static_cast<std::uint32_t>(token.span.end + begin)};
    if (token.span.begin < previous_end) continue;
    if (token.span.begin > previous_end) gap = std::max(gap, Gap::space);
    if (token.span.begin > previous_end + 1) gap = std::max(gap, Gap::wide);
    previous_end = token.span.end;

    const char first = token.text[0];
    if (first == documents::mark::prompt) continue;
    note_mark(line, first);
    if (first >= documents::mark::edge && first <= documents::mark::bar) {
      gap = std::max(gap, first == documents::mark::cell ? Gap::cell : Gap::edge);
      continue;
    }
    Word word = word_of(token, page, std::exchange(gap, Gap::none));
    word.after_space = word.gap != Gap::none;
    if (const std::size_t length = add_enclosed(line.words, word, text.substr(token.span.begin))) {
      previous_end = token.span.begin + length;
      continue;
    }
    const auto [compound, length] = compound_at(text.substr(token.span.begin));
    // A PDF's `↦` pastes as `7→`. It is a 7 and an arrow where an operand is due, or if other arrows came out
    // whole.
    const bool may_be_seven =
        first == '7' && !line.words.empty() && (!line.words.back().ends_operand() || has_whole_arrows);
    if (compound != nullptr && !may_be_seven) {
      word.text = compound->reads_as.empty() ? text.substr(token.span.begin, length) : compound->reads_as;
      word.kind = compound->kind;
      word.role = compound->role;
      previous_end = word.span.end = static_cast<std::uint32_t>(token.span.begin + length);
    }
    if (line.words.empty() || !absorb(line.words.back(), word, text)) line.words.push_back(word);
  }
}

bool is_mostly_whole_arrows(std::string_view text) {
  std::ptrdiff_t balance = 0;
  for (std::size_t at = text.find("→"); at != std::string_view::npos; at = text.find("→", at + 1)) {
    const std::string_view before = text.substr(0, at);
    balance += before.ends_with('7') || before.ends_with("7−") ? -1 : 1;
  }
  return balance > 0;
}

}  // namespace

bool Word::ends_operand() const {
  if (role != Role::code) return false;
  if (is(name)) return is_variable || !is_among(text, "and or mod to");
  return closes() || is(number) || is(location) || is(kw_true) || is(kw_false) || is(kw_end);
}

bool Word::continues_expression() const {
  if (role != Role::code) return false;
  if (is(operator_symbol)) return describe(op).is_infix();
  return closes() || is(kw_in) || is(kw_then) || is(kw_else) || is(kw_with) || is(kw_end) || is(and_also) ||
         is(or_else) || is(bar);
}

std::vector<TextLine> lines_of_words(const documents::PlainText& page) {
  std::vector<TextLine> lines;
  const bool has_whole_arrows = is_mostly_whole_arrows(page.text);
  bool after_blank = false;
  for (std::size_t begin = 0; begin < page.text.size();) {
    const std::size_t end = std::min(page.text.find('\n', begin), page.text.size());
    TextLine line;
    add_words(line, page, begin, end, has_whole_arrows);
    match_brackets(line.words);
    const bool is_blank = line.words.empty() && line.title == Title::none;
    line.after_blank = std::exchange(after_blank, is_blank);
    if (!is_blank) lines.push_back(std::move(line));
    begin = end + 1;
  }
  return lines;
}

const Word& word_at(Words words, std::size_t index) {
  static const Word nothing;
  return index < words.size() ? words[index] : nothing;
}

std::size_t end_of_group(Words words, std::size_t opener) {
  const std::size_t partner = word_at(words, opener).partner;
  return partner == 0 ? words.size() : std::min(opener + partner + 1, words.size());
}

std::string text_of(Words words) {
  std::string text;
  bool has_gap = false;
  for (const Word& word : words) {
    has_gap = has_gap || word.gap != Gap::none;
    if (word.origin != Origin::written && (word.opens() || word.closes())) continue;
    text.append(std::exchange(has_gap, false) && !text.empty() ? " " : "").append(word.unknown_name);
    if (word.unknown_name.empty() || word.opens()) text += word.written.empty() ? word.text : word.written;
  }
  return text;
}

std::ptrdiff_t open_brackets(Words words) {
  std::ptrdiff_t open = 0;
  for (const Word& word : words) open += (word.opens() ? 1 : 0) - (word.closes() ? 1 : 0);
  return open;
}

}  // namespace kmachine::check
