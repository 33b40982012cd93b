#include "syntax/k/reader.hpp"

#include <algorithm>
#include <optional>
#include <unordered_set>

#include "syntax/k/latex.hpp"
#include "syntax/k/ml.hpp"
#include "syntax/k/parser.hpp"
#include "syntax/messages.hpp"
#include "syntax/traversal.hpp"
#include "text/words.hpp"

namespace kmachine::k {

namespace {

/// A text that is a program of K, with every name bound, means just that. Any other is read again with the
/// spellings of other languages, and that reading is taken if it binds more names or gets further.
class Readings {
 public:
  Readings(std::string_view text, const std::vector<Symbol>& defined, const ReadOptions& options, Unit unit)
      : text_(text), defined_(defined), options_(options), unit_(unit) {}

  [[nodiscard]] Program best(std::span<const Token> tokens) const {
    Reading reading = read(tokens, {});
    const bool says_val = declares_with_val(tokens);
    if (reading.failure || reading.unbound > 0 || says_val) {
      Reading other = borrowing(tokens);
      if (says_val || other.is_better_than(reading)) reading = std::move(other);
    }
    if ((reading.failure || reading.unbound > 0) && has_a_label(tokens)) {
      Reading labelled = read(tokens.subspan(2), {});
      if (labelled.failure || labelled.unbound > 0) labelled = borrowing(tokens.subspan(2));
      if (labelled.unbound == 0 && labelled.is_better_than(reading)) reading = std::move(labelled);
    }
    if (reading.failure) throw Failure::bad_input(*reading.failure);
    add_scope_warnings(reading.program, defined_, built_in_words(), options_);
    return std::move(reading.program);
  }

 private:
  struct Reading {
    Program program = {};
    std::optional<Diagnostic> failure = {};
    std::size_t unbound = 0;
    bool has_a_pair = false;

    [[nodiscard]] bool is_better_than(const Reading& other) const {
      if (!other.failure) return !failure && unbound < other.unbound;
      return !failure || failure->span.value_or(Span{}).begin > other.failure->span.value_or(Span{}).begin;
    }
  };

  /// A sheet names its program: `e = 1 + 2`.
  [[nodiscard]] bool has_a_label(std::span<const Token> tokens) const {
    return unit_ == Unit::program && tokens.size() > 3 && tokens[0].is(TokenKind::name) &&
           is_among(tokens[1].text, "= ≡ ≜ ⇌");
  }

  /// A function of `(a, b)` takes a pair, unless the program has none to give it.
  [[nodiscard]] Reading borrowing(std::span<const Token> tokens) const {
    const std::vector<Token> respelt = respelt_from_ml(tokens, text_, defined_, unit_);
    Reading reading = read(respelt, {.forms = true, .tuples = true});
    if (reading.failure || reading.has_a_pair || !reading.program.defines.empty()) return reading;
    return read(respelt, {.forms = true});
  }

  [[nodiscard]] Reading read(std::span<const Token> tokens, Borrowing borrowing) const {
    Parser parser(tokens, Dialect::program, options_, borrowing);
    try {
      Program program =
          unit_ == Unit::entry ? parser.whole_entry(defined_) : Program{parser.whole_expression(), {}};
      program.warnings = parser.warnings();
      program.identifiers = parser.identifiers();
      const std::size_t unbound = unbound_in(program.term);
      return {std::move(program), std::nullopt, unbound, parser.has_read_a_pair()};
    } catch (const Failure& failure) {
      if (failure.cause() == Failure::Cause::limit) throw;
      return {.failure = failure.diagnostic()};
    }
  }

  [[nodiscard]] std::size_t unbound_in(const Term& term) const {
    std::unordered_set<Symbol> unbound;
    for (const Symbol name : term.free_variables().members()) unbound.insert(name);
    for (const Symbol name : defined_) unbound.erase(name);
    if (options_.scope == Scope::dynamic) {
      for_each_subterm(term, [&](const Term& part) {
        if (part.binds()) unbound.erase(part.name());
        return Walk::into;
      });
    }
    return unbound.size();
  }

  std::string_view text_;
  const std::vector<Symbol>& defined_;
  const ReadOptions& options_;
  Unit unit_;
};

}  // namespace

Program read_program(std::string_view text, const ReadOptions& options) {
  const std::vector<Token> tokens = program_tokens(text);
  if (tokens.empty()) throw Failure::bad_input({say::empty_program(), Span{}});
  return Readings(text, {}, options, Unit::program).best(tokens);
}

Program read_entry(std::string_view text, std::size_t from, const std::vector<Symbol>& defined,
                   const ReadOptions& options) {
  std::vector<Token> tokens = program_tokens(text, from);
  // People who know ML end an entry with `;;`, and put the `in` of a `let` on a line of its own.
  if (tokens.size() > 1 && tokens.back().is(Op::sequence) && tokens[tokens.size() - 2].is(Op::sequence))
    tokens.resize(tokens.size() - 2);
  if (tokens.size() > 1 && tokens[0].is(TokenKind::kw_in) && !defined.empty()) tokens.erase(tokens.begin());
  if (tokens.empty()) return {};
  return Readings(text, defined, options, Unit::entry).best(tokens);
}

Term read_term(std::string_view text) {
  const std::vector<Token> tokens = tokenise(text, Dialect::derivation);
  return Parser(tokens, Dialect::derivation, {SelfReference::stays_free}).whole_expression();
}

WrittenState read_state(std::string_view text) {
  const std::vector<Token> tokens = tokenise(text, Dialect::derivation);
  return Parser(tokens, Dialect::derivation, {SelfReference::stays_free}).whole_state();
}

}  // namespace kmachine::k
