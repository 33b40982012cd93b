#include "syntax/k/cursor.hpp"

#include <fmt/format.h>

#include "syntax/k/lexer.hpp"
#include "syntax/messages.hpp"
#include "text/messages.hpp"
#include "text/near_name.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::k {
namespace {

using enum TokenKind;

TokenKind closer_of(const Token& opener) {
  if (opener.is(open_bracket)) return close_bracket;
  if (opener.is(open_angle)) return close_angle;
  return opener.is(open_brace) ? close_brace : close_paren;
}

Message hint_for(std::string_view character) {
  if (is_among(character, "\" ' “ ”")) return say::no_strings();
  if (character == "#") return say::comments_are();
  if (character == "%") return say::write_instead("`a mod b`");
  if (character == "^") return say::write_instead("`expt(a, b)`");
  if (character == "&") return say::write_instead("`&&`");
  if (character == "~") return say::write_instead("`not`");
  return {};
}

/// What is wrong with a token that could stand nowhere in a program.
std::optional<Diagnostic> fault_in(const Token& token) {
  const std::string text = quote(token.text);
  if (token.is(unclosed_comment)) return Diagnostic{say::unclosed_comment(), token.span};
  if (token.is(unknown_command))
    return Diagnostic{say::unknown_command_in_program(text), token.span, say::latex_is_for_check()};
  if (token.is(unknown_character)) {
    const std::string code = fmt::format("U+{:04X}", static_cast<unsigned>(first_character(token.text).code));
    return Diagnostic{say::unknown_character(text, code), token.span, hint_for(token.text)};
  }
  if (!token.is(malformed_number)) return std::nullopt;
  const std::size_t digits = token.text.find_first_not_of("0123456789");
  if (token.text[digits] == '.') return Diagnostic{say::only_integers(text), token.span};
  const std::string_view number = token.text.substr(0, digits);
  const std::string_view word = token.text.substr(digits);
  const bool is_keyword = is_among(word, "in then else end catch with to mod and or");
  return Diagnostic{say::name_starts_with_digit(text), token.span,
                    say::write_instead(quote(fmt::format("{}{}{}", number, is_keyword ? " " : " * ", word)))};
}

/// The word that must come before a reserved word that continues a form.
std::optional<Message> opener_needed_by(const Token& token) {
  if (token.is(kw_in) || token.is(kw_end)) return say::either("`let`", "`letcc`");
  if (token.is(kw_then) || token.is(kw_else)) return Message("`if`");
  if (token.is(kw_with)) return say::either("`handle`", "`match`");
  if (token.is(kw_catch)) return Message("`try`");
  return std::nullopt;
}

}  // namespace

Cursor::Cursor(std::span<const Token> tokens) : tokens_(tokens), brackets_(tokens.size()) {
  // An error at the end points just after the last token, not at the blank lines that follow.
  if (!tokens.empty()) end_.span = {tokens.back().span.end, tokens.back().span.end};
  std::vector<std::size_t> open;
  for (std::size_t index = 0; index < tokens.size(); ++index) {
    if (tokens[index].opens()) {
      brackets_[index] = {0, index, tokens.size()};
      open.push_back(index);
    } else if (tokens[index].is(comma) && !open.empty()) {
      Bracketed& around = brackets_[open.back()];
      if (around.commas++ == 0) around.first_comma = index;
    } else if (tokens[index].is(Op::sequence) && !open.empty()) {
      ++brackets_[open.back()].semicolons;
    } else if (tokens[index].closes() && !open.empty()) {
      brackets_[open.back()].after = index + 1;
      open.pop_back();
    }
  }
}

Bracketed Cursor::brackets(std::size_t ahead) const {
  if (!peek(ahead).opens()) return {};
  const Bracketed& found = brackets_[position_ + ahead];
  return {found.commas, found.first_comma - position_, found.after - position_, found.semicolons};
}

Diagnostic Cursor::complaint(const Message& expected) const {
  const Token& token = peek();
  if (auto fault = fault_in(token)) return *fault;
  Message found = token.is_keyword() ? say::the_keyword(quote(token.text)) : Message(quote(token.text));
  Diagnostic diagnostic{say::expected(expected, at(end_of_text) ? say::the_end() : found), token.span};
  if (at(open_brace)) diagnostic.help = say::group_with_parentheses();
  if (at(empty_stack) || token.is_direction()) diagnostic.help = say::give_only_the_program();
  return diagnostic;
}

std::optional<Note> Cursor::misspelling_of(TokenKind keyword, const Token& since) const {
  const std::array wanted{spelling_of(keyword)};
  for (std::size_t index = position_; index-- > 0 && tokens_[index].span.begin >= since.span.end;) {
    const Token& token = tokens_[index];
    if (token.is(name) && token.text.size() > 1 && near_name(token.text, wanted)) {
      return Note{say::did_you_mean(quote(wanted[0])), token.span};
    }
  }
  return std::nullopt;
}

void Cursor::fail(const Message& expected) const { throw Failure::bad_input(complaint(expected)); }

void Cursor::fail(const Message& expected, const Form& form) const {
  Diagnostic diagnostic = complaint(expected);
  if (diagnostic.help.empty() && !fault_in(peek())) diagnostic.help = say::the_form_is(quote(form.shape));
  throw Failure::bad_input(std::move(diagnostic));
}

void Cursor::expect(TokenKind kind, const Form& form) {
  if (accept(kind)) return;
  Diagnostic diagnostic = complaint(Message(quote(spelling_of(kind))));
  if (!fault_in(peek())) {
    const Note opener{say::for_this(quote(form.opener.text)), form.opener.span};
    const bool is_word = Token{kind, {}}.is_keyword();
    if (is_word) diagnostic.notes.push_back(misspelling_of(kind, form.opener).value_or(opener));
    diagnostic.help = say::the_form_is(quote(form.shape));
  }
  throw Failure::bad_input(std::move(diagnostic));
}

void Cursor::expect_closer(const Token& opener, std::string_view shape) {
  if (accept(closer_of(opener))) return;
  Diagnostic diagnostic = complaint(Message(quote(spelling_of(closer_of(opener)))));
  if (!fault_in(peek())) diagnostic.notes.push_back({say::opened_here(quote(opener.text)), opener.span});
  if (at(comma) && !opener.is(open_bracket)) {
    diagnostic.help = shape.empty() ? say::pairs_have_two_parts() : say::the_form_is(quote(shape));
  }
  throw Failure::bad_input(std::move(diagnostic));
}

void Cursor::fail_for_an_expression() const {
  if (position_ == 0) fail(say::an_expression());
  Diagnostic diagnostic = complaint(say::after(say::an_expression(), quote(previous().text)));
  if (previous().opens() && at(operator_symbol)) diagnostic.help = say::operators_go_between();
  if (previous().is(Op::divide) && at(Op::divide)) diagnostic.help = say::comments_are();
  if (previous().is(Op::multiply) && at(Op::multiply)) diagnostic.help = hint_for("^");
  throw Failure::bad_input(std::move(diagnostic));
}

void Cursor::expect_end() const {
  const Token& token = peek();
  if (token.is(end_of_text)) return;
  if (token.closes()) throw Failure::bad_input({say::nothing_to_close(quote(token.text)), token.span});
  const std::optional<Message> opener = opener_needed_by(token);
  if (!opener) fail(say::an_operator_or_the_end());

  Diagnostic diagnostic{say::has_no_opener(quote(token.text), *opener), token.span};
  const auto meant = token.is(kw_in) ? std::vector{kw_let, kw_letcc, kw_letrec}
                                     : std::vector{token.is(kw_catch) ? kw_try : kw_if};
  for (const TokenKind keyword : meant) {
    if (auto note = misspelling_of(keyword, {}); note && diagnostic.notes.empty())
      diagnostic.notes.push_back(*note);
  }
  throw Failure::bad_input(std::move(diagnostic));
}

}  // namespace kmachine::k
