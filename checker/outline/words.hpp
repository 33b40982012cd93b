#pragma once

#include <span>
#include <vector>

#include "documents/plain_text.hpp"
#include "syntax/k/token.hpp"

namespace kmachine::check {

/// What lies between a word and the one before it, from least to most.
enum class Gap : std::uint8_t { none, space, wide, edge, cell };

/// What a word does in the document, where that is not to be part of a term.
enum class Role : std::uint8_t {
  code,
  prose,
  step,        ///< →
  many_steps,  ///< →*
  restates,    ///< ≡
  defines,     ///< ⇌
  comment,     ///< `--`, `//`, `#`, `←`: the rest of the line is a remark
};

enum class Origin : std::uint8_t {
  written,
  implied,  ///< the line's own notation does without it
  missing,  ///< the line should have it
};

/// A token of the K language, with its place on the page.
struct Word : k::Token {
  std::uint32_t line = 0;
  Gap gap = Gap::none;
  Role role = Role::code;
  bool is_variable = false;  ///< the document binds it
  /// The name of an environment, the sign of a binding, the bracket of a frame's environment, or `update`.
  bool is_of_cek = false;
  /// What was written here, if the language has no such operator or frame.
  std::string_view unknown_name = {};
  /// What was written here, if the word is read as another that the document gives it the meaning of.
  std::string_view written = {};
  std::string_view label = {};  ///< what stands over an arrow
  Origin origin = Origin::written;
  /// Of a bracket: how many words away its partner is, or 0 if it has none. `match_brackets` sets it.
  std::uint32_t partner = 0;

  [[nodiscard]] bool is_arrow() const { return role == Role::step || role == Role::many_steps; }
  [[nodiscard]] bool is_prose() const { return role == Role::prose; }
  [[nodiscard]] bool is_name() const { return is(k::TokenKind::name) && role == Role::code; }
  [[nodiscard]] bool is_ellipsis() const { return text == "…"; }
  /// A command of LaTeX that stands for a symbol, and is not known, starts with this word.
  [[nodiscard]] bool starts_unknown_command() const { return text == documents::unknown_command; }
  [[nodiscard]] bool is_literal() const {
    return is(k::TokenKind::number) || is(k::TokenKind::kw_true) || is(k::TokenKind::kw_false);
  }
  [[nodiscard]] bool separates_frames() const {
    return is(Op::sequence) || is(k::TokenKind::comma) || is(Op::cons) ||
           (is(k::TokenKind::colon) && gap != Gap::none);
  }
  [[nodiscard]] bool ends_operand() const;
  /// It needs something before it: `+`, `then`, `)`.
  [[nodiscard]] bool continues_expression() const;
};

using Words = std::span<const Word>;

enum class Title : std::uint8_t { none, item, heading };

struct TextLine {
  std::vector<Word> words;
  Title title = Title::none;
  bool under_bar = false;
  bool after_blank = false;
};

/// The lines that have a word or a title. They point into the text.
std::vector<TextLine> lines_of_words(const documents::PlainText& page);

/// Past the end, a word that is nothing.
const Word& word_at(Words words, std::size_t index);

/// The index after the bracket that closes `words[opener]`, or the size.
std::size_t end_of_group(Words words, std::size_t opener);

/// A string is read as a name that keeps its quotation marks.
inline bool is_string(std::string_view name) { return name.starts_with('"'); }

/// The words as they were written, but for their spacing.
std::string text_of(Words words);

/// How many more brackets the words open than they close.
std::ptrdiff_t open_brackets(Words words);

}  // namespace kmachine::check
