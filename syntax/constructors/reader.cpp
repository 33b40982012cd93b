#include "syntax/constructors/reader.hpp"

#include <algorithm>
#include <unordered_map>

#include "syntax/constructors/messages.hpp"
#include "syntax/constructors/translation.hpp"
#include "syntax/constructors/vocabulary.hpp"
#include "syntax/literals.hpp"
#include "syntax/messages.hpp"
#include "syntax/nesting.hpp"
#include "text/near_name.hpp"
#include "text/unicode.hpp"

namespace kmachine::constructors {
namespace {

/// `"x"`, `'x'` and Racket's `'x` are all `x`. The prime of `x'` is part of the name.
std::string_view without_quotes(std::string_view word) {
  constexpr auto pairs = std::to_array<std::pair<std::string_view, std::string_view>>(
      {{"\"", "\""}, {"'", "'"}, {"“", "”"}, {"‘", "’"}});
  for (const auto& [opening, closing] : pairs) {
    if (!word.starts_with(opening)) continue;
    word.remove_prefix(opening.size());
    if (word.ends_with(closing)) word.remove_suffix(closing.size());
    break;
  }
  return word;
}

enum class Place : std::uint8_t { program, chain };

class Parser {
 public:
  Parser(std::string_view text, const ReadOptions& options, Place place)
      : tokens_(tokenise(text)), options_(options), place_(place) {
    if (tokens_.empty()) throw Failure::bad_input({say::empty_program(), Span{}});
    tokens_.push_back({Token::Kind::end, "", {tokens_.back().span.end, tokens_.back().span.end}});
  }

  Program whole() && {
    program_.term = expression(nullptr);
    if (!is_at(Token::Kind::end)) refuse(say::the_end(), nullptr);
    program_.idiom.language = Language::constructors;
    return std::move(program_);
  }

 private:
  struct Arguments {
    Symbol name;
    Term literal;
    std::vector<Term> expressions;
  };

  // e ::= ( e ) | Constructor group…
  Term expression(const Constructor* parent) {
    const Token& head = next();
    const NestingLevel level(depth_, head.span);
    if (take(Token::Kind::open)) {
      Term inner = expression(parent);
      if (!take(Token::Kind::close)) refuse(Message("`)`"), parent);
      return inner;
    }
    const Constructor* row = constructor_named(head.text);
    if (row == nullptr) return bare_name(parent);
    if (row->shape == Shape::escape && place_ == Place::program)
      throw Failure::bad_input({say::only_in_derivations(quote(head.text)), head.span});
    ++at_;
    const Arguments given = arguments(*row);
    return built(*row, given, {head.span.begin, tokens_[at_ - 1].span.end});
  }

  Term bare_name(const Constructor* parent) {
    const Token& token = next();
    const bool is_number = is_at(Token::Kind::number);
    if (!is_number && !is_at(Token::Kind::name)) refuse(say::an_expression(), parent);
    const bool is_applied = tokens_[at_ + 1].kind == Token::Kind::open;
    if (place_ == Place::chain && !is_number && !is_applied && is_letter(first_character(token.text).code))
      return Term::variable(name(parent), token.span);

    std::vector<std::string_view> names;
    names.reserve(table.size());
    for (const Constructor& row : table) names.push_back(row.name());
    const std::string leaf = is_number ? "Num" : (is_among(token.text, truths) ? "Boolean" : "Id");
    throw Failure::bad_input({say::expected(say::a_constructor(), quote(token.text)), token.span,
                              is_applied
                                  ? suggestion_for(token.text, names)
                                  : say::write_instead(quote(leaf + "(" + std::string(token.text) + ")"))});
  }

  // group ::= argument | ( argument , … )
  Arguments arguments(const Constructor& row) {
    const std::vector<std::string_view> wanted = listed_in(row.arguments);
    Arguments given;
    bool is_in_brackets = false;
    for (std::size_t index = 0; index < wanted.size(); ++index) {
      const bool is_last = index + 1 == wanted.size();
      is_in_brackets = is_in_brackets || take(Token::Kind::open);
      argument(row, wanted[index], is_last, given);
      if (!is_in_brackets || (!is_last && take(Token::Kind::comma))) continue;
      if (!take(Token::Kind::close)) refuse(Message(is_last ? "`)`" : "`,`"), &row);
      is_in_brackets = false;
    }
    return given;
  }

  void argument(const Constructor& row, std::string_view wanted, bool is_last, Arguments& given) {
    const Span span = next().span;
    if (wanted == "x") {
      given.name = name(&row);
      const auto use = bound_[given.name] > 0 ? Identifier::Role::bound : Identifier::Role::free;
      if (options_.lists_identifiers)
        program_.identifiers.push_back({given.name, span, is_last ? use : Identifier::Role::binding});
    } else if (wanted.starts_with('e')) {
      // A name's scope is the last argument.
      if (is_last) ++bound_[given.name];
      given.expressions.push_back(expression(&row));
      if (is_last) --bound_[given.name];
    } else {
      given.literal = row.shape == Shape::number ? number(row) : truth(row);
    }
  }

  Symbol name(const Constructor* parent) {
    const std::string_view word = without_quotes(next().text);
    if (!is_at(Token::Kind::name) || word.empty() || word.find(free_mark) != std::string_view::npos)
      refuse(say::a_name(), parent);
    ++at_;
    return Symbol(word);
  }

  // Typesetting can leave a space after the sign.
  Term number(const Constructor& row) {
    const bool is_negative = with_plain_dashes(next().text) == "-" && take(Token::Kind::name);
    const std::string digits = (is_negative ? "-" : "") + with_plain_dashes(next().text);
    if (!is_integer_literal(digits)) refuse(say::a_number(), &row);
    return Term::integer(integer_literal(digits, tokens_[at_++].span, options_.integer_bits));
  }

  Term truth(const Constructor& row) {
    if (!is_among(next().text, truths)) refuse(say::true_or_false(), &row);
    return Term::boolean(tokens_[at_++].text.find_first_of("tT") != std::string_view::npos);
  }

  static Term built(const Constructor& row, const Arguments& given, Span span) {
    const std::vector<Term>& parts = given.expressions;
    switch (row.shape) {
      case Shape::number: return Term::integer(given.literal.number(), span);
      case Shape::boolean: return Term::boolean(given.literal.truth(), span);
      case Shape::identifier: return Term::variable(given.name, span);
      case Shape::function: return Term::lambda({given.name}, parts[0], span);
      case Shape::conditional: return Term::conditional(parts[0], parts[1], parts[2], span);
      case Shape::let: return Term::let(parts[0], {given.name}, parts[1], span);
      case Shape::letcc: return Term::letcc({given.name}, parts[0], span);
      case Shape::escape:
        return Term::form(scheme::Form::escape,
                          {Term::parameter(Kind::parameter, given.name, parts[0], span)}, span);
      case Shape::operation:
        return parts.size() == 1 ? Term::operation(row.op, parts[0], span)
                                 : Term::operation(row.op, parts[0], parts[1], span);
    }
    unreachable();
  }

  [[nodiscard]] const Token& next() const { return tokens_[at_]; }
  [[nodiscard]] bool is_at(Token::Kind kind) const { return next().kind == kind; }
  bool take(Token::Kind kind) {
    if (!is_at(kind)) return false;
    ++at_;
    return true;
  }

  [[noreturn]] void refuse(const Message& wanted, const Constructor* row) const {
    const Message found = is_at(Token::Kind::end) ? say::the_end() : Message(quote(next().text));
    Diagnostic error{say::expected(wanted, found), next().span};
    if (row != nullptr)
      error.help =
          say::the_form_is(quote(std::string(row->name()) + "(" + std::string(row->arguments) + ")"));
    throw Failure::bad_input(std::move(error));
  }

  static constexpr std::string_view truths = "True False true false #t #f #true #false";

  std::vector<Token> tokens_;
  const ReadOptions& options_;
  Place place_;
  std::size_t at_ = 0;
  std::size_t depth_ = 0;
  std::unordered_map<Symbol, std::size_t> bound_;
  Program program_;
};

}  // namespace

std::vector<Token> tokenise(std::string_view text) {
  constexpr std::string_view spaces = " \t\n";
  constexpr std::string_view marks = "(),";  // in the order of `Token::Kind`
  std::vector<Token> tokens;
  for (std::size_t at = text.find_first_not_of(spaces); at < text.size();
       at = text.find_first_not_of(spaces, at)) {
    const std::string_view rest = text.substr(at);
    if (rest.starts_with("--")) {
      at = text.find('\n', at);
      continue;
    }
    const std::size_t mark = marks.find(rest[0]);
    const bool is_mark = mark != std::string_view::npos;
    const std::string_view word = rest.substr(0, is_mark ? 1 : rest.find_first_of(" \t\n(),"));
    const Token::Kind of_word =
        is_integer_literal(with_plain_dashes(word)) ? Token::Kind::number : Token::Kind::name;
    tokens.push_back({is_mark ? static_cast<Token::Kind>(mark) : of_word, word, Span::of(at, word.size())});
    at += word.size();
  }
  return tokens;
}

bool starts_with_a_constructor(std::string_view text) {
  constexpr std::size_t enough_to_tell = 4096;
  const std::vector<Token> tokens = tokenise(text.substr(0, enough_to_tell));
  const auto head = std::find_if(tokens.begin(), tokens.end(),
                                 [](const Token& token) { return token.kind != Token::Kind::open; });
  if (head == tokens.end() || head + 1 == tokens.end() || constructor_named(head->text) == nullptr)
    return false;
  // A constructor's name alone could be anyone's function, so a leaf must follow it somewhere.
  return std::any_of(head, tokens.end(),
                     [](const Token& token) {
                       const Constructor* row = constructor_named(token.text);
                       return row != nullptr && row->shape <= Shape::identifier;
                     }) ||
         (head == tokens.begin() && text.substr(head->span.end).starts_with('('));
}

Program read_tree(std::string_view text, const ReadOptions& options) {
  return Parser(text, options, Place::program).whole();
}

Program read_program(std::string_view text, const ReadOptions& options) {
  Program program = read_tree(text, options);
  add_scope_warnings(program, {}, {}, options);
  return translated(std::move(program));
}

Term read_term(std::string_view text, const ReadOptions& options) {
  return translated(Parser(text, options, Place::chain).whole().term, {Language::constructors});
}

}  // namespace kmachine::constructors
