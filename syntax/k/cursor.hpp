#pragma once

#include <optional>
#include <span>
#include <vector>

#include "syntax/k/token.hpp"
#include "text/diagnostic.hpp"

namespace kmachine::k {

/// A construct that is being read: its first token, and how it should look.
struct Form {
  Token opener;
  std::string_view shape;
};

/// A pair of brackets, seen from outside. Places count tokens ahead of the cursor.
struct Bracketed {
  std::size_t commas = 0;
  std::size_t first_comma = 0;
  std::size_t after = 0;
  std::size_t semicolons = 0;
};

/// The parser's place among the tokens, and the errors that can be worded from the tokens alone.
class Cursor {
 public:
  explicit Cursor(std::span<const Token> tokens);

  [[nodiscard]] const Token& peek(std::size_t ahead = 0) const {
    return position_ + ahead < tokens_.size() ? tokens_[position_ + ahead] : end_;
  }
  [[nodiscard]] const Token& previous() const { return position_ > 0 ? tokens_[position_ - 1] : end_; }
  [[nodiscard]] bool at(TokenKind kind) const { return peek().is(kind); }
  [[nodiscard]] bool at(Op op) const { return peek().is(op); }
  /// The brackets that open `ahead` tokens on, in constant time.
  [[nodiscard]] Bracketed brackets(std::size_t ahead) const;
  /// From `begin` to the end of the last token read.
  [[nodiscard]] Span since(std::uint32_t begin) const {
    return {begin, std::max(begin, previous().span.end)};
  }
  [[nodiscard]] Span since(const Token& first) const { return since(first.span.begin); }

  /// How far ahead a token from `peek` is.
  [[nodiscard]] std::size_t distance_to(const Token& token) const {
    return static_cast<std::size_t>(&token - tokens_.data()) - position_;
  }
  [[nodiscard]] std::size_t position() const { return position_; }
  void rewind(std::size_t position) { position_ = position; }

  const Token& next() {
    const Token& token = peek();
    if (position_ < tokens_.size()) ++position_;
    return token;
  }

  template <class What>
  bool accept(What what) {
    if (!at(what)) return false;
    next();
    return true;
  }

  void expect(TokenKind kind, const Form& form);
  void expect_closer(const Token& opener, std::string_view shape = {});

  [[noreturn]] void fail(const Message& expected) const;
  [[noreturn]] void fail(const Message& expected, const Form& form) const;
  [[noreturn]] void fail_for_an_expression() const;
  /// Fails unless every token has been read.
  void expect_end() const;

 private:
  [[nodiscard]] Diagnostic complaint(const Message& expected) const;
  [[nodiscard]] std::optional<Note> misspelling_of(TokenKind keyword, const Token& since) const;

  std::span<const Token> tokens_;
  std::vector<Bracketed> brackets_;  // for each opener, with places counted from the first token
  Token end_;
  std::size_t position_ = 0;
};

}  // namespace kmachine::k
