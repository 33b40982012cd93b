#include <algorithm>

#include "syntax/cps/converter.hpp"
#include "syntax/cps/messages.hpp"
#include "syntax/free_uses.hpp"
#include "syntax/nesting.hpp"

// The forms that call something, and so need their continuation.

namespace kmachine::cps {
namespace {

/// A branch that is not written gives void.
Term part_or_void(const Term& term, std::size_t index) {
  return index < term.children().size() ? term.children()[index] : Term::unit();
}

Term if_of(const Term& test, const Term& then, const Term& otherwise) {
  return Term::form(Form::conditional, {test, then, otherwise});
}

/// Whether each use of the binder's name is a call with one operand.
bool is_only_called(const Term& binder) {
  bool only_called = true;
  replace_free_uses(binder.body(), binder.name(),
                    [&](const Term& use, const Term& parent, std::size_t index) {
                      only_called = only_called && parent && parent.is(Form::call) && index == 0 &&
                                    scheme::parts_of(parent).size() == 2;
                      return use;
                    });
  return only_called;
}

Names defined_by(std::span<const Term> items) {
  Names names;
  for (const Term& item : items) {
    if (is_definition(item)) names.push_back(item.second().name());
  }
  return names;
}

Term block_of(Form form, const Terms& items) {
  const Names names = defined_by(items);
  return names.empty() ? sequence_of(items) : Term::form(form, {chain_of(names, sequence_of(items))});
}

}  // namespace

Term Converter::convert(const Term& term, const Context& context) {
  const NestingLevel level(depth_, term.span());
  if (is_simple(term)) return give(context, direct(term));
  if (term.is(Kind::form)) return form(term, context);
  if (term.is(Kind::fix))
    refuse(quote(term.name().text()), term.span(), say::cps_needs_recursive_functions());
  return in_turn(term.children(), [&](Terms operands) {
    operands.resize(2);
    return give(context, term.with_children({operands[0], operands[1]}));
  });
}

Term Converter::form(const Term& term, const Context& context) {
  switch (term.form()) {
    case Form::call:
    case Form::quasi_pair:
    case Form::quasi_splice: return call(term, context);
    case Form::let:
    case Form::let_star: return let(term, context);
    case Form::named_let:
    case Form::do_loop: return loop(term, context);
    case Form::let_cc:
    case Form::let_ec: return capture(term.first(), context);
    case Form::block:
    case Form::letrec:
    case Form::local: return block(term, context);
    case Form::sequence:
      return convert(term.first(), {[&](const Term& value) {
                       const Term rest = convert(term.second(), context);
                       return is_steady(value) ? rest : sequence_of({value, rest});
                     }});
    default: return choice(term, context);
  }
}

// (f a …) is (f a … k), and a primitive's result goes to the context.
Term Converter::call(const Term& term, const Context& context) {
  const Terms parts = scheme::parts_of(term);
  const Term& head = parts[0];
  if (const std::size_t kept = direct_parts(term)) {
    return in_turn(std::span(parts).subspan(kept), [&](Terms operands) {
      operands.insert(operands.begin(), parts.begin(), parts.begin() + static_cast<std::ptrdiff_t>(kept));
      return give(context, scheme::with_parts(term.form(), operands, term.span()));
    });
  }
  // A jump drops the pending work.
  if (head.is(Kind::variable) && continuations_.contains(head.name()))
    return convert(parts[1], {.name = head});
  if (is_call_cc(head) && parts.size() == 2) {
    if (parts[1].is(Form::procedure) && scheme::binders_of(parts[1].first()).parameters.size() == 1)
      return capture(parts[1].first(), context);
    const Symbol name = fresh("c");
    return capture(chain_of({name}, call_of({parts[1], Term::variable(name)})), context);
  }
  if (is_built_in(head, "apply"))
    return in_turn(std::span(parts).subspan(1),
                   [&](Terms operands) { return applied_with(std::move(operands), reified(context)); });
  return in_turn(parts, [&](Terms operands) {
    operands.push_back(reified(context));
    // Only a `λ` that the program itself applies on the spot, at a place in its text, is applied so here.
    if (!operands[0].is_procedure() || (head.is_procedure() && term.span().end > 0)) return call_of(operands);
    const Symbol name = fresh("f");
    const Term function = std::exchange(operands[0], Term::variable(name));
    return let_of({name}, {function}, call_of(operands));
  });
}

// (let ([x (f a)]) e) is (f a (λ (x) e')).
Term Converter::let(const Term& term, const Context& context) {
  const Terms parts = scheme::parts_of(term);
  const Scope scope = entered(parts[0], context);
  if (scope.names.size() == 1)
    return convert(parts[1], {[&](const Term&) { return convert(scope.body, context); }, scope.names[0]});
  return in_turn(std::span(parts).subspan(1), [&](Terms values) {
    return let_of(scope.names, std::move(values), convert(scope.body, context));
  });
}

// The continuation is one more variable of the loop.
Term Converter::loop(const Term& term, const Context& context) {
  const Terms parts = scheme::parts_of(term);
  return in_turn(std::span(parts).subspan(1), [&](Terms starts) {
    const Scope scope = entered(parts[0], {});
    starts.insert(starts.begin(), chain_of(scope.names, procedure(scope.body)));
    starts.push_back(reified(context));
    return scheme::with_parts(Form::named_let, starts, term.span());
  });
}

/// A form that waits for the value of its first part.
Term Converter::choice(const Term& term, const Context& context) {
  const Term rest = term.with_child(0, Term::nil());
  if (is_simple(rest))
    return convert(term.first(),
                   {[&](const Term& value) { return give(context, direct(rest).with_child(0, value)); }});
  if (term.is(Form::disjunction) || term.is(Form::cond_test) || term.is(Form::cond_arrow))
    return convert(with_test_named(term), context);
  return convert(term.first(), {[&](const Term& test) {
                   if (!context.fill) return branches(term, test, context);
                   return with_name(context, [&](const Context& join) { return branches(term, test, join); });
                 }});
}

// (or a b) is (let ([v a]) (if v v b)).
Term Converter::with_test_named(const Term& term) {
  const bool has_a_name = term.first().is(Kind::variable) && is_steady(term.first());
  const Term test = has_a_name ? term.first() : Term::variable(fresh("v"));
  const Term choice = term.is(Form::cond_arrow)
                          ? if_of(test, call_of({term.second(), test}), part_or_void(term, 2))
                          : if_of(test, test, part_or_void(term, 1));
  return has_a_name ? choice : let_of({test.name()}, {term.first()}, choice);
}

Term Converter::branches(const Term& term, const Term& test, const Context& context) {
  if (term.is(Form::selection)) {
    Terms clauses = scheme::each_of(term.second());
    if (!clauses.back().first().is(Kind::boolean))
      clauses.push_back(Term::form(Form::clause, {Term::boolean(true), Term::unit()}));
    for (Term& clause : clauses) clause = clause.with_child(1, convert(clause.second(), context));
    return term.with_children({test, scheme::items(clauses)});
  }
  Term then = convert(term.second(), context);
  Term otherwise =
      convert(term.is(Form::conjunction) ? Term::boolean(false) : part_or_void(term, 2), context);
  if (term.is(Form::unless)) std::swap(then, otherwise);
  return Term::form(term.is(Form::cond) ? Form::cond : Form::conditional, {test, then, otherwise});
}

// In (let/cc c e), a call (c a) is (k a). A `c` that is used in any other way is (λ (v k1) (k v)).
Term Converter::capture(const Term& binder, const Context& context) {
  return with_name(context, [&](const Context& named) {
    if (is_only_called(binder))
      return convert(rename_free_uses(binder.body(), binder.name(), named.name.name()), named);
    const Scope scope = entered(binder, named);
    const Symbol value = fresh("v");
    const Term jump = procedure_of({value, continuation_name(named.name.free_variables())},
                                   give(named, Term::variable(value)));
    return let_of(scope.names, {jump}, convert(scope.body, named));
  });
}

// The simple definitions at the start stay. One that has to wait for a call becomes a `let`, or an assignment
// if its name is needed earlier.
Term Converter::block(const Term& term, const Context& context) {
  const Terms items = scheme::sequence_of(entered(term.first(), context).body);
  auto waiting =
      std::find_if_not(items.begin(), items.end() - 1, [&](const Term& item) { return is_simple(item); });
  const Names later = defined_by(std::vector<Term>(waiting, items.end()));
  // Whatever follows the last definition is an ordinary body.
  while (later.empty() && !is_definition(*(waiting - 1))) --waiting;
  Terms kept(items.begin(), waiting);
  Terms rest(waiting, items.end());

  const VariableSet used = scheme::items(kept).free_variables() |
                           (is_definition(rest[0]) ? rest[0].first() : rest[0]).free_variables();
  if (facts_.captures ||
      std::any_of(later.begin(), later.end(), [&](Symbol name) { return used.contains(name); })) {
    for (Term& item : rest) {
      if (!is_definition(item)) continue;
      kept.push_back(Term::form(Form::definition, {Term::unit(), item.second()}));
      item = Term::form(Form::assignment, {item.first(), item.second()});
    }
  } else if (!later.empty()) {
    const Term others = block_of(Form::block, {rest.begin() + 1, rest.end()});
    rest = {is_definition(rest[0]) ? let_of({rest[0].second().name()}, {rest[0].first()}, others)
                                   : sequence_of({rest[0], others})};
  }
  for (Term& item : kept) item = direct(item);
  kept.push_back(convert(sequence_of(rest), context));
  return block_of(term.form(), kept);
}

}  // namespace kmachine::cps
