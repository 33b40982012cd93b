#include "syntax/print/layout.hpp"

#include <algorithm>

#include "syntax/custom/layout.hpp"
#include "syntax/custom/terms.hpp"
#include "syntax/equivalence.hpp"
#include "syntax/print/constructor_layout.hpp"
#include "syntax/print/lambda_layout.hpp"
#include "syntax/print/scheme_layout.hpp"
#include "syntax/substitution.hpp"
#include "syntax/traversal.hpp"
#include "text/words.hpp"

namespace kmachine {
namespace {

using Role = Piece::Role;

Precedence tighter_than(Precedence level) { return static_cast<Precedence>(static_cast<int>(level) + 1); }

bool has_open_form(const Term& term) {
  return term.is(Kind::lambda) || term.is(Kind::conditional) || term.is(Kind::let) ||
         term.is(Kind::try_catch) || term.is(Kind::handle);
}

}  // namespace

std::vector<Item>& Layout::of(const Subterm& subterm) {
  const auto& [term, around] = subterm;
  items_.clear();
  if (notation_.idiom.grammar != nullptr && custom::lay_out(subterm, notation_, options_, items_))
    return items_;
  if (notation_.has_constructors() && constructors::lay_out(term, notation_, items_)) return items_;
  const bool is_escape =
      term.is(Kind::continuation) && notation_.continuations == Continuations::as_functions;
  if ((notation_.is_scheme() || is_escape) && scheme::lay_out(subterm, notation_, options_, items_))
    return items_;
  if (notation_.expressions == ExpressionSyntax::lambda &&
      lambda::lay_out(subterm, notation_, options_, items_))
    return items_;
  const Precedence level = precedence_of(term);
  const bool parenthesised = level < around.loosest || (around.in_binding && level == Precedence::sequence);
  if (notation_.expressions == ExpressionSyntax::lisp && lisp_form(term)) return items_;
  if (parenthesised) put(glyph::open_paren);
  construct(hides_a_word(term) ? rename_binder(term, {}) : term, parenthesised ? Surroundings{} : around);
  if (parenthesised) put(glyph::close_paren);
  return items_;
}

std::vector<Item>& Layout::of(const WrittenState& state) {
  // A state of a machine file is one term.
  if (notation_.idiom.grammar != nullptr && custom::is_state(*notation_.idiom.grammar, state.focus))
    return of(Subterm{state.focus});
  items_.clear();
  if (state.stack && notation_.idiom.grammar == nullptr) {
    put(state.stack);
    if (state.environment) put(glyph::bar);
    if (state.environment) put(state.environment);
    items_.emplace_back(Piece{Role::direction, &notation_.direction(state.mode)});
  }
  put(state.focus);
  if (!state.store) return items_;
  put(glyph::bar);
  if (!extends_a_name(state.store)) {
    put(glyph::store);
    put(glyph::equals);
  }
  put(state.store);
  return items_;
}

void Layout::construct(const Term& term, Surroundings around) {
  if (around.as_frame && !term.children().empty() && !term.is(Kind::substitution)) return call(term);
  switch (term.kind()) {
    case Kind::integer: return put(Role::number, term.number().to_string());
    case Kind::boolean: return word(term.truth() ? "true" : "false");
    case Kind::unit: return put(glyph::unit);
    case Kind::nil: return put(glyph::nil);
    case Kind::variable: return put(Role::variable, term.name().text());
    case Kind::error: return word("error");
    case Kind::location:
    case Kind::thunk:
      items_.emplace_back(Piece{Role::address, term.is(Kind::thunk) ? &glyph::thunk : &glyph::location,
                                std::to_string(term.address())});
      return;
    case Kind::closure:
      put(glyph::open_angle);
      put(term.first());
      put(glyph::comma);
      put(term.second());
      return put(glyph::close_angle);
    case Kind::empty_environment: return put(glyph::empty_environment);
    case Kind::environment:
    case Kind::recursive_environment: return environment(term, around);
    case Kind::hole: return put(glyph::hole);
    case Kind::empty_stack: return put(*notation_.empty_stack);
    case Kind::stack: return stack(term);
    case Kind::empty_store: put(glyph::open_brace); return put(glyph::close_brace);
    case Kind::store: return store(term, around);
    case Kind::operation: return written_as_call(term) ? call(term) : operation(term, around);
    case Kind::lambda:
    case Kind::conditional:
    case Kind::let:
    case Kind::try_catch:
    case Kind::handle: return written_as_call(term) ? call(term) : open_form(term, around);
    case Kind::fix:
    case Kind::letcc:
    case Kind::update:
    case Kind::nameless_frame:
    case Kind::continuation: return call(term);
    case Kind::substitution:
      put(term.body(), {Precedence::atom});
      put(glyph::open_bracket);
      put(Role::variable, term.name().text());
      put(glyph::becomes);
      put(term.first());
      return put(glyph::close_bracket);
    case Kind::symbol:
    case Kind::string:
    case Kind::builtin:
    case Kind::form:
    case Kind::parameter:
    case Kind::stored_parameter:
    case Kind::cell: return static_cast<void>(scheme::lay_out({term, around}, notation_, options_, items_));
    case Kind::construct: return call(term);
  }
}

// suma(e1, e2)   let(e1, x:T.e2)   lam(T, x.e)   letcc[T](k.e)
void Layout::call(const Term& term) {
  const Annotation declared = term.annotation();
  const bool type_leads = declared && (term.is(Kind::lambda) || term.is(Kind::fix));
  word(term.is(Kind::operation) ? notation_.name_of(term.op())
                                : (term.is(Kind::lambda) ? "lam" : word_of(term)));
  if (declared && term.is(Kind::letcc)) {
    put(glyph::open_bracket);
    type(*declared, Precedence::open);
    put(glyph::close_bracket);
  }
  put(glyph::open_paren);
  if (type_leads) type(*declared, Precedence::open);
  for (std::size_t index = 0; index < term.children().size(); ++index) {
    if (index > 0 || type_leads) put(glyph::comma);
    if (binds_in(term, index) && term.name() != Symbol()) {
      index > 0 ? parameter(term) : put(Role::variable, term.name().text());
      put(glyph::dot);
    }
    put(term.children()[index]);
  }
  put(glyph::close_paren);
}

// (e1, e2)   ¬e   e1 + e2   e1 e2   e1; e2
void Layout::operation(const Term& term, Surroundings around) {
  const auto& [fixity, level, symbol, other_symbols] = describe(term.op()).concrete;
  if (term.is(Op::pair)) {
    put(glyph::open_paren);
    put(term.first());
    put(glyph::comma);
    put(term.second());
    return put(glyph::close_paren);
  }
  if (fixity == Fixity::prefix) {
    put(symbol);
    return put(term.first(), {level});
  }
  put(term.first(), {fixity == Fixity::infix_left ? level : tighter_than(level)});
  if (term.is(Op::sequence)) {
    put(glyph::semicolon);
    return put(term.second(), {Precedence::open, around.in_binding});
  }
  if (term.is(Op::apply)) {
    put(glyph::space);
  } else {
    for (const Glyph* part : {&glyph::gap, &symbol, &glyph::gap}) put(*part);
  }
  put(term.second(), {fixity == Fixity::infix_right ? level : tighter_than(level)});
}

// λx.e   if e then e1 else e2   let x = e1 in e2   try e1 catch e2   handle e1 with x ⇒ e2
void Layout::open_form(const Term& term, Surroundings around) {
  if (term.has_more_parameters()) return function_of_several(term, around);
  if (term.is(Kind::lambda)) {
    put(glyph::lambda);
    parameter(term);
    put(glyph::dot);
  } else {
    word(term.is(Kind::try_catch) ? "try" : word_of(term));
    put(glyph::space);
  }
  if (term.is(Kind::let)) {
    parameter(term);
    put(glyph::equals);
    put(term.first(), {.in_binding = true});
    spaced_word("in");
  } else if (term.is(Kind::conditional)) {
    put(term.first());
    spaced_word("then");
    put(term.second());
    spaced_word("else");
  } else if (term.is(Kind::try_catch)) {
    put(term.first());
    spaced_word("catch");
  } else if (term.is(Kind::handle)) {
    put(term.first());
    spaced_word("with");
    parameter(term);
    put(glyph::double_arrow);
  }
  put(term.body(), {Precedence::open, around.in_binding});
}

// λx (y:T).e, in every notation
void Layout::function_of_several(Term lambda, Surroundings around) {
  put(glyph::lambda);
  for (bool has_more = true; has_more; lambda = Term(lambda.body())) {
    if (hides_a_word(lambda)) lambda = rename_binder(lambda, {});
    if (lambda.annotation()) put(glyph::open_paren);
    parameter(lambda);
    if (lambda.annotation()) put(glyph::close_paren);
    has_more = lambda.has_more_parameters();
    put(has_more ? glyph::space : glyph::dot);
  }
  put(lambda, {Precedence::open, around.in_binding});
}

// frame; P   or   P; frame
void Layout::stack(const Term& term) {
  const bool is_all = notation_.bottom == StackBottom::left_out && term.second().is(Kind::empty_stack);
  const auto put_top = [&] {
    put(term.first(), {.as_frame = true});
    if (term.children().size() < Term::max_children) return;
    put(glyph::open_bracket);
    put(term.third());
    put(glyph::close_bracket);
  };
  if (is_all) return put_top();
  notation_.top == StackTop::left ? put_top() : put(term.second());
  put(*notation_.separator);
  notation_.top == StackTop::left ? put(term.second()) : put_top();
}

// {ℓ0 ↦ v0, ℓ1 ↦ v1}   or   μ1[ℓ2 ↦ v2, ℓ3 ↦ v3]
void Layout::store(const Term& term, Surroundings around) {
  const Term& earlier = term.first();
  if (earlier.is(Kind::empty_store)) {
    put(glyph::open_brace);
  } else {
    put(earlier, {.in_store = true});
    put(has_name(earlier) ? glyph::open_bracket : glyph::comma);
  }
  put(term.second());
  put(glyph::maps_to);
  // Beside its own name, a procedure is written out.
  const Term& value = term.third();
  put(value.is(scheme::Form::named) && alpha_equivalent(value.first(), term.second()) ? value.second()
                                                                                      : value);
  if (!around.in_store) put(extends_a_name(earlier) ? glyph::close_bracket : glyph::close_brace);
}

// {x ↦ 1, f ↦ ⟨λy.e, ρ1⟩}, or ρ1[z ↦ 2] where that would be long. Inside anything else an environment is
// only named, which is how a cyclic one ends.
void Layout::environment(const Term& term, Surroundings around) {
  constexpr std::size_t most_listed = 4;
  const bool is_in_a_rule = term.first().is(Kind::variable);
  if (!around.is_root && !is_in_a_rule) return put(glyph::environment);

  std::vector<Term> bindings;
  Term rest = term;
  for (; rest.is_environment() && bindings.size() <= most_listed; rest = rest.first())
    bindings.push_back(rest);
  const bool is_whole = rest.is(Kind::empty_environment) && bindings.size() <= most_listed;
  if (!is_whole) {
    bindings.resize(1);
    put(term.first());
  }
  put(is_whole ? glyph::open_brace : glyph::open_bracket);
  bool is_first = true;
  for (auto binding = bindings.rbegin(); binding != bindings.rend(); ++binding) {
    if (std::any_of(binding + 1, bindings.rend(),
                    [&](const Term& later) { return later.name() == binding->name(); }))
      continue;
    if (!std::exchange(is_first, false)) put(glyph::comma);
    put(Role::variable, binding->name().text());
    put(glyph::maps_to);
    put(binding->is(Kind::environment) ? binding->second() : Term::closure(binding->second(), *binding));
  }
  put(is_whole ? glyph::close_brace : glyph::close_bracket);
}

void Layout::parameter(const Term& binder) {
  put(Role::variable, binder.name().text());
  if (const Annotation declared = binder.annotation()) {
    put(glyph::colon);
    // The arrow of `handle … with x:T ⇒` must not be taken for part of the type.
    type(*declared, binder.is(Kind::handle) ? Precedence::product : Precedence::open);
  }
}

void Layout::type(const Type& type, Precedence loosest) {
  if (type.form == Type::Form::named || type.form == Type::Form::list) {
    const bool named = type.form == Type::Form::named;
    if (named) word(type.name.text());
    if (type.parts.empty()) return;
    put(named ? glyph::open_paren : glyph::open_bracket);
    this->type(*type.parts[0], Precedence::open);
    return put(named ? glyph::close_paren : glyph::close_bracket);
  }
  const Precedence level = type.form == Type::Form::function ? Precedence::open : Precedence::product;
  if (level < loosest) put(glyph::open_paren);
  this->type(*type.parts[0], tighter_than(level));
  put(type.form == Type::Form::function ? glyph::function_arrow : glyph::times);
  this->type(*type.parts[1], level);
  if (level < loosest) put(glyph::close_paren);
}

void Layout::spaced_word(std::string_view text) {
  put(glyph::space);
  word(text);
  put(glyph::space);
}

bool Layout::written_as_call(const Term& term) const {
  if (term.has_more_parameters()) return false;
  if (notation_.expressions == ExpressionSyntax::abstract || term.is_frame()) return true;
  if (!term.is(Kind::operation)) return !has_open_form(term);
  if (term.children().size() != describe(term.op()).signature.arity) return true;
  const Concrete& concrete = describe(term.op()).concrete;
  if (concrete.fixity == Fixity::prefix)
    return notation_.charset == Charset::ascii && concrete.symbol.ascii.empty();
  return concrete.fixity == Fixity::call && !term.is(Op::pair);
}

Precedence Layout::precedence_of(const Term& term) const {
  if (term.is(Kind::integer) && term.number().is_negative()) return Precedence::prefix;
  if (written_as_call(term)) return Precedence::atom;
  return term.is(Kind::operation) ? describe(term.op()).concrete.precedence : Precedence::open;
}

/// The word that a construct is written with, if any.
std::string_view Layout::word_of(const Term& term) const {
  switch (term.kind()) {
    case Kind::operation:
      return written_as_call(term) ? notation_.name_of(term.op()) : describe(term.op()).concrete.symbol.ascii;
    case Kind::lambda: return written_as_call(term) ? "lam" : "";
    case Kind::error: return "error";
    case Kind::conditional: return "if";
    case Kind::let: return "let";
    case Kind::fix: return "fix";
    case Kind::letcc: return "letcc";
    case Kind::try_catch: return "catch";
    case Kind::handle: return "handle";
    case Kind::continuation: return "cont";
    case Kind::update: return "update";
    case Kind::construct: return term.name().text();
    default: return "";
  }
}

// Substitution can carry `head(l)` under a binder called `head`, where it would read back as a call to that.
bool Layout::hides_a_word(const Term& binder) const {
  if (!binder.binds()) return false;
  const std::string_view name = binder.name().text();
  if (!operator_named(name) && !is_among(name, "lam error fix cont")) return false;
  bool found = false;
  for_each_subterm(binder.body(), [&](const Term& part) {
    found = word_of(part) == name;
    return found ? Walk::stop : Walk::into;
  });
  return found;
}

bool Layout::has_name(const Term& term) const {
  return term.is(Kind::variable) || (options_.abbreviation_of && options_.abbreviation_of(term) != nullptr);
}

bool Layout::extends_a_name(Term store) const {
  while (store.is(Kind::store) && !has_name(store)) store = store.first();
  return !store.is(Kind::empty_store);
}

}  // namespace kmachine
