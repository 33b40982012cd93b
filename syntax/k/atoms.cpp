#include "syntax/k/parser.hpp"
#include "syntax/literals.hpp"
#include "syntax/messages.hpp"

namespace kmachine::k {

using enum TokenKind;

// atom → '!'* primary ('[' x ':=' expression ']')*
Term Parser::atom() {
  std::vector<std::uint32_t> bangs;
  while (cursor_.at(Op::deref)) bangs.push_back(cursor_.next().span.begin);
  const std::uint32_t begin = cursor_.peek().span.begin;
  Term term = substitutions(primary(), begin);
  for (; !bangs.empty(); bangs.pop_back())
    term = Term::operation(Op::deref, std::move(term), cursor_.since(bangs.back()));
  return term;
}

// primary → number | 'true' | 'false' | word | parenthesised | list | abstract-form | location | closure
Term Parser::primary() {
  if (at_borrowed_form()) return borrowed_form();
  if (at_abstract_form()) return abstract_form();
  if (cursor_.at(name)) return word();
  if (has_environments_ && cursor_.at(open_angle)) return closure();
  if (cursor_.at(open_paren) || cursor_.at(open_angle)) return parenthesised();
  if (cursor_.at(open_bracket)) return list();
  if (cursor_.at(TokenKind::number)) return number(cursor_.peek());
  if (cursor_.at(TokenKind::location)) return location();
  if (!cursor_.at(kw_true) && !cursor_.at(kw_false)) cursor_.fail_for_an_expression();
  const Token& truth = cursor_.next();
  return Term::boolean(truth.is(kw_true), truth.span);
}

// word → call | operator-name | tagged-literal | continuation | 'error' | variable
Term Parser::word() {
  const Token& token = cursor_.peek();
  const Token& following = cursor_.peek(1);
  if (const std::optional<Op> op = operator_word(token)) {
    if (at_call(*op)) return call(*op);
    ++operator_uses_[token.text].all;
    return sugar::operator_function(*op, cursor_.next().span, options_.scope);
  }
  if (following.is(open_bracket) && (is_built_in(token, "num") || is_built_in(token, "bool")))
    return tagged_literal();
  if (following.is(open_paren) && is_built_in(token, "cont") &&
      (dialect_ == Dialect::derivation || !following.after_space))
    return continuation();
  cursor_.next();
  if (dialect_ == Dialect::derivation && is_built_in(token, "_")) return Term::hole();
  if (is_built_in(token, "error")) return Term::error(Fault::written, token.span);
  const bool is_free = options_.lists_identifiers && !is_bound(token.text);
  return Term::variable(note(token, is_free ? Identifier::Role::free : Identifier::Role::bound), token.span);
}

Term Parser::number(const Token& first) {
  if (!cursor_.at(TokenKind::number)) cursor_.fail(say::a_number());
  const Token& digits = cursor_.next();
  const Integer value = integer_literal(digits.text, digits.span, options_.integer_bits);
  return Term::integer(first.is(Op::subtract) ? Integer(0) - value : value, cursor_.since(first));
}

// tagged-literal → 'num' '[' '-'? number ']' | 'bool' '[' ('true' | 'false') ']'
Term Parser::tagged_literal() {
  const Token& tag = cursor_.next();
  const Token& opener = cursor_.next();
  const Token& first = cursor_.peek();
  if (tag.text == "num") cursor_.accept(Op::subtract);
  if (tag.text == "bool" && !first.is(kw_true) && !first.is(kw_false))
    cursor_.fail(say::either("`true`", "`false`"));
  Term literal = tag.text == "num" ? number(first) : primary();
  cursor_.expect_closer(opener);
  return literal;
}

// parenthesised → '(' ')' | '(' expression ')' | '(' expression ',' expression ')', or the same in '⟨' '⟩'
Term Parser::parenthesised() {
  const Token& opener = cursor_.next();
  Term first = cursor_.peek().closes() ? Term() : operand();
  Term second = first && cursor_.accept(comma) ? operand() : Term();
  cursor_.expect_closer(opener);
  if (second) has_read_a_pair_ = true;
  if (!first) return Term::unit(cursor_.since(opener));
  return second ? Term::operation(Op::pair, std::move(first), std::move(second), cursor_.since(opener))
                : first;
}

// list → '[' (expression (',' expression)*)? ']'
Term Parser::list() {
  const Token& opener = cursor_.next();
  std::vector<Term> elements;
  while (elements.empty() ? !cursor_.peek().closes() : cursor_.accept(comma))
    elements.push_back(expression());
  cursor_.expect_closer(opener);
  return sugar::list(std::move(elements), cursor_.since(opener));
}

// operand → hole | expression
Term Parser::operand(Stops stops) {
  if (!at_hole()) return expression(stops);
  if (!cursor_.at(comma) && !cursor_.at(close_paren)) cursor_.next();
  return Term::hole();
}

// A bracket that touches an operator's name holds its operands: `f head(l)` passes the head of `l`,
// while `f head (l)` passes `head` and `l`.
bool Parser::at_call(Op op) const {
  const Token& opener = cursor_.peek(1);
  if (op == Op::raise && dialect_ == Dialect::derivation && opener.is(open_bracket))
    return starts_argument(cursor_.brackets(1).after, {});
  if (!opener.is(open_paren) || opener.after_space) return false;
  return describe(op).signature.arity == 1 || cursor_.brackets(1).commas > 0 || at_call_with_semicolon(op);
}

// call → operator-name '(' operand (',' operand)? ')' | 'continue' '(' atom expression ')'
//      | 'raise' '[' type ']' atom, in a derivation
Term Parser::call(Op op) {
  const Stops stops{.next_frame = at_call_with_semicolon(op)};
  const Token& name = cursor_.next();
  ++operator_uses_[name.text].all;
  if (cursor_.at(open_bracket)) {
    const NestingLevel level = deeper();
    Annotation given = type_argument();
    Term raised = atom();
    return Term::operation(op, std::move(raised), cursor_.since(name)).with_annotation(std::move(given));
  }
  if (describe(op).signature.arity == 1) {
    Term only = parenthesised();
    return Term::operation(op, std::move(only), cursor_.since(name));
  }
  const std::string shape = std::string(name.text) + "(e1, e2)";
  const bool has_comma = cursor_.brackets(0).commas > 0;
  const Token& opener = cursor_.next();
  const auto lone_atom = [this] {
    const NestingLevel level = deeper();
    return atom();
  };
  Term left = has_comma || stops.next_frame || at_hole() ? operand(stops) : lone_atom();
  // The `;` may have been that of a `let` in the only operand.
  if (stops.next_frame && cursor_.accept(close_paren)) {
    return Term::operation(Op::apply, sugar::operator_function(op, name.span, options_.scope),
                           std::move(left), cursor_.since(name));
  }
  if (has_comma || stops.next_frame || cursor_.peek().closes()) expect_separator(stops, {name, shape});
  Term right = operand(stops);
  cursor_.expect_closer(opener, shape);
  return Term::operation(op, std::move(left), std::move(right), cursor_.since(name));
}

// What is in the brackets tells `if(c, a, b)` from `if (c) then a else b`, and so on.
bool Parser::at_abstract_form() const {
  const Token& head = cursor_.peek();
  if (head.is(kw_letcc) && cursor_.peek(1).is(open_bracket))
    return cursor_.peek(cursor_.brackets(1).after).is(open_paren);
  if (borrowing_.forms && after_type_argument() > 1 &&
      (head.is(kw_letcc) || is_built_in(head, "lam") || is_built_in(head, "fix")))
    return cursor_.peek(after_type_argument()).is(open_paren);
  if (!cursor_.peek(1).is(open_paren)) return false;
  const Bracketed inside = cursor_.brackets(1);
  const auto binder_at = [&](std::size_t ahead) {
    return cursor_.peek(ahead).is(name) &&
           (cursor_.peek(ahead + 1).is(dot) || cursor_.peek(ahead + 1).is(colon));
  };
  if (borrowing_.forms && inside.commas == 0 && inside.semicolons > 0) {
    const Token& following = cursor_.peek(inside.after);
    if (head.is(kw_handle)) return !following.is(kw_with);
    if (head.is(kw_if))
      return inside.semicolons > 1 && (!following.is(kw_then) || cursor_.previous().is(kw_if));
  }
  if (head.is(kw_if))
    return inside.commas >= 2 || (inside.commas == 1 && cursor_.peek(inside.after).is(end_of_text));
  if (head.is(kw_handle)) return inside.commas > 0 && binder_at(inside.first_comma + 1);
  if (is_built_in(head, "fix"))
    return !cursor_.peek(inside.after).is(double_arrow) && !cursor_.peek(inside.after).is(arrow);
  return head.is(kw_let) || head.is(kw_letcc) || head.is(kw_catch) || is_built_in(head, "lam");
}

// abstract-form → 'if' '(' e ',' e ',' e ')' | 'catch' '(' e ',' e ')'
//               | ('let' | 'handle') '(' e ',' x '.' e ')' | abstract-binder
Term Parser::abstract_form() {
  const Token& head = cursor_.peek();
  if (head.is(name) || head.is(kw_letcc)) return abstract_binder();
  const bool binds = head.is(kw_let) || head.is(kw_handle);
  const std::string shape =
      head.is(kw_if) ? "if(e, e1, e2)" : std::string(head.text) + (binds ? "(e1, x.e2)" : "(e1, e2)");
  if (head.is(kw_let) && cursor_.peek(cursor_.brackets(1).after).text == "=" &&
      !cursor_.peek(cursor_.brackets(1).first_comma + 2).is(dot)) {
    throw Failure::bad_input({say::let_binds_a_name(), cursor_.peek(1).span,
                              say::write_instead("`let p = e in let a = fst p; b = snd p in …`")});
  }
  const Form form{cursor_.next(), shape};
  const Stops stops{.next_frame = separates_with_semicolons()};
  const Token& opener = cursor_.next();

  Parameter parameter;
  Term first = operand(stops);
  expect_separator(stops, form);
  Term second = binds ? scoped_operand(parameter, form) : operand(stops);
  if (head.is(kw_if)) expect_separator(stops, form);
  Term third = head.is(kw_if) ? operand(stops) : Term();
  cursor_.expect_closer(opener, shape);

  const Span whole = cursor_.since(head);
  if (head.is(kw_if)) return Term::conditional(std::move(first), std::move(second), std::move(third), whole);
  if (head.is(kw_catch)) return Term::try_catch(std::move(first), std::move(second), whole);
  return (head.is(kw_let) ? Term::let : Term::handle)(std::move(first), parameter, std::move(second), whole);
}

// abstract-binder → ('lam' | 'fix' | 'letcc') ('[' type ']')? '(' (type ',')? x '.' e ')'
Term Parser::abstract_binder() {
  const Token& head = cursor_.next();
  const std::string shape = std::string(head.text) + (head.is(kw_letcc) ? "(k.e)" : "(x.e)");
  const Form form{head, shape};
  Annotation given = type_argument();
  const Stops stops{.next_frame = separates_with_semicolons() && !cursor_.peek(2).is(colon)};
  const bool type_comes_first =
      !head.is(kw_letcc) &&
      (cursor_.brackets(0).commas > 0 || (stops.next_frame && !cursor_.peek(1).is(open_paren))) &&
      !cursor_.peek(2).is(dot);
  const Token& opener = cursor_.peek();
  cursor_.expect(open_paren, form);
  if (type_comes_first) {
    given = type();
    expect_separator(stops, form);
  }
  // The type of a `letcc` is that of its result, not of its variable, so it is only written in front.
  if (head.is(kw_letcc) && cursor_.peek(1).is(colon)) cursor_.fail(Message("`k.e`"), {head, "letcc[T](k.e)"});
  Parameter parameter;
  Term body = scoped_operand(parameter, form);
  cursor_.expect_closer(opener, shape);
  if (given) parameter.type = given;
  if (head.is(kw_letcc)) return Term::letcc(parameter, std::move(body), cursor_.since(head));
  return (head.text == "fix" ? Term::fix : Term::lambda)(parameter, std::move(body), cursor_.since(head));
}

// scoped-operand → x (':' type)? '.' expression
Term Parser::scoped_operand(Parameter& parameter, const Form& form) {
  parameter = this->parameter(form);
  cursor_.expect(dot, form);
  bind({parameter.name});
  Term body = expression();
  unbind({parameter.name});
  return body;
}

}  // namespace kmachine::k
