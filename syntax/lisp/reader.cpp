#include "syntax/lisp/reader.hpp"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "syntax/lisp/parser.hpp"
#include "syntax/literals.hpp"
#include "syntax/messages.hpp"
#include "syntax/sugar.hpp"

namespace kmachine::lisp {
namespace {

using sugar::Binding;

class Desugarer {
 public:
  Desugarer(const ReadOptions& options, std::span<const Symbol> defined, bool is_entry)
      : options_(options), defined_(defined), is_entry_(is_entry) {}

  Program program(const std::vector<Expression>& forms) && {
    for (const Symbol name : defined_) ++in_scope_[name];
    for (const Expression& form : forms) {
      survey(form);
      if (form.form == Form::define) ++in_scope_[form.names[0].symbol];
    }
    std::vector<Binding> definitions;
    std::vector<Term> results;
    for (const Expression& form : forms) {
      if (form.form == Form::define) {
        definitions.push_back(binding(form.names[0], core(form.parts[0]), form.span, true));
      } else {
        results.push_back(core(form));
      }
    }
    for (const Symbol name : defined_) require_unassigned(name);
    for (const Binding& definition :
         std::span(definitions).first(results.empty() && is_entry_ ? definitions.size() : 0))
      require_unassigned(definition.parameter.name);
    const Span whole{forms.front().span.begin, forms.back().span.end};
    program_.term = sugar::definitions(
        definitions, results.empty() ? values_of(definitions, whole) : printed_in_turn(results), whole);
    program_.idiom.language = Language::lisp;
    if (forms.front().bracket == '{') program_.idiom.brackets = Idiom::Brackets::braces;
    add_scope_warnings(program_, defined_, built_in_words(), options_);
    return std::move(program_);
  }

 private:
  /// Learns every name that the program uses, and its words for `let` and `lambda`.
  void survey(const Expression& expression) {
    if (expression.form == Form::identifier) taken_.emplace(expression.word);
    if (expression.form == Form::assignment) assigned_.emplace(expression.parts[0].word, expression.span);
    for (const Name& name : expression.names) taken_.insert(name.symbol);
    if (expression.word.starts_with("with") && expression.form != Form::identifier)
      program_.idiom.let = "with";
    if (is_word_for_state(expression.word) && expression.form != Form::identifier)
      program_.idiom.sequence = "seqn";
    if (expression.word == "fun" && expression.form == Form::lambda) program_.idiom.lambda = "fun";
    for (const Expression& part : expression.parts) survey(part);
  }

  void require_unassigned(Symbol name) const {
    if (const auto place = assigned_.find(name); place != assigned_.end())
      throw Failure::bad_input({say::set_across_entries(quote(name.text())), place->second});
  }

  // Not only unbound here but unused anywhere, since dynamic scope could capture it from afar.
  Symbol temporary(std::string_view base) {
    while (true) {
      const Symbol name(std::string(base) + std::to_string(++temporaries_));
      if (!taken_.contains(name) && !in_scope_.contains(name)) return name;
    }
  }

  Term values_of(const std::vector<Binding>& definitions, Span span) {
    std::vector<Term> variables;
    variables.reserve(definitions.size());
    for (const Binding& definition : definitions)
      variables.push_back(Term::variable(program_.defines.emplace_back(definition.parameter.name), span));
    return variables.size() == 1 ? variables[0] : sugar::list(variables, span);
  }

  static Term printed_in_turn(const std::vector<Term>& results) {
    Term rest = results.back();
    for (auto result = results.rbegin() + 1; result != results.rend(); ++result) {
      rest = Term::operation(Op::sequence, Term::operation(Op::print, *result, result->span()), rest,
                             {result->span().begin, rest.span().end});
    }
    return rest;
  }

  std::vector<Term> parts_of(const Expression& whole) {
    std::vector<Term> parts;
    std::size_t entered = 0;
    for (std::size_t index = 0; index < whole.parts.size(); ++index) {
      for (const std::span<const Name> names = whole.names_over(index); entered < names.size(); ++entered)
        ++in_scope_[names[entered].symbol];
      parts.push_back(core(whole.parts[index]));
      if (index < whole.names.size() && (whole.form == Form::let || whole.form == Form::let_star))
        tie_if_recursive(whole.names[index], parts.back());
    }
    while (entered > 0) --in_scope_[whole.names[--entered].symbol];
    return parts;
  }

  void tie_if_recursive(const Name& name, Term& bound) {
    const bool mentions_itself =
        bound.is(Kind::lambda) && bound.free_variables().contains(name.symbol) && in_scope_[name.symbol] == 0;
    if (!mentions_itself || options_.self_reference == SelfReference::stays_free) return;
    program_.warnings.push_back(letrec_warning(name.symbol.text(), name.span));
    if (!assigned_.contains(name.symbol)) bound = Term::fix({name.symbol}, bound, bound.span());
    if (assigned_.contains(name.symbol)) tied_.insert(&name);
  }

  Term core(const Expression& expression) { return assemble(expression, parts_of(expression)); }

  Term assemble(const Expression& whole, std::vector<Term> parts) {
    const Span span = whole.span;
    switch (whole.form) {
      case Form::number: return Term::integer(integer_literal(whole.word, span, options_.integer_bits), span);
      case Form::boolean: return Term::boolean(whole.word.find('t') != std::string::npos, span);
      case Form::identifier: return variable(Symbol(whole.word), span);
      case Form::assignment: return stored(parts[0].first(), parts[1], span);
      case Form::list: return sugar::list(std::move(parts), span);
      case Form::pair: return Term::operation(Op::cons, parts[0], parts[1], span);
      case Form::primitive: return primitive(whole, std::move(parts));
      case Form::call: return call(std::move(parts), span);
      case Form::let: return parallel_let(bindings_of(whole, parts), parts.back(), span);
      case Form::let_star: return sugar::let(bindings_of(whole, parts), parts.back(), span);
      case Form::letrec: return sugar::letrec(bindings_of(whole, parts), parts.back(), span);
      case Form::lambda: return lambda(whole, parts[0]);
      case Form::letcc: return Term::letcc({whole.names[0].symbol}, with_boxes(whole.names, parts[0]), span);
      case Form::call_cc: return call_cc(parts, span);
      case Form::conditional: return Term::conditional(parts[0], parts[1], parts[2], span);
      case Form::if_zero:
        return Term::conditional(Term::operation(Op::is_zero, parts[0], parts[0].span()), parts[1], parts[2],
                                 span);
      case Form::cond: return cond(std::move(parts), span);
      case Form::try_catch: return Term::try_catch(parts[0], parts[1], span);
      case Form::throw_error: return Term::error(Fault::written, span);
      case Form::index:
      case Form::define: break;
    }
    unreachable();
  }

  // A variable that `set` changes anywhere lives in a box.
  [[nodiscard]] Term variable(Symbol name, Span span) const {
    const Term plain = Term::variable(name, span);
    return assigned_.contains(name) ? Term::operation(Op::deref, plain, span) : plain;
  }

  [[nodiscard]] Term with_boxes(const std::vector<Name>& parameters, Term body) const {
    for (const Name& name : parameters) {
      if (!assigned_.contains(name.symbol)) continue;
      body = Term::let(Term::operation(Op::ref, Term::variable(name.symbol, name.span), name.span),
                       {name.symbol}, body, body.span());
    }
    return body;
  }

  Binding binding(const Name& name, const Term& bound, Span span, bool is_recursive) {
    if (!assigned_.contains(name.symbol)) return {{name.symbol, name.type}, bound, span};
    const Parameter box{name.symbol,
                        name.type ? Type::make(Type::Form::named, {name.type}, Symbol("Ref")) : nullptr};
    if (!is_recursive || !bound.free_variables().contains(name.symbol))
      return {box, Term::operation(Op::ref, bound, span), span};
    // A `fix` would make a new box at each call.
    const Term self = Term::variable(name.symbol, name.span);
    const Term unset = Term::lambda({temporary("u")}, Term::error(Fault::not_defined_yet, span), span);
    const Term filled =
        Term::operation(Op::sequence, Term::operation(Op::assign, self, bound, span), self, span);
    const Term first = bound.is(Kind::lambda) ? unset : unset.body();
    return {box, Term::let(Term::operation(Op::ref, first, span), {name.symbol}, filled, span), span};
  }

  /// Names an operand, unless it is a constant or a name already.
  void name_operand(Term& operand, std::vector<Binding>& named) {
    if (operand.children().empty() && !operand.is(Kind::error)) return;
    named.push_back({{temporary("t")}, operand, operand.span()});
    operand = Term::variable(named.back().parameter.name, operand.span());
  }

  // `setbox` and `set` give the value that they store.
  Term stored(Term box, Term value, Span span) {
    std::vector<Binding> named;
    name_operand(box, named);
    name_operand(value, named);
    return sugar::let(
        std::move(named),
        Term::operation(Op::sequence, Term::operation(Op::assign, box, value, span), value, span), span);
  }

  std::vector<Binding> bindings_of(const Expression& let, const std::vector<Term>& parts) {
    std::vector<Binding> bindings;
    for (std::size_t index = 0; index < let.names.size(); ++index)
      bindings.push_back(binding(let.names[index], parts[index],
                                 {let.names[index].span.begin, let.parts[index].span.end},
                                 let.form == Form::letrec || tied_.contains(&let.names[index])));
    return bindings;
  }

  // One `let` after another; but a name that a later expression uses in its outer sense waits in a temporary.
  // Under dynamic scope, any function that is called there may use it.
  Term parallel_let(std::vector<Binding> bindings, Term body, Span span) {
    VariableSet used_later;
    for (auto binding = bindings.rbegin(); binding != bindings.rend(); ++binding) {
      const Symbol name = binding->parameter.name;
      if (used_later.contains(name) || (options_.scope == Scope::dynamic && !used_later.empty())) {
        binding->parameter.name = temporary(name.text());
        body =
            Term::let(Term::variable(binding->parameter.name, binding->span), {name}, std::move(body), span);
      }
      used_later = used_later | binding->bound.free_variables();
    }
    return sugar::let(std::move(bindings), std::move(body), span);
  }

  Term lambda(const Expression& function, Term body) {
    const std::vector<Name>& names = function.names;
    if (function.result) {
      const Term given = body;
      const Term named = Term::variable(temporary("r"), given.span());
      body = Term::let(given, {named.name(), function.result}, named, given.span());
    }
    std::vector<Parameter> parameters;
    parameters.reserve(names.size());
    for (const Name& name : names) parameters.push_back({name.symbol, name.type});
    if (parameters.empty()) parameters.push_back({temporary("u")});
    return sugar::curried(parameters, with_boxes(names, body), function.span, options_.scope);
  }

  static Term call(std::vector<Term> parts, Span span) {
    if (parts.size() == 1) parts.push_back(Term::unit(span));
    return folded(Op::apply, parts, span);
  }

  static Term folded(Op op, std::span<const Term> operands, Span span) {
    Term whole = operands[0];
    for (const Term& operand : operands.subspan(1))
      whole = Term::operation(op, std::move(whole), operand, span);
    return whole;
  }

  // (call/cc f) is letcc(k.f k), and (call/cc (lambda (k) e)) is letcc(k.e).
  Term call_cc(const std::vector<Term>& parts, Span span) {
    if (!parts.empty() && parts[0].is(Kind::lambda))
      return Term::letcc({parts[0].name()}, parts[0].body(), span);
    const Symbol k = temporary("k");
    const Term function = parts.empty() ? Term::variable(temporary("f"), span) : parts[0];
    Term capture =
        Term::letcc({k}, Term::operation(Op::apply, function, Term::variable(k, span), span), span);
    return parts.empty() ? Term::lambda({function.name()}, capture, span) : capture;
  }

  // With no `else`, a `cond` in which no test holds is an error.
  static Term cond(std::vector<Term> parts, Span span) {
    if (parts.size() % 2 == 0) parts.push_back(Term::error(Fault::no_clause, span));
    Term rest = parts.back();
    for (std::size_t end = parts.size() - 1; end > 0; end -= 2) {
      rest = Term::conditional(parts[end - 2], parts[end - 1], std::move(rest),
                               end == 2 ? span : Span{parts[end - 2].span().begin, span.end});
    }
    return rest;
  }

  Term primitive(const Expression& whole, std::vector<Term> operands) {
    const auto& [words, op, takes] = *primitive_called(whole.word);
    if (op == Op::assign && whole.bracket == 0) {
      const Term box = Term::variable(temporary("b"), whole.span);
      const Term value = Term::variable(temporary("v"), whole.span);
      return sugar::curried({{box.name()}, {value.name()}}, stored(box, value, whole.span), whole.span,
                            options_.scope);
    }
    if (op == Op::assign) return stored(operands[0], operands[1], whole.span);
    if (whole.bracket == 0) return sugar::operator_function(op, whole.span, options_.scope);
    if (takes == Operands::compared) return comparison(op, std::move(operands), whole.span);
    if (describe(op).signature.arity == 1) return Term::operation(op, operands[0], whole.span);
    if (operands.size() <= 1 && op != Op::sequence) {
      const bool is_logical = op == Op::conjunction || op == Op::disjunction;
      operands.insert(
          operands.begin(),
          is_logical ? Term::boolean(op == Op::conjunction, whole.span)
                     : Term::integer(Integer(op == Op::multiply || op == Op::divide ? 1 : 0), whole.span));
    }
    return folded(op, operands, whole.span);
  }

  // (< a b c) is a < b and b < c, with each operand named first unless it is a constant or a name already.
  Term comparison(Op op, std::vector<Term> operands, Span span) {
    if (operands.size() == 1) {
      const Term only = Term::variable(temporary("t"), operands[0].span());
      const Term checked = Term::operation(Op::sequence, Term::operation(op, only, only, span),
                                           Term::boolean(true, span), span);
      return Term::let(operands[0], {only.name()}, checked, span);
    }
    std::vector<Binding> named;
    for (Term& operand : std::span(operands).first(operands.size() > 2 ? operands.size() : 0))
      name_operand(operand, named);
    std::vector<Term> links;
    for (std::size_t index = 0; index + 1 < operands.size(); ++index)
      links.push_back(Term::operation(op, operands[index], operands[index + 1], span));
    return sugar::let(std::move(named), folded(Op::conjunction, links, span), span);
  }

  const ReadOptions& options_;
  std::span<const Symbol> defined_;
  bool is_entry_;
  Program program_;
  std::unordered_map<Symbol, Span> assigned_;
  std::unordered_set<const Name*> tied_;  // assigned, and bound by a `let` that is read as `letrec`
  std::unordered_map<Symbol, std::size_t> in_scope_;
  std::unordered_set<Symbol> taken_;
  std::size_t temporaries_ = 0;
};

}  // namespace

Program read_entry(std::string_view text, std::size_t from, const std::vector<Symbol>& defined,
                   const ReadOptions& options) {
  const std::vector<Expression> forms = parse(text, options, Binders::named, from, defined);
  return forms.empty() ? Program{} : Desugarer(options, defined, true).program(forms);
}

Program read_program(std::string_view text, const ReadOptions& options) {
  const std::vector<Expression> forms = parse(text, options);
  if (forms.empty()) throw Failure::bad_input({say::empty_program(), Span{}});
  return Desugarer(options, {}, false).program(forms);
}

}  // namespace kmachine::lisp
