#include "syntax/k/parser.hpp"
#include "syntax/messages.hpp"

namespace kmachine::k {

using enum TokenKind;

namespace {

std::vector<Symbol> distinct_names(const std::vector<Token>& names) {
  std::unordered_map<Symbol, Span> first_places;
  std::vector<Symbol> symbols;
  for (const Token& token : names) {
    const auto [first, is_new] = first_places.try_emplace(symbols.emplace_back(token.text), token.span);
    if (!is_new) throw bound_twice(token.text, token.span, first->second);
  }
  return symbols;
}

}  // namespace

// entry → expression | let-bindings
Program Parser::whole_entry(const std::vector<Symbol>& defined) {
  bind(defined);
  const Token& head = cursor_.peek();
  if ((head.is(kw_let) || head.is(kw_letrec)) && at_open_form()) {
    Form form;
    const Pending definition = let_bindings(form);
    if (cursor_.at(end_of_text)) {
      std::vector<Term> names;
      for (const Symbol bound : definition.binds) names.push_back(Term::variable(bound, head.span));
      const Term values = names.size() == 1 ? names[0] : sugar::list(names, head.span);
      return {definition.complete(values, cursor_.since(head)), {}, definition.binds};
    }
    cursor_.rewind(0);
    warnings_.clear();
  }
  return {whole_expression(), {}};
}

// let-form → let-bindings 'in' … 'end'?
Parser::Pending Parser::let_form() {
  Form form;
  Pending pending = let_bindings(form);
  cursor_.expect(kw_in, form);
  return pending;
}

// let-bindings → ('let' | 'letrec' | 'let' 'rec') binding (';' binding)*
Parser::Pending Parser::let_bindings(Form& form) {
  const Token& head = cursor_.next();
  const bool says_rec = cursor_.peek().is_word("rec") && cursor_.peek(1).is(name);
  if (says_rec) cursor_.next();
  const bool recursive = says_rec || head.is(kw_letrec);
  form = {head, recursive ? "letrec f x = e1 in e2" : "let x = e1 in e2"};

  std::vector<Symbol> names = recursive ? distinct_names(names_of_bindings()) : std::vector<Symbol>{};
  bind(names);
  std::vector<sugar::Binding> bindings;
  do {
    if (borrowing_.forms && !recursive && cursor_.accept(kw_fun)) {
      bindings.push_back(declared_function(form));
    } else {
      bindings.push_back(recursive ? binding(form) : self_aware_binding(form));
    }
    if (!recursive) bind({names.emplace_back(bindings.back().parameter.name)});
  } while (cursor_.accept(Op::sequence));
  unbind(names);

  auto complete = [recursive, bindings = std::move(bindings)](Term body, Span whole) {
    return recursive ? sugar::letrec(bindings, std::move(body), whole)
                     : sugar::let(bindings, std::move(body), whole);
  };
  return {.complete = std::move(complete), .binds = std::move(names), .takes_end = true};
}

// binding → x parameter* (':' type)? '=' expression
sugar::Binding Parser::binding(const Form& form) {
  const Token& first = cursor_.peek();
  const Symbol bound = bound_name(form);
  const std::vector<Parameter> list = parameters(form);
  const Annotation declared = function_type(list, annotation());
  if (!cursor_.accept(Op::equal)) cursor_.fail(Message("`=`"), form);
  bind(names_of(list));
  Term body = expression({.next_binding = true});
  unbind(names_of(list));
  return {{bound, declared}, function_of(list, std::move(body), cursor_.since(first)), cursor_.since(first)};
}

// Course documents write recursion with a plain `let`. If the function has an operator's name, as `sum`
// often does, it calls itself only if some use lacks the operands that the operator would need.
sugar::Binding Parser::self_aware_binding(const Form& form) {
  const Token& own = cursor_.peek();
  if (options_.self_reference == SelfReference::stays_free || is_bound(own.text)) return binding(form);

  const std::size_t start = cursor_.position();
  const std::size_t earlier_warnings = warnings_.size();
  const auto uses = [&] { return operator_named(own.text) ? operator_uses_[own.text] : OperatorUses{}; };
  const OperatorUses before = uses();
  sugar::Binding read = recursive_bindings_.contains(start) ? sugar::Binding{} : binding(form);
  if (!read.bound || (read.bound.is(Kind::lambda) && uses().short_of_operands > before.short_of_operands)) {
    recursive_bindings_.insert(start);
    cursor_.rewind(start);
    warnings_.resize(earlier_warnings);
    bind({Symbol(own.text)});
    read = binding(form);
    unbind({Symbol(own.text)});
  }
  if (!read.bound.is(Kind::lambda)) return read;

  if (read.bound.free_variables().contains(read.parameter.name)) {
    warnings_.push_back(letrec_warning(own.text, own.span));
    read.bound = Term::fix({read.parameter.name}, read.bound, read.span);
  } else if (uses().all > before.all) {
    warnings_.push_back(
        warning_at(own.span, say::own_name_is_operator(quote(own.text)), say::own_name_is_operator_help()));
  }
  return read;
}

// The first function of a `letrec` may call the last, so all their names are needed before any is read.
std::vector<Token> Parser::names_of_bindings() const {
  std::vector<Token> names{cursor_.peek()};
  std::size_t inner_forms = 0;
  for (std::size_t ahead = 0; !cursor_.peek(ahead).is(end_of_text) && !cursor_.peek(ahead).closes();) {
    const Token& token = cursor_.peek(ahead);
    const std::size_t after_type =
        cursor_.peek(ahead + 1).is(open_bracket) ? cursor_.brackets(ahead + 1).after : ahead + 1;
    const bool awaits_in = token.is(kw_letrec) || (token.is(kw_let) && cursor_.peek(ahead + 1).is(name)) ||
                           (token.is(kw_letcc) && cursor_.peek(after_type + 1).is(kw_in));
    if (awaits_in) ++inner_forms;
    if (token.is(kw_in) && inner_forms-- == 0) break;
    if (token.is(Op::sequence) && inner_forms == 0 && at_binding(ahead + 1))
      names.push_back(cursor_.peek(ahead + 1));
    ahead = token.opens() ? cursor_.brackets(ahead).after : ahead + 1;
  }
  return names;
}

bool Parser::at_binding(std::size_t ahead) const {
  const auto at_annotated_parameter = [&] {
    return cursor_.peek(ahead).is(open_paren) &&
           (cursor_.peek(ahead + 2).is(colon) ||
            (borrowing_.forms && cursor_.peek(ahead + 1).is(name) &&
             (cursor_.peek(ahead + 2).is(comma) || cursor_.peek(ahead + 2).closes())));
  };
  if (borrowing_.forms && cursor_.peek(ahead).is(kw_fun)) ++ahead;
  if (!cursor_.peek(ahead).is(name)) return false;
  while (cursor_.peek(ahead).is(name) || at_annotated_parameter()) {
    ahead = cursor_.peek(ahead).is(name) ? ahead + 1 : cursor_.brackets(ahead).after;
  }
  return cursor_.peek(ahead).text == "=" || cursor_.peek(ahead).is(colon);
}

Symbol Parser::bound_name(const Form& form) {
  if (!cursor_.at(name)) cursor_.fail(say::a_name(), form);
  return note(cursor_.next(), Identifier::Role::binding);
}

Symbol Parser::note(const Token& name, Identifier::Role role) {
  const Symbol symbol(name.text);
  if (options_.lists_identifiers) identifiers_[name.span.begin] = {symbol, name.span, role};
  return symbol;
}

std::vector<Identifier> Parser::identifiers() const {
  std::vector<Identifier> all;
  for (const auto& [place, identifier] : identifiers_) all.push_back(identifier);
  return all;
}

// parameter → x (':' type)? | '(' x (':' type)? ')'
Parameter Parser::parameter(const Form& form, Arrows arrows) {
  const Token& first = cursor_.peek();
  const bool bracketed = cursor_.accept(open_paren);
  const Symbol bound = bound_name(form);
  const Annotation declared = annotation(bracketed ? Arrows::all : arrows);
  if (bracketed) cursor_.expect_closer(first, form.shape);
  return {bound, declared};
}

// parameters → (x | '(' x (':' type)? ')')*
std::vector<Parameter> Parser::parameters(const Form& form) {
  std::vector<Parameter> list;
  while (cursor_.at(name) || cursor_.at(open_paren)) {
    if (borrowing_.forms && cursor_.brackets(0).commas > 0) {
      for (const Parameter& listed : parameter_list(form)) list.push_back(listed);
    } else {
      list.push_back(cursor_.at(name) ? Parameter{bound_name(form)} : parameter(form));
    }
  }
  return list;
}

void Parser::bind(const std::vector<Symbol>& names) {
  for (const Symbol bound : names) ++binders_in_scope_[bound];
}

void Parser::unbind(const std::vector<Symbol>& names) {
  for (const Symbol bound : names) {
    if (--binders_in_scope_[bound] == 0) binders_in_scope_.erase(bound);
  }
}

bool Parser::is_bound(std::string_view name) const { return binders_in_scope_.contains(Symbol(name)); }

bool Parser::is_shadowed(const Token& word, std::size_t arity) const {
  if (is_bound(word.text)) return true;
  if (options_.bound_elsewhere == nullptr || !options_.bound_elsewhere->contains(word.text) || arity == 0)
    return false;
  const std::size_t ahead = cursor_.distance_to(word) + 1;
  const bool is_called = cursor_.peek(ahead).is(open_paren) && !cursor_.peek(ahead).after_space;
  return !is_called || (arity == 2 && cursor_.brackets(ahead).commas == 0);
}

bool Parser::is_built_in(const Token& token, std::string_view word) const {
  return token.is_word(word) && !is_shadowed(token, word == "error" || word == "_" ? 0 : 1);
}

std::optional<Op> Parser::operator_word(const Token& token) const {
  const std::optional<Op> op = token.is(name) ? operator_named(token.text) : std::nullopt;
  return op && !is_shadowed(token, describe(*op).signature.arity) ? op : std::nullopt;
}

}  // namespace kmachine::k
