#include <algorithm>

#include "syntax/k/parser.hpp"
#include "syntax/messages.hpp"

namespace kmachine::k {

using enum TokenKind;

Term Parser::whole_expression() {
  Term term = expression();
  cursor_.expect_end();
  return term;
}

// expression → opening* application 'end'* (infix expression)?
// opening    → open-form | '-' | '¬'
Term Parser::expression(Stops stops, Reach reach) {
  const NestingLevel level = deeper();
  std::vector<Pending> pending;
  std::size_t awaiting_end = 0;
  while (true) {
    std::uint32_t begin = cursor_.peek().span.begin;
    const bool is_hole = at_hole_among_operators();
    if (std::optional<Pending> opening =
            is_hole ? std::nullopt : (at_open_form() ? open_form() : prefix_operator())) {
      opening->begin = begin;
      bind(opening->binds);
      awaiting_end += opening->takes_end ? 1U : 0U;
      pending.push_back(std::move(*opening));
      continue;
    }
    if (is_hole) cursor_.next();
    Term term = is_hole ? Term::hole() : application(stops);

    for (; awaiting_end > 0 && cursor_.accept(kw_end); --awaiting_end) {
      while (!pending.back().takes_end) term = complete_last(pending, std::move(term), begin);
      term = complete_last(pending, std::move(term), begin);
      if (reach == Reach::one_form && pending.empty()) return term;
      term = applied(std::move(term), begin, stops);
    }

    const std::optional<Infix> infix = infix_here(stops);
    const auto binds_first = [&](const Pending& earlier) {
      return !infix || earlier.precedence > infix->precedence ||
             (earlier.precedence == infix->precedence && infix->fixity == Fixity::infix_left);
    };
    while (!pending.empty() && binds_first(pending.back()))
      term = complete_last(pending, std::move(term), begin);
    if (!infix || (reach == Reach::one_form && pending.empty())) return term;
    push_infix(pending, *infix, std::move(term), begin);
  }
}

Term Parser::complete_last(std::vector<Pending>& pending, Term operand, std::uint32_t& begin) {
  const Pending last = std::move(pending.back());
  pending.pop_back();
  unbind(last.binds);
  begin = last.begin;
  return last.complete(std::move(operand), cursor_.since(begin));
}

std::optional<Op> Parser::infix_operator(const Token& token) const {
  const std::optional<Op> op = token.is(operator_symbol) ? token.op : operator_word(token);
  if (!op || !describe(*op).is_infix()) return std::nullopt;
  return token.is(operator_symbol) || token.text == describe(*op).concrete.symbol.ascii ? op : std::nullopt;
}

std::optional<Parser::Infix> Parser::infix_here(Stops stops) const {
  if (cursor_.at(and_also)) return Infix{Precedence::conjunction, Fixity::infix_left};
  if (cursor_.at(or_else)) return Infix{Precedence::disjunction, Fixity::infix_left};
  const std::optional<Op> op = infix_operator(cursor_.peek());
  if (!op || (op == Op::sequence && (stops.next_frame || (stops.next_binding && at_binding(1)))))
    return std::nullopt;
  return Infix{describe(*op).concrete.precedence, describe(*op).concrete.fixity};
}

void Parser::push_infix(std::vector<Pending>& pending, Infix infix, Term left, std::uint32_t begin) {
  const Token& token = cursor_.next();
  if (infix.fixity == Fixity::infix_alone && !pending.empty() &&
      pending.back().precedence == infix.precedence) {
    throw Failure::bad_input({say::chained_comparison(), token.span, say::chained_comparison_help()});
  }
  auto complete = [left = std::move(left), op = infix_operator(token), &token](const Term& right,
                                                                               Span whole) {
    if (op) return Term::operation(*op, left, right, whole);
    if (token.is(and_also)) return Term::conditional(left, right, Term::boolean(false, token.span), whole);
    return Term::conditional(left, Term::boolean(true, token.span), right, whole);
  };
  pending.push_back({.complete = std::move(complete), .precedence = infix.precedence, .begin = begin});
}

// `-7` is a literal, and `-e` is `0 - e`.
std::optional<Parser::Pending> Parser::prefix_operator() {
  if (!cursor_.at(Op::negation) && !cursor_.at(Op::subtract)) return std::nullopt;
  const Token& sign = cursor_.next();
  const auto complete = [&sign, before_digits = cursor_.at(TokenKind::number)](const Term& operand,
                                                                               Span whole) {
    if (sign.is(Op::negation)) return Term::operation(Op::negation, operand, whole);
    if (before_digits && operand.is(Kind::integer))
      return Term::integer(Integer(0) - operand.number(), whole);
    return Term::operation(Op::subtract, Term::integer(Integer(0), sign.span), operand, whole);
  };
  return Pending{complete, Precedence::prefix};
}

// application → (atom | operator-name) argument*
Term Parser::application(Stops stops) {
  const std::uint32_t begin = cursor_.peek().span.begin;
  const std::optional<Op> op = operator_word(cursor_.peek());
  return applied(op && !at_borrowed_form() ? operator_application(*op, stops) : atom(), begin, stops);
}

Term Parser::applied(Term function, std::uint32_t begin, Stops stops) {
  while (starts_argument(0, stops)) {
    Term given = argument(stops);
    function = Term::operation(Op::apply, std::move(function), std::move(given), cursor_.since(begin));
  }
  return function;
}

// An operator takes its operands in brackets, `suma(1, 2)`, or one after another, `continue k 0`.
Term Parser::operator_application(Op op, Stops stops) {
  const std::size_t arity = describe(op).signature.arity;
  const bool only_brackets_follow =
      cursor_.peek(1).is(open_paren) && !starts_argument(cursor_.brackets(1).after, stops);
  const bool brackets_hold_all =
      cursor_.brackets(1).commas > 0 || op == Op::resume || at_call_with_semicolon(op);
  if (at_call(op)) return atom();
  if (only_brackets_follow && brackets_hold_all) return call(op);

  const Token& name = cursor_.next();
  std::vector<Term> operands;
  // While an operand is missing, `continue k -1` cannot be a subtraction, nor `not null l` pass `null` on.
  while (operands.size() < arity && (starts_argument(0, stops) || cursor_.at(Op::subtract))) {
    const std::optional<Op> inner = operator_word(cursor_.peek());
    const bool nests = inner && arity == 1 && !at_call(*inner) && starts_argument(1, stops);
    operands.push_back(nests ? expression(stops, Reach::one_form) : argument(stops));
  }
  const Span whole = cursor_.since(name);
  OperatorUses& uses = operator_uses_[name.text];
  ++uses.all;
  if (operands.size() == arity) {
    return arity == 1 ? Term::operation(op, operands[0], whole)
                      : Term::operation(op, operands[0], operands[1], whole);
  }
  ++uses.short_of_operands;
  const Term function = sugar::operator_function(op, name.span, options_.scope);
  return operands.empty() ? function : Term::operation(Op::apply, function, operands[0], whole);
}

bool Parser::starts_argument(std::size_t ahead, Stops stops) const {
  const Token& token = cursor_.peek(ahead);
  if (token.is(name)) return !infix_operator(token) && !(stops.to && token.text == "to");
  if (token.is(operator_symbol)) return describe(token.op).concrete.fixity == Fixity::prefix;
  if (token.is(open_bracket)) return !at_substitution(ahead);
  constexpr std::array starters{TokenKind::number,
                                TokenKind::location,
                                open_paren,
                                open_angle,
                                lambda,
                                kw_true,
                                kw_false,
                                kw_let,
                                kw_letrec,
                                kw_letcc,
                                kw_if,
                                kw_fun,
                                kw_try,
                                kw_handle,
                                kw_match};
  return std::find(starters.begin(), starters.end(), token.kind) != starters.end();
}

// argument → atom | opening expression
Term Parser::argument(Stops stops) {
  if (at_open_form() || cursor_.at(Op::negation) || cursor_.at(Op::subtract))
    return expression(stops, Reach::one_form);
  return atom();
}

}  // namespace kmachine::k
