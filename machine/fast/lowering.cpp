#include "machine/fast/lowering.hpp"

#include <algorithm>
#include <string>
#include <unordered_map>
#include <unordered_set>

#include "machine/fast/uncurrying.hpp"
#include "syntax/scheme/reader.hpp"
#include "syntax/scheme/terms.hpp"
#include "syntax/sugar.hpp"
#include "syntax/traversal.hpp"

namespace kmachine::fast {
namespace {

using scheme::Form;
using scheme::Primitive;
using NameSet = std::unordered_set<Symbol>;

// Putting lowered terms together.

/// A lowered term has none of these free, so the same few serve at every depth.
Term temporary(std::size_t number = 0) { return Term::variable(hidden(std::to_string(number))); }

Term let_in(const Term& variable, Term bound, Term body) {
  return Term::let(std::move(bound), {variable.name()}, std::move(body));
}
Term and_then(Term first, Term second) {
  return Term::operation(Op::sequence, std::move(first), std::move(second));
}
Term new_cell(Term value) { return Term::operation(Op::ref, std::move(value)); }
Term read_cell(Term cell) { return Term::operation(Op::deref, std::move(cell)); }
Term write_cell(Term cell, Term value) {
  return Term::operation(Op::assign, std::move(cell), std::move(value));
}

Term plain_call(Term procedure, std::span<const Term> operands, Span span = {}) {
  return Term::form(Form::call, {std::move(procedure), Term::nil(), scheme::items(operands)}, span);
}
Term calling(std::string_view primitive, std::initializer_list<Term> operands, Span span = {}) {
  return plain_call(Term::builtin(Symbol(primitive)), operands, span);
}

Term if_else(const Term& test, Term then, Term otherwise) {
  if (is_primitive_call(test)) {
    const PrimitiveCall call = primitive_call(test);
    const Term& last = call.operands.empty() ? test : call.operands.back();
    const bool is_negation = call.row->primitive == Primitive::is_same && call.operands.size() == 2 &&
                             last.is(Kind::boolean) && !last.truth();
    if (is_negation) return Term::conditional(call.operands[0], std::move(otherwise), std::move(then));
  }
  return Term::conditional(test, std::move(then), std::move(otherwise));
}

bool gives_a_boolean(const Term& lowered) {
  if (!is_primitive_call(lowered)) return false;
  const Primitive primitive = primitive_call(lowered).row->primitive;
  return primitive >= Primitive::is_zero && primitive <= Primitive::is_void;
}

Term either(const Term& first, Term second) {
  if (gives_a_boolean(first)) return if_else(first, Term::boolean(true), std::move(second));
  return let_in(temporary(), first, if_else(temporary(), temporary(), std::move(second)));
}

/// Evaluates all the operands, into the temporaries that `body` uses.
Term with_temporaries(std::span<const Term> operands, Term body) {
  for (std::size_t index = operands.size(); index-- > 0;)
    body = let_in(temporary(index), operands[index], std::move(body));
  return body;
}

/// Each parameter that is stored gets a new cell for its value.
Term with_cells(const std::vector<Term>& parameters, Term body) {
  for (const Term& parameter : parameters) {
    if (parameter.is(Kind::stored_parameter))
      body = let_in(parameter, new_cell(Term::variable(parameter.name())), std::move(body));
  }
  return body;
}

Term lowered_let(const Term& form) {
  const auto [parameters, inside] = scheme::binders_of(form.first());
  Term body = with_cells(parameters, inside);
  const std::vector<Term> operands = scheme::each_of(form.third());
  if (operands.size() == 1) return let_in(parameters[0], operands[0], std::move(body));
  for (std::size_t index = 0; index < parameters.size(); ++index)
    body = let_in(parameters[index], temporary(index), std::move(body));
  return with_temporaries(operands, std::move(body));
}

Term lowered_named_let(const Term& form) {
  const Term& binder = form.first();
  const Term name = Term::variable(binder.name());
  const Term loop =
      binder.is(Kind::parameter)
          ? Term::fix({binder.name()}, binder.body())
          : let_in(name, new_cell(Term::hole()), and_then(write_cell(name, binder.body()), read_cell(name)));
  const std::vector<Term> operands = scheme::each_of(form.third());
  if (binder.is(Kind::parameter))
    return let_in(temporary(), loop, plain_call(temporary(), operands, form.span()));
  // The cell is made after the operands are evaluated, so that each entry into one of them gets its own.
  std::vector<Term> values;
  for (std::size_t index = 0; index < operands.size(); ++index) values.push_back(temporary(index));
  return with_temporaries(operands, plain_call(loop, values, form.span()));
}

Term lowered_case(const Term& form) {
  const std::vector<Term> clauses = scheme::each_of(form.second());
  Term rest = Term::unit();
  for (auto clause = clauses.rbegin(); clause != clauses.rend(); ++clause) {
    Term test = Term::boolean(clause->first().is(Kind::boolean));
    for (const Term* data = &clause->first(); data->is(Op::cons); data = &data->second())
      test = either(calling("eq?", {temporary(), data->first()}), std::move(test));
    rest = if_else(test, clause->second(), std::move(rest));
  }
  return let_in(temporary(), form.first(), std::move(rest));
}

// Definitions.

/// The procedures that these forms define, and that nothing can use before its definition has run. They need
/// no cell, and their calls are known.
NameSet safe_procedures(const std::vector<Term>& forms) {
  std::unordered_map<Symbol, Term> not_reached;
  for (const Term& form : forms) {
    if (form.is(Form::constant)) not_reached.emplace(form.second().name(), form.first());
  }
  NameSet safe;
  for (const Term& form : forms) {
    if (form.is(Form::constant)) {
      if (not_reached.contains(form.second().name())) safe.insert(form.second().name());
      continue;
    }
    for (std::vector<Term> reached{form}; !reached.empty() && !not_reached.empty();) {
      const std::vector<Symbol> names = reached.back().free_variables().members();
      reached.pop_back();
      for (const Symbol name : names) {
        if (auto procedure = not_reached.extract(name)) reached.push_back(std::move(procedure.mapped()));
      }
    }
  }
  return safe;
}

/// The same block, in which only the names that need a cell are stored.
Term with_safe_procedures_unstored(const Term& block) {
  auto [parameters, chain] = scheme::binders_of(block.first());
  const NameSet safe = safe_procedures(scheme::sequence_of(chain));
  for (auto parameter = parameters.rbegin(); parameter != parameters.rend(); ++parameter)
    chain = Term::parameter(safe.contains(parameter->name()) ? Kind::parameter : Kind::stored_parameter,
                            parameter->name(), std::move(chain));
  return block.with_child(0, std::move(chain));
}

/// Takes the definitions of safe procedures out of lowered forms. If the last form is one, void takes its
/// place.
std::vector<sugar::Binding> take_procedures(std::vector<Term>& forms) {
  std::vector<sugar::Binding> procedures;
  for (const Term& form : forms) {
    if (form.is(Form::constant)) procedures.push_back({{form.second().name()}, form.first(), {}});
  }
  if (forms.empty() || forms.back().is(Form::constant)) forms.push_back(Term::unit());
  std::erase_if(forms, [](const Term& form) { return form.is(Form::constant); });
  uncurry(procedures, forms);
  return procedures;
}

Term in_sequence(std::vector<Term> forms) {
  Term body = std::move(forms.back());
  for (forms.pop_back(); !forms.empty(); forms.pop_back())
    body = and_then(std::move(forms.back()), std::move(body));
  return body;
}

Term lowered_block(const Term& block) {
  auto [parameters, body] = scheme::binders_of(block.first());
  std::vector<Term> forms;
  for (; body.is(Op::sequence); body = body.second()) forms.push_back(body.first());
  forms.push_back(body);
  const std::vector<sugar::Binding> procedures = take_procedures(forms);
  body = sugar::definitions(procedures, in_sequence(std::move(forms)), {});
  for (const Term& parameter : parameters) {
    if (parameter.is(Kind::stored_parameter))
      body = let_in(parameter, new_cell(Term::hole()), std::move(body));
  }
  return body;
}

/// Whether a jump may have to leave or enter a `dynamic-wind`.
enum class Jumps : std::uint8_t { plain, winding };

class Lowering {
 public:
  explicit Lowering(Jumps jumps) : jumps_(jumps) {}

  Lowered program(const Term& program) {
    for_each_subterm(program, [&](const Term& term) {
      if (term.is(Form::assignment) || term.is(Form::definition) || term.is(Form::constant))
        targets_.insert(term.second().name());
      return Walk::into;
    });
    std::vector<Term> forms = scheme::each_of(program.first());
    safe_ = safe_procedures(forms);
    for (Term& form : forms) form = lowered(form);
    const std::vector<sugar::Binding> procedures = take_procedures(forms);
    Term body = sugar::definitions(procedures, top_level(forms), {});

    std::vector<sugar::Binding> library;
    while (!wanted_.empty()) {
      const Symbol name = wanted_.back();
      wanted_.pop_back();
      library.push_back({{hidden(name.text())}, built_in_procedure(name), {}});
    }
    return {sugar::definitions(library, std::move(body), {}), std::move(sources_)};
  }

  [[nodiscard]] bool sets_winders() const { return sets_winders_; }

 private:
  /// The forms still to come wait in a cell, as procedures, so that no continuation holds them.
  Term top_level(const std::vector<Term>& forms) {
    const Term to_come = top_level_cell(hidden("forms"));
    const Term loop = Term::variable(hidden("top level"));
    const Term first = temporary(0);
    const Term value = temporary(1);
    const Term go_on = if_else(calling("pair?", {read_cell(to_come)}),
                               and_then(Term::operation(Op::print, value), plain_call(loop, {})), value);
    const Term turn = let_in(first, calling("car", {read_cell(to_come)}),
                             and_then(write_cell(to_come, calling("cdr", {read_cell(to_come)})),
                                      let_in(value, plain_call(first, {}), go_on)));

    std::vector<Term> steps = std::move(first_values_);
    steps.push_back(write_cell(winders_, Term::nil()));
    steps.push_back(write_cell(to_come, Term::nil()));
    for (auto form = forms.rbegin(); form != forms.rend(); ++form) {
      // A form is not a tail call, so that an error inside the library always has a place to blame.
      const Term waiting = procedure(Form::procedure, {}, let_in(value, *form, value), *form);
      steps.push_back(write_cell(to_come, calling("cons", {waiting, read_cell(to_come)})));
    }
    steps.push_back(let_in(loop, Term::fix({loop.name()}, procedure(Form::procedure, {}, turn, turn)),
                           plain_call(loop, {})));
    return in_sequence(std::move(steps));
  }

  Term lowered(const Term& term) {
    return rewrite(
        term,
        [&](const Term& part, const Term& parent, std::size_t index) { return enter(part, parent, index); },
        [&](const Term& part) { return leave(part); });
  }

  Rewrite enter(const Term& term, const Term& parent, std::size_t index) {
    if (term.is(Kind::variable) || term.is(Kind::builtin)) {
      const Term meaning = term.is(Kind::variable) ? variable(term) : built_in(term);
      const bool is_called = parent && parent.is(Kind::form) && index == 0 && is_a_call(parent.form());
      return Rewrite::done(is_called ? meaning : as_a_value(meaning));
    }
    if (term.is_parameter()) scope_[term.name()].push_back(term.kind());
    if (term.is_procedure()) {
      const bool is_named = parent && parent.is(Form::constant);
      open_procedures_.push_back(is_named ? Term::form(Form::named, {parent.second(), term}, term.span())
                                          : term);
    }
    if (term.is(Form::block) || term.is(Form::letrec) || term.is(Form::local))
      return Rewrite::inside(with_safe_procedures_unstored(term));
    return {term, term.is(Kind::form) || term.is_parameter()};
  }

  static bool is_a_call(Form form) {
    return form == Form::call || form == Form::quasi_pair || form == Form::quasi_splice;
  }

  /// Its children are lowered already.
  Term leave(const Term& term) {
    if (term.is_parameter()) {
      scope_[term.name()].pop_back();
      return term;
    }
    const auto child_or_void = [&](std::size_t index) {
      return index < term.children().size() ? term.children()[index] : Term::unit();
    };
    switch (term.form()) {
      case Form::procedure:
      case Form::variadic: {
        const auto [parameters, body] = scheme::binders_of(term.first());
        const Term source = std::move(open_procedures_.back());
        open_procedures_.pop_back();
        return procedure(term.form(), parameters, with_cells(parameters, body), source);
      }
      case Form::call:
      case Form::quasi_pair:
      case Form::quasi_splice: return call(term.first(), scheme::each_of(term.third()), term.span());
      case Form::let:
      case Form::let_star: return lowered_let(term);
      case Form::named_let:
      case Form::do_loop: return lowered_named_let(term);
      case Form::conditional:
      case Form::when:
      case Form::cond: return if_else(term.first(), term.second(), child_or_void(2));
      case Form::unless: return if_else(term.first(), Term::unit(), term.second());
      case Form::cond_arrow:
        return let_in(
            temporary(), term.first(),
            if_else(temporary(), call(term.second(), {temporary()}, term.span()), child_or_void(2)));
      case Form::cond_test:
      case Form::disjunction: return either(term.first(), child_or_void(1));
      case Form::conjunction: return if_else(term.first(), term.second(), Term::boolean(false));
      case Form::selection: return lowered_case(term);
      case Form::sequence: return and_then(term.first(), term.second());
      case Form::assignment:
      case Form::definition:
      case Form::constant:
        // The definition of a safe procedure stays, until its block takes it.
        return term.second().is(Op::deref) ? write_cell(term.second().first(), term.first()) : term;
      case Form::let_cc:
      case Form::let_ec: return capture(term.first().name(), with_cells({term.first()}, term.first().body()));
      case Form::block:
      case Form::letrec:
      case Form::local: return lowered_block(term);
      case Form::item:
      case Form::clause: return term;
      case Form::escape:
      case Form::named:
      case Form::program:
      case Form::label:
      case Form::label_use: break;
    }
    unreachable();
  }

  // Names.

  Term variable(const Term& term) {
    const Symbol name = term.name();
    if (const std::vector<Kind>& binders = scope_[name]; !binders.empty())
      return binders.back() == Kind::parameter ? term : read_cell(term);
    if (safe_.contains(name)) return term;
    const Term value = scheme::built_in_value(name, term.span());
    if (value && !targets_.contains(name)) return built_in(value);
    const bool is_new = !cells_.contains(name);
    const Term cell = top_level_cell(name, term.span());
    if (value && is_new) first_values_.push_back(write_cell(cell, as_a_value(built_in(value))));
    return read_cell(cell);
  }

  Term top_level_cell(Symbol name, Span span = {}) {
    return Term::cell(cells_.try_emplace(name, static_cast<std::uint32_t>(cells_.size())).first->second, name,
                      span);
  }

  /// A primitive stays as it is, and so does a constant.
  Term built_in(const Term& value) {
    return value.is(Kind::builtin) && scheme::primitive_named(value.name()) == nullptr ? as_a_value(value)
                                                                                       : value;
  }

  Term as_a_value(const Term& meaning) {
    if (!meaning.is(Kind::builtin)) return meaning;
    if (loaded_.insert(meaning.name()).second) wanted_.push_back(meaning.name());
    return Term::variable(hidden(meaning.name().text()));
  }

  Term built_in_procedure(Symbol name) {
    const Term source = Term::builtin(name);
    const scheme::PrimitiveRow* row = scheme::primitive_named(name);
    if (row == nullptr) {
      Term defined = lowered(scheme::library_definition(name));
      // A procedure is finished after all those inside it.
      if (defined.is_procedure()) sources_.back() = source;
      return defined;
    }
    if (row->arity.least == row->arity.most) {
      std::vector<Term> parameters;
      while (parameters.size() < row->arity.least)
        parameters.push_back(Term::variable(hidden("operand " + std::to_string(parameters.size()))));
      const Term body =
          row->primitive == Primitive::apply ? plain_call(source, parameters) : call(source, parameters, {});
      return procedure(Form::procedure, parameters, body, source);
    }
    const Term list = Term::variable(hidden("operands"));
    if (row->primitive == Primitive::list) return procedure(Form::variadic, {list}, list, source);
    // Two operands are by far the most common, as in `(foldl + 0 numbers)`.
    const Term rest = calling("cdr", {list});
    const Term has_two =
        if_else(calling("pair?", {list}),
                if_else(calling("pair?", {rest}), calling("eq?", {calling("cdr", {rest}), Term::nil()}),
                        Term::boolean(false)),
                Term::boolean(false));
    return procedure(Form::variadic, {list},
                     if_else(has_two, call(source, {calling("car", {list}), calling("car", {rest})}, {}),
                             calling("%apply", {source, list})),
                     source);
  }

  // Procedures and calls.

  Term procedure(Form form, const std::vector<Term>& parameters, Term body, Term source) {
    for (auto parameter = parameters.rbegin(); parameter != parameters.rend(); ++parameter)
      body = Term::parameter(Kind::parameter, parameter->name(), std::move(body));
    sources_.push_back(std::move(source));
    return Term::form(
        form, {std::move(body), Term::integer(Integer(static_cast<std::int64_t>(sources_.size() - 1)))});
  }

  Term call(const Term& called, const std::vector<Term>& operands, Span span) {
    if (!called.is(Kind::builtin)) {
      if (operands.size() <= scheme::max_parameters) return plain_call(called, operands, span);
      return call(Term::builtin(Symbol("%apply")), {called, making_a_list(operands)}, span);
    }
    const scheme::PrimitiveRow& row = *scheme::primitive_named(called.name());
    if (row.arity.allows(operands.size())) {
      if (Term simpler = in_simpler_terms(row.primitive, called, operands, span)) return simpler;
    }
    if (operands.size() <= 2) return plain_call(called, operands, span);
    return calling("%apply", {called, making_a_list(operands)}, span);
  }

  /// No term if the call is best left as it is.
  Term in_simpler_terms(Primitive primitive, const Term& called, const std::vector<Term>& operands,
                        Span span) {
    switch (primitive) {
      case Primitive::add:
      case Primitive::subtract:
      case Primitive::multiply: return two_at_a_time(called, operands, span);
      case Primitive::negation: return calling("eq?", {operands[0], Term::boolean(false)});
      case Primitive::is_null: return calling("eq?", {operands[0], Term::nil()});
      case Primitive::list: return making_a_list(operands);
      case Primitive::make_void: return operands.empty() ? Term::unit() : Term();
      case Primitive::winders: return read_cell(winders_);
      case Primitive::set_winders: sets_winders_ = true; return write_cell(winders_, operands[0]);
      // Its instruction is a tail call, so it has a procedure of its own.
      case Primitive::apply: return plain_call(as_a_value(called), operands, span);
      case Primitive::capture: return call_with_continuation(operands[0], span);
      default: return {};
    }
  }

  /// All the operands are evaluated before any is found not to be a number.
  static Term two_at_a_time(const Term& called, const std::vector<Term>& operands, Span span) {
    if (operands.size() <= 2 || operands.size() > scheme::max_parameters) return {};
    Term result = temporary(0);
    for (std::size_t index = 1; index < operands.size(); ++index)
      result = plain_call(called, std::array{result, temporary(index)}, span);
    return with_temporaries(operands, std::move(result));
  }

  // Continuations.

  Term call_with_continuation(const Term& receiver, Span span) {
    if (receiver.is(Form::procedure) && receiver.first().is_parameter() &&
        !receiver.first().body().is_parameter())
      return capture(receiver.first().name(), receiver.first().body());
    return let_in(temporary(0), receiver,
                  capture(temporary(1).name(), call(temporary(0), {temporary(1)}, span)));
  }

  Term capture(Symbol name, Term body) {
    if (jumps_ == Jumps::plain) return Term::letcc({name}, std::move(body));
    const Term plain = Term::variable(hidden("plain continuation"));
    const Term winders = Term::variable(hidden("winders then"));
    const Term operands = Term::variable(hidden("operands"));
    // With too many operands, the jump is stuck before it leaves anything.
    const Term has_too_many = if_else(calling("pair?", {operands}),
                                      calling("pair?", {calling("cdr", {operands})}), Term::boolean(false));
    const Term rewind = call(built_in(Term::builtin(Symbol("%rewind"))), {winders}, {});
    const Term jump = and_then(
        if_else(either(calling("eq?", {winders, read_cell(winders_)}), has_too_many), Term::unit(), rewind),
        calling("%apply", {plain, operands}));
    const Term wrapped = procedure(Form::variadic, {operands}, jump, some_continuation());
    return Term::letcc({plain.name()},
                       let_in(winders, read_cell(winders_), Term::let(wrapped, {name}, std::move(body))));
  }

  Jumps jumps_;
  bool sets_winders_ = false;
  NameSet targets_;  // of any definition or assignment
  NameSet safe_;     // at the top level
  std::unordered_map<Symbol, std::vector<Kind>> scope_;
  std::unordered_map<Symbol, std::uint32_t> cells_;
  Term winders_ = top_level_cell(hidden("winders"));
  std::vector<Term> first_values_;  // a name keeps its built-in value until the program gives it another
  NameSet loaded_;
  std::vector<Symbol> wanted_;
  std::vector<Term> open_procedures_;
  std::vector<Term> sources_;
};

}  // namespace

Term Lowered::source_of(const Term& function) const {
  if (!function.is_procedure()) return function;
  return sources.at(static_cast<std::size_t>(function.second().number().to_int64().value_or(0)));
}

// A source is valid UTF-8, which this is not.
Symbol hidden(std::string_view name) { return Symbol('\xff' + std::string(name)); }

Lowered lower(const Term& program) {
  // Only a program that can reach `dynamic-wind` pays for it.
  Lowering plain(Jumps::plain);
  Lowered lowered = plain.program(program);
  return plain.sets_winders() ? Lowering(Jumps::winding).program(program) : lowered;
}

bool is_primitive_call(const Term& lowered) {
  return lowered.is(Form::call) && lowered.first().is(Kind::builtin);
}

PrimitiveCall primitive_call(const Term& lowered) {
  std::vector<Term> operands = scheme::each_of(lowered.third());
  const bool is_spread = !operands.empty() && operands.front().is(Kind::builtin);
  const Term name = is_spread ? operands.front() : lowered.first();
  if (is_spread) operands.erase(operands.begin());
  return {name, scheme::primitive_named(name.name()), std::move(operands), is_spread};
}

Term making_a_list(std::span<const Term> operands) {
  Term list = Term::nil();
  for (auto operand = operands.rbegin(); operand != operands.rend(); ++operand)
    list = calling("cons", {*operand, list});
  return list;
}

Term some_continuation() { return Term::continuation(Term::empty_stack(), Term::nil(), {}); }

}  // namespace kmachine::fast
