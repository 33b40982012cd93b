#include "syntax/imperative/parser.hpp"

#include <algorithm>

#include "syntax/imperative/tokens.hpp"
#include "syntax/k/cursor.hpp"
#include "syntax/literals.hpp"
#include "syntax/messages.hpp"
#include "syntax/nesting.hpp"
#include "text/words.hpp"

namespace kmachine::imperative {
namespace {

using k::Token;
using enum k::TokenKind;

constexpr std::string_view reserved = "while do od if then else fi skip read write true false and or not mod";

/// How many commands a body holds.
enum class Extent : std::uint8_t { one, several };

class Parser {
 public:
  Parser(std::string_view text, std::size_t integer_bits)
      : text_(without_comments(text)),
        tokens_(tokenise(text_)),
        is_closed_(which_are_closed(tokens_)),
        cursor_(tokens_),
        integer_bits_(integer_bits) {}

  // program → commands
  Block program() {
    if (tokens_.empty()) throw Failure::bad_input({say::empty_program(), Span{}});
    Block block = commands();
    refuse_stray_word();
    cursor_.expect_end();
    return block;
  }

 private:
  // commands → (command ';')* command?
  // The `;` may be left out at the end of a line, and after `}`, `od` or `fi`.
  Block commands() {
    Block block;
    const auto is_over = [&] {
      return cursor_.at(end_of_text) || cursor_.peek().closes() || at("od fi else");
    };
    while (!is_over()) {
      if (cursor_.accept(Op::sequence)) continue;
      command(block);
      const Token& last = cursor_.previous();
      const bool is_apart = is_over() || cursor_.at(Op::sequence) || last.is(close_brace) ||
                            is_keyword(last, "od fi") ||
                            std::string_view(text_)
                                    .substr(last.span.end, cursor_.peek().span.begin - last.span.end)
                                    .find('\n') != std::string_view::npos;
      if (!is_apart) cursor_.fail(say::either("`;`", say::the_end()));
    }
    return block;
  }

  // command → '{' commands '}' | 'skip' | 'read' x | 'write' expression | loop | choice | x (':=' | '<-')
  // expression
  void command(Block& block) {
    const Token& first = cursor_.peek();
    if (cursor_.accept(open_brace)) {
      Block inner = nested(Extent::several);
      std::move(inner.begin(), inner.end(), std::back_inserter(block));
      refuse_stray_word();
      return cursor_.expect_closer(first);
    }
    if (accept("skip")) return;
    block.push_back(at("while") ? loop() : (at("if") ? choice() : simple_command()));
    block.back().span = cursor_.since(first);
  }

  Command simple_command() {
    if (accept("read")) return {Command::Form::read, {}, variable(say::a_name)};
    if (accept("write")) return {Command::Form::write, {}, {}, expression()};
    Term target = variable(say::a_command);
    const bool is_typed_arrow = cursor_.at(Op::less) && cursor_.peek(1).is(Op::subtract);
    if (!is_typed_arrow && !cursor_.at(Op::assign) && !is_among(cursor_.peek().text, "← ⟵"))
      cursor_.fail(say::after(say::either("`:=`", "`<-`"), quote(cursor_.previous().text)),
                   form_meant_by(cursor_.previous()));
    cursor_.rewind(cursor_.position() + (is_typed_arrow ? 2 : 1));
    return {Command::Form::assign, {}, std::move(target), expression()};
  }

  /// Other languages have other words for these.
  static k::Form form_meant_by(const Token& word) {
    if (is_keyword(word, "begin end")) return {word, "{ c1; c2 }"};
    if (is_keyword(word, "print println output")) return {word, "write e"};
    if (is_keyword(word, "for repeat")) return {word, "while e do c"};
    return {word, is_keyword(word, "input") ? "read x" : "x := e"};
  }

  // loop → 'while' expression 'do' (command | commands 'od')
  Command loop() {
    const Extent extent = extent_here();
    const k::Form form{cursor_.next(), "while e do c"};
    Command loop{Command::Form::loop, {}, {}, expression()};
    if (!accept("do") && !cursor_.at(open_brace)) cursor_.fail(Message("`do`"), form);
    loop.body = nested(extent);
    close(extent, "od", form);
    return loop;
  }

  // choice → 'if' expression 'then' command ('else' command)?
  //        | 'if' expression 'then'? commands ('else' commands)? 'fi'
  Command choice() {
    const Extent extent = extent_here();
    const k::Form form{cursor_.next(), "if e then c else c"};
    Command choice{Command::Form::choice, {}, {}, expression()};
    if (!accept("then") && extent == Extent::one && !cursor_.at(open_brace))
      cursor_.fail(Message("`then`"), form);
    choice.body = nested(extent);
    if (cursor_.at(Op::sequence) && is_keyword(cursor_.peek(1), "else")) cursor_.next();
    if (accept("else")) choice.otherwise = nested(extent);
    close(extent, "fi", form);
    return choice;
  }

  [[nodiscard]] Extent extent_here() const {
    return is_closed_[cursor_.position()] ? Extent::several : Extent::one;
  }

  Block nested(Extent extent) {
    const NestingLevel level(depth_, cursor_.previous().span);
    if (extent == Extent::several) return commands();
    Block block;
    command(block);
    return block;
  }

  void close(Extent extent, std::string_view closer, const k::Form& form) {
    if (extent == Extent::one || accept(closer)) return;
    refuse_stray_word();
    cursor_.fail(Message(quote(closer)), form);
  }

  void refuse_stray_word() const {
    if (!at("od fi else")) return;
    throw Failure::bad_input({say::has_no_opener(quote(cursor_.peek().text), at("od") ? "`while`" : "`if`"),
                              cursor_.peek().span, at("else") ? say::group_with_braces() : Message()});
  }

  // expression → conjunction ('or' conjunction)*
  Term expression() {
    const Token& first = cursor_.peek();
    Term whole = conjunction();
    while (accept("or") || cursor_.accept(or_else) || cursor_.accept(Op::disjunction)) {
      const Term right = conjunction();
      whole = Term::conditional(whole, Term::boolean(true, whole.span()), right, cursor_.since(first));
    }
    return whole;
  }

  // conjunction → negation ('and' negation)*
  Term conjunction() {
    const Token& first = cursor_.peek();
    Term whole = negation();
    while (accept("and") || cursor_.accept(and_also) || cursor_.accept(Op::conjunction)) {
      const Term right = negation();
      whole = Term::conditional(whole, right, Term::boolean(false, whole.span()), cursor_.since(first));
    }
    return whole;
  }

  // negation → ('not' | '!')* comparison
  Term negation() {
    std::vector<std::uint32_t> signs;
    while (accept("not") || cursor_.accept(Op::deref) || cursor_.accept(Op::negation))
      signs.push_back(cursor_.previous().span.begin);
    Term whole = comparison();
    for (; !signs.empty(); signs.pop_back())
      whole = Term::operation(Op::negation, whole, cursor_.since(signs.back()));
    return whole;
  }

  // comparison → sum (('<' | '=' | …) sum)?
  Term comparison() {
    const Token& first = cursor_.peek();
    Term left = chain(Precedence::sum);
    const std::optional<Op> op = accept_operator(Precedence::comparison);
    if (!op) return left;
    const Term right = chain(Precedence::sum);
    if (accept_operator(Precedence::comparison))
      throw Failure::bad_input(
          {say::chained_comparison(), cursor_.previous().span, say::chained_comparison_help()});
    return Term::operation(*op, left, right, cursor_.since(first));
  }

  // sum     → product (('+' | '-') product)*
  // product → signed (('*' | '/' | 'mod') signed)*
  Term chain(Precedence level) {
    const auto operand = [&] {
      return level == Precedence::sum ? chain(Precedence::product) : signed_atom();
    };
    const Token& first = cursor_.peek();
    Term whole = operand();
    while (const std::optional<Op> op = accept_operator(level)) {
      const Term right = operand();
      whole = Term::operation(*op, whole, right, cursor_.since(first));
    }
    return whole;
  }

  // signed → '-'* atom
  Term signed_atom() {
    std::vector<Span> signs;
    while (cursor_.accept(Op::subtract)) signs.push_back(cursor_.previous().span);
    Term whole = atom();
    for (; !signs.empty(); signs.pop_back()) {
      const Span span = cursor_.since(signs.back().begin);
      whole = whole.is(Kind::integer)
                  ? Term::integer(Integer(0) - whole.number(), span)
                  : Term::operation(Op::subtract, Term::integer(Integer(0), signs.back()), whole, span);
    }
    return whole;
  }

  // atom → number | 'true' | 'false' | x | '(' expression ')'
  Term atom() {
    const Token& first = cursor_.peek();
    if (accept("true false")) return Term::boolean(is_keyword(first, "true"), first.span);
    if (cursor_.accept(number)) {
      if (cursor_.at(dot) && cursor_.peek(1).is(number)) {
        const Span whole{first.span.begin, cursor_.peek(1).span.end};
        throw Failure::bad_input(
            {say::only_integers(quote(text_.substr(whole.begin, whole.end - whole.begin))), whole});
      }
      return Term::integer(integer_literal(first.text, first.span, integer_bits_), first.span);
    }
    if (!cursor_.accept(open_paren)) {
      if (!at_variable()) cursor_.fail_for_an_expression();
      return variable(say::an_expression);
    }
    const NestingLevel level(depth_, first.span);
    Term inner = expression();
    cursor_.expect_closer(first, "(e)");
    return inner;
  }

  [[nodiscard]] bool at_variable() const {
    return cursor_.at(name) && !at(reserved) && !cursor_.peek().text.starts_with('<');
  }

  Term variable(const Phrase<>& expected) {
    if (!at_variable()) cursor_.fail(expected());
    const Token& token = cursor_.next();
    return Term::variable(Symbol(token.text), token.span);
  }

  std::optional<Op> accept_operator(Precedence level) {
    const Token& token = cursor_.peek();
    const bool is_modulo = at("mod") || token.text == "%";
    const Op op = is_modulo ? Op::modulo : token.op;
    if ((!is_modulo && !token.is(operator_symbol)) || describe(op).concrete.precedence != level)
      return std::nullopt;
    cursor_.next();
    return op;
  }

  [[nodiscard]] bool at(std::string_view keywords) const { return is_keyword(cursor_.peek(), keywords); }

  bool accept(std::string_view keywords) { return at(keywords) && cursor_.accept(name); }

  std::string text_;
  std::vector<Token> tokens_;
  std::vector<bool> is_closed_;
  k::Cursor cursor_;
  std::size_t integer_bits_;
  std::size_t depth_ = 1;
};

}  // namespace

Block parse(std::string_view text, std::size_t integer_bits) { return Parser(text, integer_bits).program(); }

}  // namespace kmachine::imperative
