#include <algorithm>

#include "syntax/k/parser.hpp"
#include "syntax/messages.hpp"
#include "syntax/substitution.hpp"

namespace kmachine::k {

using enum TokenKind;

// Harper writes `plus(a; b)`. With an operand after them, the brackets hold a sequence.
bool Parser::at_call_with_semicolon(Op op) const {
  const Bracketed inside = cursor_.brackets(1);
  if (dialect_ != Dialect::program || describe(op).signature.arity != 2 || !cursor_.peek(1).is(open_paren) ||
      inside.commas > 0 || inside.semicolons == 0 || starts_argument(inside.after, {.to = true}))
    return false;
  // In `continue(k a; b)`, all that follows `k` is one operand.
  return op != Op::resume ||
         cursor_.peek(cursor_.peek(2).opens() ? cursor_.brackets(2).after : 3).is(Op::sequence);
}

bool Parser::separates_with_semicolons() const {
  const Bracketed inside = cursor_.brackets(0);
  return dialect_ == Dialect::program && inside.commas == 0 && inside.semicolons > 0;
}

void Parser::expect_separator(Stops stops, const Form& form) {
  if (!stops.next_frame) return cursor_.expect(comma, form);
  if (!cursor_.accept(Op::sequence)) cursor_.fail(Message("`;`"), form);
}

// type-argument → ('[' type ']' | '{' type '}')?
Annotation Parser::type_argument() {
  if (!cursor_.at(open_bracket) && !cursor_.at(open_brace)) return nullptr;
  const Token& bracket = cursor_.next();
  Annotation given = type();
  cursor_.expect_closer(bracket);
  return given;
}

std::size_t Parser::after_type_argument() const {
  return cursor_.peek(1).is(open_bracket) || cursor_.peek(1).is(open_brace) ? cursor_.brackets(1).after : 1;
}

bool Parser::at_borrowed_form() const {
  if (!borrowing_.forms) return false;
  const Token& head = cursor_.peek();
  const std::size_t opener = after_type_argument();
  const Bracketed inside = cursor_.brackets(opener);
  const bool has_operands = cursor_.peek(opener).is(open_paren) && inside.commas + inside.semicolons > 0;
  if (is_built_in(head, "callcc")) return starts_argument(1, {});
  if (is_built_in(head, "ifz")) return has_operands;
  if (is_built_in(head, "raise")) return opener > 1 && cursor_.peek(opener).is(open_paren);
  if (!is_built_in(head, "throw")) return false;
  if (has_operands) return !cursor_.peek(inside.after).is_word("to");
  const std::size_t after_value = cursor_.peek(2).opens() ? cursor_.brackets(2).after : 3;
  const Token& following = cursor_.peek(after_value);
  return cursor_.peek(1).is(name) && starts_argument(2, {.to = true}) && !following.is(name) &&
         !following.opens() && !following.is(TokenKind::number) &&
         (!following.is(operator_symbol) || following.is(Op::sequence));
}

// borrowed-form → 'callcc' argument | 'throw' k argument | 'throw' type-argument '(' e ';' k ')'
//               | 'raise' type-argument '(' e ')' | 'ifz' '(' e ';' e ';' x '.' e ')'
Term Parser::borrowed_form() {
  const NestingLevel level = deeper();
  const Token& head = cursor_.next();
  if (head.text == "callcc") {
    const Term receiver = argument({});
    const Span whole = cursor_.since(head);
    if (receiver.is(Kind::lambda)) return Term::letcc({receiver.name()}, receiver.body(), whole);
    const Symbol k = fresh_name("k", receiver.free_variables());
    return Term::letcc({k}, Term::operation(Op::apply, receiver, Term::variable(k, whole), whole), whole);
  }
  if (cursor_.at(name)) {
    Term target = atom();
    Term value = argument({});
    return Term::operation(Op::resume, std::move(target), std::move(value), cursor_.since(head));
  }
  type_argument();
  if (head.text == "raise") {
    Term raised = parenthesised();
    return Term::operation(Op::raise, std::move(raised), cursor_.since(head));
  }
  const Form form{head, head.text == "ifz" ? "ifz(e; e0; x.e1)" : "throw(e; k)"};
  const Stops stops{.next_frame = separates_with_semicolons()};
  const Token& opener = cursor_.next();
  const Term first = operand(stops);
  expect_separator(stops, form);
  const Term second = operand(stops);
  if (head.text == "throw") {
    cursor_.expect_closer(opener, form.shape);
    return Term::operation(Op::resume, second, first, cursor_.since(head));
  }
  expect_separator(stops, form);
  Parameter predecessor;
  const Term otherwise = scoped_operand(predecessor, form);
  cursor_.expect_closer(opener, form.shape);
  const Span whole = cursor_.since(head);
  const Term n =
      Term::variable(fresh_name("n", second.free_variables() | otherwise.free_variables()), first.span());
  const Term positive = Term::let(Term::operation(Op::predecessor, n, whole), predecessor, otherwise, whole);
  return Term::let(first, {n.name()},
                   Term::conditional(Term::operation(Op::is_zero, n, whole), second, positive, whole), whole);
}

// parameter-list → '(' x (':' type)? (',' x (':' type)?)+ ')'
std::vector<Parameter> Parser::parameter_list(const Form& form) {
  const Token& opener = cursor_.next();
  std::vector<Parameter> list;
  do {
    list.push_back(parameter(form));
  } while (cursor_.accept(comma));
  cursor_.expect_closer(opener, form.shape);
  if (list.size() > max_nesting) throw nesting_limit(opener.span);
  if (!borrowing_.tuples) return list;

  std::string joined;
  for (const Parameter& part : list) joined += std::string(part.name.text()) + '_';
  joined.back() = '\'';
  while (is_bound(joined)) joined += '\'';
  tuples_[Symbol(joined)] = list;
  return {{Symbol(joined)}};
}

std::vector<Symbol> Parser::names_of(const std::vector<Parameter>& parameters) const {
  std::vector<Symbol> names = k::names_of(parameters);
  for (const Parameter& parameter : parameters) {
    const auto tuple = tuples_.find(parameter.name);
    if (tuple == tuples_.end()) continue;
    for (const Parameter& part : tuple->second) names.push_back(part.name);
  }
  return names;
}

// λ(a, b).e is λp.let a = fst(p) in let b = snd(p) in e
Term Parser::function_of(const std::vector<Parameter>& parameters, Term body, Span span) const {
  std::vector<sugar::Binding> parts;
  for (const Parameter& parameter : parameters) {
    const auto tuple = tuples_.find(parameter.name);
    if (tuple == tuples_.end()) continue;
    Term rest = Term::variable(parameter.name, span);
    for (const Parameter& part : tuple->second) {
      parts.push_back(
          {part, &part == &tuple->second.back() ? rest : Term::operation(Op::first, rest, span), span});
      rest = Term::operation(Op::second, rest, span);
    }
  }
  return sugar::curried(parameters, sugar::let(std::move(parts), std::move(body), span), span,
                        options_.scope);
}

// declared-function → 'fun' binding
sugar::Binding Parser::declared_function(const Form& form) {
  const Symbol own(cursor_.peek().text);
  bind({own});
  sugar::Binding read = binding(form);
  unbind({own});
  if (read.bound.free_variables().contains(own)) read.bound = Term::fix({own}, read.bound, read.span);
  return read;
}

}  // namespace kmachine::k
