#pragma once

#include "extras/ll1/reader.hpp"
#include "extras/ll1/sets.hpp"

namespace kmachine::grammar {

struct Move {
  enum class Kind : std::uint8_t { expand, match, accept, reject };

  Kind kind;
  std::size_t body = 0;  ///< of the nonterminal on top, to expand it to
};

/// A stack of symbols still to be found, and one token of lookahead.
class PredictiveParser {
 public:
  /// The grammar has no conflict. All three must outlive the parser.
  PredictiveParser(const Grammar& grammar, const Analysis& analysis, std::span<const Token> sentence)
      : grammar_(grammar), analysis_(analysis), stack_{{true, grammar.end()}, {false, 0}}, input_(sentence) {}

  [[nodiscard]] Move next_move() const;
  /// An expansion or a match.
  void make(Move move);

  /// Its top is last.
  [[nodiscard]] const Body& stack() const { return stack_; }
  [[nodiscard]] std::span<const Token> input() const { return input_; }
  /// The terminals for which there is a move.
  [[nodiscard]] Set expected() const;

 private:
  const Grammar& grammar_;
  const Analysis& analysis_;
  Body stack_;
  std::span<const Token> input_;
};

}  // namespace kmachine::grammar
