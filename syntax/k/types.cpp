#include "syntax/k/parser.hpp"
#include "syntax/messages.hpp"
#include "text/words.hpp"

namespace kmachine::k {

using enum TokenKind;

Annotation function_type(const std::vector<Parameter>& parameters, Annotation result) {
  if (!result) return nullptr;
  if (parameters.size() > max_nesting) throw nesting_limit(std::nullopt);
  for (auto parameter = parameters.rbegin(); parameter != parameters.rend(); ++parameter) {
    const Annotation from =
        parameter->type ? parameter->type : Type::make(Type::Form::named, {}, Symbol("_"));
    result = Type::make(Type::Form::function, {from, result});
  }
  return result;
}

// annotation → (':' type)?
Annotation Parser::annotation(Arrows arrows) { return cursor_.accept(colon) ? type(arrows) : nullptr; }

// type → product-type ('->' type)?
// In `fun x:Nat -> x` the arrow belongs to the function: the names of types start with a capital.
Annotation Parser::type(Arrows arrows) {
  const NestingLevel level = deeper();
  Annotation from = product_type();
  if (!cursor_.at(arrow)) return from;
  std::size_t ahead = 1;
  while (cursor_.peek(ahead).opens()) ++ahead;
  const Token& following = cursor_.peek(ahead);
  const bool type_follows = following.is(name) && following.text[0] >= 'A' && following.text[0] <= 'Z';
  if (arrows == Arrows::only_before_a_type && !type_follows) return from;
  cursor_.next();
  return Type::make(Type::Form::function, {from, type(arrows)});
}

// product-type → simple-type ('*' product-type)?
Annotation Parser::product_type() {
  Annotation left = simple_type();
  if (!cursor_.accept(Op::multiply)) return left;
  const NestingLevel level = deeper();
  return Type::make(Type::Form::product, {left, product_type()});
}

// simple-type → Name ('(' type ')')? | '[' type ']' | '(' type ')'
Annotation Parser::simple_type() {
  const Token& first = cursor_.peek();
  const bool named = cursor_.accept(name);
  if (named && !cursor_.at(open_paren)) return Type::make(Type::Form::named, {}, Symbol(first.text));
  if (!cursor_.at(open_paren) && !cursor_.at(open_bracket)) cursor_.fail(say::a_type());

  const Token& opener = cursor_.next();
  Annotation inner = type();
  if (is_among(first.text, "arr parr prod") && cursor_.accept(Op::sequence)) {
    Annotation second = type();
    cursor_.expect_closer(opener);
    return Type::make(first.text == "prod" ? Type::Form::product : Type::Form::function, {inner, second});
  }
  cursor_.expect_closer(opener);
  if (named) return Type::make(Type::Form::named, {inner}, Symbol(first.text));
  return opener.is(open_bracket) ? Type::make(Type::Form::list, {inner}) : inner;
}

}  // namespace kmachine::k
