#include <algorithm>
#include <charconv>

#include "syntax/k/parser.hpp"
#include "syntax/messages.hpp"

namespace kmachine::k {

using enum TokenKind;

Term Parser::whole_stack() {
  Term term = stack();
  cursor_.expect_end();
  return term;
}

Term Parser::whole_store() {
  Term term = store();
  cursor_.expect_end();
  return term;
}

Term Parser::whole_environment() {
  Term term = environment();
  cursor_.expect_end();
  return term;
}

// state → stack ('|' environment)? ('≻' | '≺' | '≪') expression ('|' store)?
WrittenState Parser::whole_state() {
  WrittenState state;
  state.stack = stack();
  if (has_environments_ && cursor_.accept(bar)) state.environment = environment();
  if (!cursor_.peek().is_direction()) cursor_.fail(say::either("`≻`", "`≺`"));
  const Token& direction = cursor_.next();
  if (!direction.is(evaluates)) state.mode = direction.is(returns) ? Mode::returning : Mode::unwinding;
  state.focus = expression();
  if (cursor_.accept(bar)) state.store = store();
  cursor_.expect_end();
  return state;
}

// stack → element ((';' | ',' | '::' | ':') element)*
// Its bottom is `□` or the name of a stack, at either end: Harper writes the top on the right.
Term Parser::stack() {
  const NestingLevel level = deeper();
  std::vector<Term> elements;
  std::vector<Term> environments;
  do {
    elements.push_back(stack_element());
    environments.push_back(has_environments_ ? environment_of_frame() : Term());
  } while ((cursor_.accept(Op::sequence) || cursor_.accept(comma) || cursor_.accept(Op::cons) ||
            cursor_.accept(colon)) &&
           !cursor_.peek().is_direction() && !(has_environments_ && cursor_.at(bar)));

  const auto is_bottom = [](const Term& element) {
    return element.is(Kind::empty_stack) || element.is(Kind::variable);
  };
  const auto weight = [&](const Term& end) {
    return (is_bottom(end) ? 1 : 0) + (end.is(Kind::empty_stack) ? 1 : 0);
  };
  const int lean = weight(elements.front()) - weight(elements.back());
  if (lean > 0 || (lean == 0 && options_.top == StackTop::right)) {
    std::reverse(elements.begin(), elements.end());
    std::reverse(environments.begin(), environments.end());
  }
  if (!is_bottom(elements.back())) elements.push_back(Term::empty_stack());
  Term whole = elements.back();
  for (std::size_t frame = elements.size() - 1; frame-- > 0;)
    whole = Term::stack(elements[frame], std::move(whole), environments[frame]);
  return whole;
}

// element → '□' | 'ε' | '[]' | name | frame | 'update' '(' thunk ',' hole ')'
Term Parser::stack_element() {
  if (cursor_.accept(empty_stack)) return Term::empty_stack();
  if (has_environments_ && cursor_.peek().is_word("update") && cursor_.peek(1).is(open_paren)) {
    const Token& head = cursor_.next();
    const Term parts = nameless_frame();
    if (parts.children().size() != 2 || !parts.second().is(Kind::hole))
      cursor_.fail(say::a_frame(), {head, "update(θ, -)"});
    return Term::update(parts.first(), cursor_.since(head));
  }
  if (cursor_.peek().is_word("ε")) {
    cursor_.next();
    return Term::empty_stack();
  }
  if (const std::optional<Op> op = operator_named(cursor_.peek().text);
      op && cursor_.peek(1).is(open_paren)) {
    if (cursor_.brackets(1).commas > 0 || describe(*op).signature.arity == 1) return call(*op);
    // `app(v)`, with its hole forgotten, is kept as it is, to be told apart from a slip of the pen.
    cursor_.next();
    return Term::operation(*op, parenthesised());
  }
  if (cursor_.at(open_paren)) return nameless_frame();
  if (cursor_.at(operator_symbol) && cursor_.brackets(1).commas == 1) return call(cursor_.peek().op);
  if (at_abstract_form() || cursor_.at(open_bracket) || (cursor_.at(name) && !at_hole_among_operators())) {
    Term element = primary();
    return element.is(Kind::nil) ? Term::empty_stack() : element;
  }
  const std::size_t start = cursor_.position();
  Term frame = expression({.next_frame = true});
  if (frame.is_frame()) return frame;
  cursor_.rewind(start);
  cursor_.fail(say::a_frame());
}

// nameless-frame → '(' operand (',' operand){0,2} ')' | '(' operand ',' x '.' expression ')'
Term Parser::nameless_frame() {
  const Token& opener = cursor_.next();
  std::array<Term, Term::max_children> parts{operand()};
  Parameter bound;
  for (std::size_t index = 1; index < parts.size() && bound.name == Symbol() && cursor_.accept(comma);
       ++index) {
    const bool binds = cursor_.at(name) && cursor_.peek(1).is(dot);
    parts.at(index) = binds ? scoped_operand(bound, {opener, "(-, x.e)"}) : operand();
  }
  const bool has_hole =
      std::any_of(parts.begin(), parts.end(), [](const Term& part) { return part && part.is(Kind::hole); });
  const bool is_bracketed_frame = !parts[1] && parts[0].is_frame();
  if (!has_hole && !is_bracketed_frame) cursor_.fail(say::a_frame());
  cursor_.expect_closer(opener);
  if (is_bracketed_frame) return parts[0];
  return Term::nameless_frame(std::move(parts), bound.name);
}

// store → (μ '=')? '{' cells '}' | μ ('[' cells ']')?
// cells → (atom '↦' expression) (',' atom '↦' expression)*
Term Parser::store() {
  if (cursor_.at(name) && cursor_.peek(1).is(Op::equal)) cursor_.rewind(cursor_.position() + 2);
  Term whole = cursor_.at(name) ? word() : Term::empty_store();
  if (whole.is(Kind::variable) && !cursor_.at(open_bracket)) return whole;
  if (!cursor_.peek().opens()) cursor_.fail(Message("`{`"));
  const Token& opener = cursor_.next();
  for (bool more = !cursor_.peek().closes(); more; more = cursor_.accept(comma)) {
    Term address = atom();
    cursor_.expect(maps_to, {opener, "{ℓ0 ↦ v}"});
    Term value = expression();
    whole = Term::store(std::move(whole), std::move(address), std::move(value));
  }
  cursor_.expect_closer(opener);
  return whole;
}

// environment → ('∅' | '[]' | name)? ('{' (binding (',' binding)*)? '}')*
// binding     → x '↦' expression | '…'
Term Parser::environment() {
  const NestingLevel level = deeper();
  Term whole = Term::empty_environment();
  if (cursor_.at(name)) {
    const Token& its_name = cursor_.next();
    whole = Term::variable(Symbol(its_name.text), its_name.span);
  } else if (cursor_.at(open_bracket) && cursor_.peek(1).is(close_bracket)) {
    cursor_.rewind(cursor_.position() + 2);
  } else if (!cursor_.accept(empty_stack) && !cursor_.at(open_brace)) {
    cursor_.fail(say::either("`∅`", "`{x ↦ v}`"));
  }
  while (cursor_.at(open_brace)) {
    const Token& opener = cursor_.next();
    std::vector<std::pair<Symbol, Term>> bindings;
    for (bool more = !cursor_.peek().closes(); more; more = cursor_.accept(comma)) {
      const Token& variable = cursor_.peek();
      cursor_.expect(name, {opener, "{x ↦ v}"});
      if (variable.text == "…") {
        whole = Term::variable(Symbol(variable.text), variable.span);
        continue;
      }
      cursor_.expect(maps_to, {opener, "{x ↦ v}"});
      bindings.emplace_back(Symbol(variable.text), expression());
    }
    cursor_.expect_closer(opener);
    for (const auto& [variable, value] : bindings)
      whole = Term::environment(std::move(whole), variable, value);
  }
  return whole;
}

// frame-environment → '[' environment? ']' | environment, if it starts with '{' | nothing
Term Parser::environment_of_frame() {
  if (cursor_.at(open_brace)) return environment();
  if (!cursor_.at(open_bracket)) return {};
  const Token& opener = cursor_.next();
  Term kept = cursor_.at(close_bracket) ? Term::empty_environment() : environment();
  cursor_.expect_closer(opener);
  return kept;
}

// closure → '⟨' expression ',' environment '⟩'
Term Parser::closure() {
  const Token& opener = cursor_.next();
  Term code = expression();
  cursor_.expect(comma, {opener, "⟨λx.e, ρ⟩"});
  Term kept = environment();
  cursor_.expect_closer(opener);
  return Term::closure(std::move(code), std::move(kept));
}

// continuation → 'cont' '(' stack ')'
Term Parser::continuation() {
  const Token& head = cursor_.next();
  if (dialect_ == Dialect::program) {
    throw Failure::bad_input({say::only_in_derivations("`cont(P)`"), head.span, say::capture_with_letcc()});
  }
  const Token& opener = cursor_.next();
  Term captured = cursor_.at(close_paren) ? Term::empty_stack() : stack();
  cursor_.expect_closer(opener);
  return Term::continuation(std::move(captured), cursor_.since(head));
}

// location → ('ℓ' | '@' | 'θ') digits
Term Parser::location() {
  const Token& token = cursor_.peek();
  if (dialect_ == Dialect::program)
    throw Failure::bad_input({say::only_in_derivations(quote(token.text)), token.span});
  const std::string_view digits = token.text.substr(token.text.find_first_of("0123456789"));
  std::uint32_t address = 0;
  if (std::from_chars(digits.data(), digits.data() + digits.size(), address).ec != std::errc{})
    cursor_.fail(say::an_expression());
  cursor_.next();
  return token.text.starts_with("θ") ? Term::thunk(address) : Term::location(address, token.span);
}

// substitutions → ('[' x ':=' expression ']')*
Term Parser::substitutions(Term term, std::uint32_t begin) {
  while (at_substitution(0)) {
    const Token& opener = cursor_.next();
    const Symbol variable(cursor_.next().text);
    cursor_.next();
    Term value = expression();
    cursor_.expect_closer(opener);
    term = Term::substitution(std::move(value), variable, std::move(term), cursor_.since(begin));
  }
  return term;
}

bool Parser::at_substitution(std::size_t ahead) const {
  return dialect_ == Dialect::derivation && cursor_.peek(ahead).is(open_bracket) &&
         cursor_.peek(ahead + 1).is(name) && cursor_.peek(ahead + 2).is(Op::assign);
}

// `- + 2`, `7 * -`, `if - then a else b`: a sign with nothing after it to apply to.
bool Parser::at_hole_among_operators() const {
  if (dialect_ != Dialect::derivation || (!cursor_.at(Op::subtract) && !is_built_in(cursor_.peek(), "_")))
    return false;
  const Token& next = cursor_.peek(1);
  return (infix_operator(next) && !next.is(Op::subtract)) || next.closes() || next.is_direction() ||
         next.is(kw_then) || next.is(kw_in) || next.is(kw_with) || next.is(kw_catch) || next.is(comma);
}

// hole → '-' | '_' | '□' | '·' | nothing, as a whole operand
bool Parser::at_hole() const {
  const auto ends_operand = [](const Token& token) { return token.is(comma) || token.is(close_paren); };
  const bool is_mark = cursor_.at(Op::subtract) || cursor_.at(Op::multiply) || cursor_.at(empty_stack) ||
                       is_built_in(cursor_.peek(), "_");
  return dialect_ == Dialect::derivation && ends_operand(cursor_.peek(is_mark ? 1 : 0));
}

}  // namespace kmachine::k
