#include "syntax/k/parser.hpp"
#include "syntax/messages.hpp"

namespace kmachine::k {

using enum TokenKind;

bool Parser::at_open_form() const {
  if (at_abstract_form() || at_borrowed_form()) return false;
  const Token& head = cursor_.peek();
  if (is_built_in(head, "lambda")) return cursor_.peek(1).is(name);
  if (is_built_in(head, "fix"))
    return cursor_.peek(1).is(open_paren) || cursor_.peek(2).is(double_arrow) || cursor_.peek(2).is(dot);
  if (is_built_in(head, "throw")) return starts_argument(1, {}) || cursor_.peek(1).is(Op::subtract);
  return head.is(lambda) || head.is(kw_fun) || head.is(kw_let) || head.is(kw_letrec) || head.is(kw_letcc) ||
         head.is(kw_if) || head.is(kw_try) || head.is(kw_handle) || head.is(kw_match);
}

Parser::Pending Parser::open_form() {
  const Token& head = cursor_.peek();
  if (head.is(kw_let) || head.is(kw_letrec)) return let_form();
  if (head.is(kw_letcc)) return letcc_form();
  if (head.is(kw_if)) return if_form();
  if (head.is(kw_try)) return try_form();
  if (head.is(kw_handle)) return handle_form();
  if (head.is(kw_match)) return match_form();
  if (head.is_word("fix")) return fix_form();
  if (head.is_word("throw")) return throw_form();
  return function_form();
}

// function-form → ('λ' | 'fun') parameter+ ('.' | '->' | '=>') …
Parser::Pending Parser::function_form() {
  const Token& head = cursor_.next();
  const Form form{head, head.is(kw_fun) ? "fun x -> e" : "λx.e"};
  const bool has_own_name =
      head.is(kw_fun) && cursor_.at(name) && cursor_.peek(1).is(open_paren) &&
      (!cursor_.peek(1).after_space || cursor_.peek(cursor_.brackets(1).after).is(colon));
  if (has_own_name) return named_function({head, "fun f(x:T):S => e"});

  std::vector<Parameter> list = parameters(form);
  if (list.empty()) cursor_.fail(say::a_name(), form);
  if (!list.back().type)
    list.back().type = annotation(head.is(kw_fun) ? Arrows::only_before_a_type : Arrows::all);
  const bool needs_no_dot = cursor_.at(lambda) && list.back().type && dialect_ == Dialect::program;
  if (!needs_no_dot && !cursor_.accept(dot) && !cursor_.accept(arrow) && !cursor_.accept(double_arrow)) {
    cursor_.expect(head.is(kw_fun) ? arrow : dot, form);
  }
  return {
      .complete = [this, list](Term body, Span whole) { return function_of(list, std::move(body), whole); },
      .binds = names_of(list)};
}

// named-function → 'fun' f parameter+ (':' type)? '=>' …
Parser::Pending Parser::named_function(const Form& form) {
  const Symbol own_name = bound_name(form);
  const std::vector<Parameter> list = parameters(form);
  const Parameter self{own_name, function_type(list, annotation(Arrows::only_before_a_type))};
  if (!cursor_.accept(arrow)) cursor_.expect(double_arrow, form);
  std::vector<Symbol> names = names_of(list);
  names.push_back(own_name);
  return {.complete =
              [this, self, list](Term body, Span whole) {
                return Term::fix(self, function_of(list, std::move(body), whole), whole);
              },
          .binds = names};
}

// fix-form → 'fix' parameter '=>' …
Parser::Pending Parser::fix_form() {
  const Form form{cursor_.next(), "fix (f:T) => e"};
  const Parameter self = parameter(form);
  if (!cursor_.accept(arrow) && !cursor_.accept(dot)) cursor_.expect(double_arrow, form);
  return {.complete = [self](Term body, Span whole) { return Term::fix(self, std::move(body), whole); },
          .binds = {self.name}};
}

// letcc-form → 'letcc' ('[' type ']')? k 'in' … 'end'?
Parser::Pending Parser::letcc_form() {
  const Form form{cursor_.next(), "letcc k in e"};
  Parameter k;
  k.type = type_argument();
  k.name = bound_name(form);
  if (!cursor_.accept(dot)) cursor_.expect(kw_in, form);
  return {.complete = [k](Term body, Span whole) { return Term::letcc(k, std::move(body), whole); },
          .binds = {k.name},
          .takes_end = true};
}

// if-form → 'if' expression 'then' expression 'else' …
Parser::Pending Parser::if_form() {
  const Form form{cursor_.next(), "if c then a else b"};
  const Term condition = expression();
  cursor_.expect(kw_then, form);
  const Term then = expression();
  cursor_.expect(kw_else, form);
  return {[=](Term otherwise, Span whole) {
    return Term::conditional(condition, then, std::move(otherwise), whole);
  }};
}

// try-form → 'try' expression 'catch' …
Parser::Pending Parser::try_form() {
  const Form form{cursor_.next(), "try e1 catch e2"};
  const Term attempt = expression();
  cursor_.expect(kw_catch, form);
  return {[=](Term handler, Span whole) { return Term::try_catch(attempt, std::move(handler), whole); }};
}

// handle-form → 'handle' expression 'with' x '=>' …
Parser::Pending Parser::handle_form() {
  const Form form{cursor_.next(), "handle e1 with x => e2"};
  const Term attempt = expression();
  cursor_.expect(kw_with, form);
  const Parameter raised = parameter(form, Arrows::only_before_a_type);
  if (!cursor_.accept(arrow) && !cursor_.accept(dot)) cursor_.expect(double_arrow, form);
  return {.complete = [=](Term handler,
                          Span whole) { return Term::handle(attempt, raised, std::move(handler), whole); },
          .binds = {raised.name}};
}

// throw-form → 'throw' expression 'to' application
Parser::Pending Parser::throw_form() {
  const Form form{cursor_.next(), "throw e to k"};
  const Term value = expression({.to = true});
  if (!cursor_.peek().is_word("to")) cursor_.fail(Message("`to`"), form);
  cursor_.next();
  return {
      [=](Term target, Span whole) { return Term::operation(Op::resume, std::move(target), value, whole); },
      Precedence::prefix};
}

// match-form → 'match' expression 'with' '|'? pattern '->' expression '|' pattern '->' …
Parser::Pending Parser::match_form() {
  const Form form{cursor_.next(), "match l with [] -> a | x :: r -> b"};
  const auto names_in = [](const std::optional<sugar::ConsPattern>& pattern) {
    return pattern ? std::vector{pattern->head, pattern->tail} : std::vector<Symbol>{};
  };
  const Term subject = expression();
  cursor_.expect(kw_with, form);
  cursor_.accept(bar);
  const std::optional<sugar::ConsPattern> first = list_pattern(form);
  bind(names_in(first));
  const Term first_arm = expression();
  unbind(names_in(first));

  cursor_.expect(bar, form);
  if (cursor_.at(open_bracket) != first.has_value()) cursor_.fail(Message(first ? "`[]`" : "`x :: r`"), form);
  const std::optional<sugar::ConsPattern> last = list_pattern(form);
  const sugar::ConsPattern pattern = first.value_or(last.value_or(sugar::ConsPattern{}));
  return {.complete =
              [=](const Term& last_arm, Span whole) {
                return sugar::match_list(subject, first ? last_arm : first_arm, pattern,
                                         first ? first_arm : last_arm, whole);
              },
          .binds = names_in(last)};
}

// pattern → '[' ']' | x '::' r | '(' x '::' r ')'
std::optional<sugar::ConsPattern> Parser::list_pattern(const Form& form) {
  std::optional<sugar::ConsPattern> pattern;
  const Token& first = cursor_.peek();
  if (!cursor_.accept(open_bracket)) {
    cursor_.accept(open_paren);
    const Symbol head = bound_name(form);
    if (!cursor_.accept(Op::cons)) cursor_.fail(Message("`::`"), form);
    pattern = {head, bound_name(form)};
  }
  if (first.opens()) cursor_.expect_closer(first);
  if (!cursor_.accept(double_arrow)) cursor_.expect(arrow, form);
  return pattern;
}

}  // namespace kmachine::k
