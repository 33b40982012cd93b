#include "syntax/lambda/parser.hpp"

#include <unordered_map>

#include "syntax/lambda/messages.hpp"
#include "syntax/lambda/terms.hpp"
#include "syntax/messages.hpp"
#include "syntax/nesting.hpp"

namespace kmachine::lambda {
namespace {

class Parser {
 public:
  Parser(std::string_view text, std::span<const Token> tokens, const FreeName& free_name, Reach reach)
      : text_(text), tokens_(tokens), free_name_(free_name), reach_(reach) {}

  Term whole() {
    Term result = term(Place::in_brackets);
    if (next().is(Token::Kind::close))
      throw Failure::bad_input({say::nothing_to_close(quoted(next())), next().span});
    if (!next().is(Token::Kind::end))
      throw expected(say::the_end(),
                     next().is(Token::Kind::becomes) ? say::abbreviations_go_first() : Message());
    return result;
  }

 private:
  enum class Place : std::uint8_t { in_brackets, in_a_body };

  struct Replacement {
    Symbol name;
    Term value;

    [[nodiscard]] Term in(Term body) const { return Term::substitution(value, name, std::move(body)); }
  };

  static Term joined(Term function, Term argument) {
    return function ? applied(std::move(function), std::move(argument)) : argument;
  }

  // term ::= operand (operand | replacement)*  |  replacement operand+
  Term term(Place place) {
    const NestingLevel level(depth_, next().span);
    if (next().is(Token::Kind::open_substitution)) return after_replacements();
    Term earlier;
    Term last = operand();
    while (true) {
      if (starts_an_operand()) {
        earlier = joined(std::move(earlier), std::move(last));
        last = operand();
        continue;
      }
      if (!next().is(Token::Kind::open_substitution)) break;
      if (reach_ == Reach::brackets && place == Place::in_a_body) break;
      if (reach_ != Reach::atom) last = joined(std::exchange(earlier, {}), std::move(last));
      last = replacement().in(std::move(last));
    }
    return joined(std::move(earlier), std::move(last));
  }

  // In a term that starts with a substitution, each one stands before what it applies to.
  Term after_replacements() {
    if (reach_ != Reach::atom) {
      const Replacement first = replacement();
      return first.in(term(Place::in_brackets));
    }
    Term result;
    while (starts_an_operand() || next().is(Token::Kind::open_substitution)) {
      std::vector<Replacement> pending;
      while (next().is(Token::Kind::open_substitution)) pending.push_back(replacement());
      Term last = operand();
      for (; !pending.empty(); pending.pop_back()) last = pending.back().in(std::move(last));
      result = joined(std::move(result), std::move(last));
    }
    return result;
  }

  // operand ::= NAME | function | '(' term ')' | '[' term ']'
  Term operand() {
    if (!starts_an_operand()) throw expected(say::a_term());
    const Token& first = take();
    if (first.is(Token::Kind::lambda)) return function();
    if (first.is(Token::Kind::name))
      return binders_[first.name] > 0 ? Term::variable(first.name, first.span) : free_name_(first);
    Term inner = term(Place::in_brackets);
    close(first);
    return inner;
  }

  // function ::= 'λ' NAME+ ('.' term | function)
  Term function() {
    std::vector<Symbol> names;
    while (next().is(Token::Kind::name)) ++binders_[names.emplace_back(take().name)];
    if (names.empty()) throw expected(say::after(say::a_name(), "`λ`"));
    if (next().is(Token::Kind::dot)) {
      take();
    } else if (!next().is(Token::Kind::lambda)) {
      throw expected(Message("`.`"));
    }
    Term result = term(Place::in_a_body);
    for (; !names.empty(); names.pop_back()) {
      --binders_[names.back()];
      result = Term::lambda({names.back()}, std::move(result));
    }
    return result;
  }

  // replacement ::= '[' NAME ':=' term ']' | '[' term '/' NAME ']'
  Replacement replacement() {
    const Token& opener = take();
    Replacement result;
    if (next().is(Token::Kind::name) && tokens_[at_ + 1].is(Token::Kind::becomes)) {
      result.name = take().name;
      take();
      result.value = term(Place::in_brackets);
    } else {
      result.value = term(Place::in_brackets);
      if (!next().is(Token::Kind::replaces)) throw expected(Message("`/`"));
      take();
      if (!next().is(Token::Kind::name)) throw expected(say::a_variable_to_replace());
      result.name = take().name;
    }
    close(opener);
    return result;
  }

  void close(const Token& opener) {
    const char closer = std::string_view(")]}")[std::string_view("([{").find(text_[opener.span.begin])];
    if (next().is(Token::Kind::close) && text_[next().span.begin] == closer) return static_cast<void>(take());
    Diagnostic error = expected(Message(quote(std::string(1, closer)))).diagnostic();
    error.notes.push_back({say::opened_here(quoted(opener)), opener.span});
    throw Failure::bad_input(std::move(error));
  }

  [[nodiscard]] bool starts_an_operand() const {
    return next().is(Token::Kind::name) || next().is(Token::Kind::lambda) || next().is(Token::Kind::open);
  }
  [[nodiscard]] const Token& next() const { return tokens_[at_]; }
  const Token& take() { return tokens_[at_++]; }

  [[nodiscard]] std::string quoted(const Token& token) const {
    return quote(text_.substr(token.span.begin, token.span.end - token.span.begin));
  }
  [[nodiscard]] Failure expected(const Message& wanted, Message help = {}) const {
    const Message found = next().is(Token::Kind::end) ? say::the_end() : Message(quoted(next()));
    return Failure::bad_input({say::expected(wanted, found), next().span, std::move(help)});
  }

  std::string_view text_;
  std::span<const Token> tokens_;
  const FreeName& free_name_;
  Reach reach_;
  std::size_t at_ = 0;
  std::size_t depth_ = 0;
  std::unordered_map<Symbol, std::size_t> binders_;  // how many `λ`s around the place bind each name
};

}  // namespace

Term parse(std::string_view text, std::span<const Token> tokens, const FreeName& free_name, Reach reach) {
  return Parser(text, tokens, free_name, reach).whole();
}

}  // namespace kmachine::lambda
