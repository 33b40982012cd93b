#include <algorithm>
#include <unordered_map>

#include "syntax/cps/converter.hpp"
#include "syntax/cps/cps.hpp"
#include "syntax/cps/messages.hpp"
#include "syntax/free_uses.hpp"
#include "syntax/lisp/vocabulary.hpp"
#include "syntax/print/text.hpp"
#include "syntax/scope.hpp"
#include "syntax/sugar.hpp"

// K's terms are lifted to the forms that the converter knows, and lowered again afterwards.

namespace kmachine::cps {
namespace {

/// `f a b` as `f`, `a` and `b`.
Terms spine_of(Term term) {
  Terms parts;
  for (; term.is(Op::apply); term = Term(term.first())) parts.push_back(term.second());
  parts.push_back(term);
  std::reverse(parts.begin(), parts.end());
  return parts;
}

/// What `let f = e` binds, without the `fix` of a `letrec`.
const Term& without_own_fix(const Term& bound, Symbol name) {
  return bound.is(Kind::fix) && bound.name() == name ? bound.body() : bound;
}

/// A function is curried, so in general each of its parameters needs a continuation. One that is named by a
/// `let`, and always given `n` operands, takes those `n` and one continuation.
class Arities {
 public:
  explicit Arities(const Term& program) {
    rewrite(program, [&](const Term& part, const Term& parent, std::size_t index) {
      learn(part, parent, index);
      return Rewrite::inside(part);
    });
  }

  [[nodiscard]] std::size_t of(const Term& term) const {
    return term.is(Kind::variable) || term.binds() ? std::max<std::size_t>(most_.at(term.name()), 1) : 1;
  }

 private:
  void learn(const Term& part, const Term& parent, std::size_t index) {
    const bool is_first_of_let = parent && parent.is(Kind::let) && index == 0;
    if (part.is(Kind::let)) {
      std::size_t count = 0;
      for (const Term* rest = &without_own_fix(part.first(), part.name()); rest->is(Kind::lambda);
           rest = &rest->body())
        ++count;
      limit(part.name(), count);
    } else if (part.binds()) {
      if (!part.is(Kind::fix) || !is_first_of_let || parent.name() != part.name()) limit(part.name(), 1);
    } else if (!parent || !parent.is(Op::apply) || index != 0) {
      const Terms parts = spine_of(part);
      if (parts[0].is(Kind::variable)) limit(parts[0].name(), parts.size() - 1);
    }
  }

  void limit(Symbol name, std::size_t count) {
    std::size_t& most = most_.try_emplace(name, count).first->second;
    most = std::min(most, count);
  }

  std::unordered_map<Symbol, std::size_t> most_;
};

Term uncurried(Term function, std::size_t count) {
  Names names;
  for (; names.size() < count && function.is(Kind::lambda); function = Term(function.body()))
    names.push_back(function.name());
  return names.empty() ? function : procedure_of(names, function);
}

Term lifted_call(const Term& term, const Arities& arities) {
  const Terms parts = spine_of(term);
  const auto together = static_cast<std::ptrdiff_t>(
      std::min(parts[0].is(Kind::variable) ? arities.of(parts[0]) + 1 : 2, parts.size()));
  Term call = scheme::with_parts(Form::call, Terms(parts.begin(), parts.begin() + together), term.span());
  for (auto later = parts.begin() + together; later != parts.end(); ++later) call = call_of({call, *later});
  return call;
}

/// The outermost construct alone.
Term lifted(const Term& term, const Arities& arities, Language language) {
  if (term.is(Op::apply)) return lifted_call(term, arities);
  if (term.is(Op::resume)) return call_of({term.first(), term.second()});
  if (term.is(Op::sequence)) return sequence_of({term.first(), term.second()});
  if (term.is(Op::print) && language == Language::lisp)
    refuse(quote(term.first(), {.expressions = ExpressionSyntax::lisp}), term.span(),
           say::cps_needs_one_expression());
  switch (term.kind()) {
    case Kind::lambda: return uncurried(term, 1);
    case Kind::conditional: return Term::form(Form::conditional, {term.first(), term.second(), term.third()});
    case Kind::letcc: return Term::form(Form::let_cc, {chain_of({term.name()}, term.body())});
    case Kind::let: return let_of({term.name()}, {uncurried(term.first(), arities.of(term))}, term.body());
    // A type that was declared would no longer be right.
    case Kind::fix: return Term::fix({term.name()}, uncurried(term.body(), arities.of(term)), term.span());
    case Kind::try_catch: refuse("`try`", term.span(), say::cps_has_no_handlers());
    case Kind::handle: refuse("`handle`", term.span(), say::cps_has_no_handlers());
    default: return term;
  }
}

Term lowered_call(const Terms& parts) {
  Term call = parts[0];
  for (const Term& operand : std::span(parts).subspan(1)) call = Term::operation(Op::apply, call, operand);
  return call;
}

/// The outermost construct alone. Lisp writes procedures, calls and `letrec` as Scheme does.
Term lowered(const Term& term, Language language) {
  const bool is_lisp = language == Language::lisp;
  if (term.is(Form::conditional)) return Term::conditional(term.first(), term.second(), term.third());
  if (term.is(Form::sequence)) return Term::operation(Op::sequence, term.first(), term.second());
  if (term.is(Form::procedure) && !is_lisp) {
    const scheme::Binders binders = scheme::binders_of(term.first());
    std::vector<Parameter> parameters;
    for (const Symbol name : names_of(binders)) parameters.push_back({name});
    // This is the term that is printed as `λx k.e`.
    return sugar::curried(parameters, binders.body, {}, Scope::dynamic);
  }
  if (!term.is(Form::call) && !term.is(Form::let)) return term;
  const Terms parts = scheme::parts_of(term);
  if (term.is(Form::call)) {
    // Lisp can write `()` as an operand only by leaving it out: `(f)`.
    const bool has_unit =
        std::any_of(parts.begin(), parts.end(), [](const Term& part) { return part.is(Kind::unit); });
    return is_lisp && !has_unit ? term : lowered_call(parts);
  }
  const Symbol name = parts[0].name();
  if (!is_lisp || !parts[1].is(Kind::fix) || parts[1].name() != name)
    return Term::let(parts[1], {name}, parts[0].body());
  const Term definition = Term::form(Form::definition, {parts[1].body(), Term::variable(name)});
  return Term::form(Form::letrec, {chain_of({name}, sequence_of({definition, parts[0].body()}))});
}

/// The functions of the outermost `let`s are the top level: each gets a new name, and a wrapper under its
/// own.
Term converted_with_wrappers(Term rest, std::string_view suffix) {
  std::unordered_set<Symbol> taken = names_in(rest);
  Facts facts = facts_of(rest);
  for (const Symbol name : rest.free_variables().members()) facts.unsteady.insert(name);
  Converter converter(std::move(facts));

  std::vector<std::pair<Symbol, Term>> bindings;
  while (rest.is(Form::let) && converter.is_simple(rest.third().first())) {
    const Symbol name = rest.first().name();
    Term bound = rest.third().first();
    rest = Term(rest.first().body());
    const Term function = without_own_fix(bound, name);
    if (!function.is_procedure()) {
      bindings.emplace_back(name, converter.converted(bound));
      continue;
    }
    const Symbol new_name = take_name(std::string(name.text()) + std::string(suffix), taken);
    if (bound.is(Kind::fix)) bound = Term::fix({new_name}, rename_free_uses(function, name, new_name));
    bindings.emplace_back(new_name, converter.converted(bound));
    bindings.emplace_back(name, wrapper_of(function, new_name));
    rest = rename_free_uses(rest, name, new_name);
  }
  rest = converter.converted(rest);
  for (; !bindings.empty(); bindings.pop_back())
    rest = let_of({bindings.back().first}, {bindings.back().second}, rest);
  return rest;
}

std::string lisp_text(const Term& term, Idiom idiom) {
  idiom.sequence = "seqn";
  const bool has_braces = idiom.brackets == Idiom::Brackets::braces;
  Pieces pieces = print(term, {.expressions = ExpressionSyntax::lisp, .idiom = idiom}).pieces;
  for (Piece& piece : pieces) {
    if (piece.role == Piece::Role::word && piece.text == "lambda") piece.text = idiom.lambda;
    if (piece.glyph == &glyph::open_paren || piece.glyph == &glyph::open_bracket)
      piece.glyph = has_braces ? &glyph::open_brace : &glyph::open_paren;
    if (piece.glyph == &glyph::close_paren || piece.glyph == &glyph::close_bracket)
      piece.glyph = has_braces ? &glyph::close_brace : &glyph::close_paren;
  }
  return to_text(pieces, Charset::unicode);
}

}  // namespace

std::string of_core(const Program& program) {
  const Language language = program.idiom.language;
  const Arities arities(program.term);
  Term term = rewrite(program.term, [&](const Term& part, const Term&, std::size_t) {
    return Rewrite::inside(lifted(part, arities, language));
  });
  term = converted_with_wrappers(term, language == Language::lisp ? "/k" : "_k");
  if (language == Language::lisp) term = without_hiding(term, lisp::is_built_in);
  term = rewrite(
      term, [](const Term& part, const Term&, std::size_t) { return Rewrite::inside(part); },
      [&](const Term& part) { return lowered(part, language); });
  return (language == Language::lisp ? lisp_text(term, program.idiom) : to_text(term)) + "\n";
}

}  // namespace kmachine::cps
