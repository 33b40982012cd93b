#include "machine/scheme/rules.hpp"

#include <algorithm>

#include "machine/scheme/messages.hpp"
#include "machine/scheme/primitives.hpp"
#include "machine/scheme/snapshot.hpp"
#include "machine/scheme/transition.hpp"
#include "syntax/scheme/data.hpp"
#include "syntax/scheme/messages.hpp"
#include "syntax/scheme/terms.hpp"

// The rules for Scheme: one clause each, under its transition as K has it. A form has its parts evaluated
// from left to right, each in the form's one frame, and then does its own work.

namespace kmachine::scheme {
namespace {

using enum RuleKind;
using MaybeStep = std::optional<Step>;

class Rules : public Transition {
 public:
  using Transition::Transition;

  MaybeStep step() {
    if (state.mode == Mode::evaluating) return evaluate(state.focus);
    // f; P ≺ v  →  P ≻ f[v]
    if (!P.empty()) {
      const Frame frame = P.top();
      return evaluating({fill}, P.pop(),
                        {frame.plug(state.focus), frame.environment() ? frame.environment() : no_bindings()});
    }
    // □ ≺ v  →  □ ≻ e,  where e is the program's next form
    if (top_level().forms.is(Kind::nil)) return std::nullopt;
    TopLevel later = top_level();
    later.forms = top_level().forms.second();
    Step taken = entering({next_form}, P,
                          {{top_level().forms.first(), no_bindings()}, state.store.with(std::move(later))});
    taken.printed = echo_of(snapshot_in(state.store, state.focus));
    return taken;
  }

  /// In which an objection quotes terms.
  ExpressionSyntax syntax = ExpressionSyntax::scheme;

 private:
  [[nodiscard]] std::string quoted(const Term& term) const { return scheme::quoted(term, syntax); }

  MaybeStep evaluate(const Term& e) {
    // P ≻ x  →  P ≺ v,  where v is the value of the variable or the cell
    if (!e.is(Kind::form)) {
      const Term v = value_of(e);
      if (!v) return stuck(say::not_defined(quoted(e)));
      if (v.is(Kind::error))
        return stuck(say::used_before_definition(e.is(Kind::cell) ? quote(e.first().text()) : quoted(e)));
      return returning({variable}, P, v);
    }
    // On CEK:  P | ρ ≻ (lambda …)  →  P ≺ ⟨(lambda …), ρ⟩
    if (e.is_procedure()) return returning({closure}, P, ready(e));
    // P ≻ (let/cc k e)  →  P ≻ e[k := cont(P)]
    if (e.is(Form::let_cc) || e.is(Form::let_ec))
      return entering({letcc, {}, e.form()}, P, bound(here(e.first()), std::array{continuation()}));
    // P ≻ (letrec ([x e1]) e2)  →  P ≻ (begin (define x e1) e2)[x := a new cell]
    if (e.is(Form::block) || e.is(Form::letrec) || e.is(Form::local)) {
      const std::vector undefined(binders_of(e.first()).parameters.size(),
                                  Term::error(Fault::not_defined_yet));
      return entering({form_body, {}, e.form()}, P, bound(here(e.first()), undefined));
    }
    if (has_parts(e.form())) return evaluate_parts(e);
    // P ≻ (if e1 e2 e3)  →  (if □ e2 e3); P ≻ e1,  and so for the other forms
    const Term v = ready(e.first());
    return v ? decide(e, v) : pushing({form_push, {}, e.form()}, P, e, state.environment);
  }

  MaybeStep evaluate_parts(const Term& e) {
    Term done = e.second();
    Term part = e.first();
    for (const Term* later = &e.third();; later = &later->second()) {
      const Term v = done.is(Kind::nil) && starts_with_binders(e.form()) ? part : ready(part);
      // P ≻ (v … e1 e2 …)  →  (v … □ e2 …); P ≻ e1
      if (!v) {
        const bool has_code = starts_with_binders(e.form()) || !later->is(Kind::nil);
        const Frame frame(e.with_children({Term::hole(), done, *later}),
                          has_code ? state.environment : Term());
        return evaluating({form_push, {}, e.form()}, P.push(frame), {part, state.environment});
      }
      done = Term::form(Form::item, {v, done});
      if (later->is(Kind::nil)) break;
      part = later->first();
    }
    std::vector<Term> parts = each_of(done);
    std::reverse(parts.begin(), parts.end());
    const Values values = Values(parts).subspan(1);
    const Rule body{form_body, {}, e.form()};
    // P ≻ (let ([x v] …) e)  →  P ≻ e[x := v]…
    if (e.is(Form::let) || e.is(Form::let_star)) return entering(body, P, bound(here(parts[0]), values));
    // P ≻ (let f ([x v] …) e)  →  P ≻ e[f := a new cell][x := v]…,  where the cell holds (lambda (x …) e)
    if (starts_with_binders(e.form())) return entering(body, P, looping(parts[0], values));
    return call(parts[0], values);
  }

  /// A form whose first part has the value `v`.
  MaybeStep decide(const Term& e, const Term& v) {
    const bool holds = is_true(v);
    const Term nothing = Term::unit(e.span());
    const auto part = [&](std::size_t index) {
      return index < e.children().size() ? e.children()[index] : nothing;
    };
    const auto choose = [&](const Term& if_true, const Term& if_false) {
      return entering({holds ? form_true : form_false, {}, e.form()}, P, here(holds ? if_true : if_false));
    };
    switch (e.form()) {
      // P ≻ (if v e1 e2)  →  P ≻ e1
      // P ≻ (if #f e1 e2)  →  P ≻ e2
      case Form::conditional:
      case Form::when:
      case Form::cond: return choose(part(1), part(2));
      case Form::unless: return choose(nothing, part(1));
      // P ≻ (cond [v => e] …)  →  P ≻ (e v)
      case Form::cond_arrow: return choose(with_parts(Form::call, std::array{part(1), v}, e.span()), part(2));
      // P ≻ (or v e)  →  P ≻ v
      // P ≻ (or #f e)  →  P ≻ e
      case Form::cond_test:
      case Form::disjunction: return choose(v, part(1));
      // P ≻ (and v e)  →  P ≻ e
      // P ≻ (and #f e)  →  P ≻ #f
      case Form::conjunction: return choose(part(1), v);
      // P ≻ (case v … [(… v …) e] …)  →  P ≻ e
      case Form::selection: return entering({form_body, {}, e.form()}, P, here(selected(e, v)));
      // P ≻ (begin v e)  →  P ≻ e
      case Form::sequence: return entering({form_body, {}, e.form()}, P, here(part(1)));
      // P ≻ (set! x v) | μ  →  P ≺ (void) | μ[x ↦ v]
      case Form::assignment: return changing({assign}, storing(e, v));
      // P ≻ (define x v) | μ  →  P ≺ (void) | μ[x ↦ v]
      case Form::definition:
      case Form::constant: return changing({define}, storing(e, v));
      default: unreachable();
    }
  }

  static Term selected(const Term& e, const Term& key) {
    for (const Term& clause : each_of(e.second())) {
      const std::vector<Term> data = elements_of(clause.first()).items;
      const auto is_key = [&](const Term& datum) { return are_same(datum, key); };
      if (clause.first().is(Kind::boolean) || std::any_of(data.begin(), data.end(), is_key))
        return clause.second();
    }
    return Term::unit(e.span());
  }

  MaybeStep call(const Term& callee, Values values) {
    const Term& f = without_name(callee);
    if (f.is(Kind::continuation)) return resume(f, values);
    // P ≻ ((λ↑ (x) e) v)  →  □ ≻ e[x := v]
    if (f.is(Form::escape) && values.size() == 1)
      return entering({jump}, Stack(), bound(here(f.first()), values));
    if (f.is_procedure()) return enter(callee, {f}, values);
    if (f.is(Kind::closure)) return enter(callee, {f.first(), f.second()}, values);
    if (!f.is(Kind::builtin)) return stuck(say::not_a_procedure(quoted(f)));
    const PrimitiveRow* row = primitive_named(f.name());
    if (row == nullptr) return enter(callee, {library_definition(f.name()), no_bindings()}, values);
    const Message objection = objection_to(*row, f.name(), values, syntax);
    return objection.empty() ? operate(row->primitive, values) : stuck(objection);
  }

  // P ≻ ((lambda (x …) e) v …)  →  P ≻ e[x := v]…
  // P ≻ ((lambda (x … . y) e) v … w …)  →  P ≻ e[x := v]…[y := '(w …)]
  MaybeStep enter(const Term& callee, const Control& procedure, Values values) {
    const std::size_t count = binders_of(procedure.code.first()).parameters.size();
    const bool has_rest = procedure.code.is(Form::variadic);
    const Arity arity = has_rest ? Arity{count - 1, Arity::unlimited} : Arity{count, count};
    if (!arity.allows(values.size())) {
      const bool has_cell = callee.is(Form::named) && callee.first().is(Kind::cell);
      const std::string name = has_cell ? quote(callee.first().first().text())
                                        : quoted(callee.is(Kind::closure) ? callee.first() : callee);
      return stuck(objection_to_count(name, arity, values.size()));
    }
    std::vector<Term> arguments(values.begin(), values.begin() + static_cast<std::ptrdiff_t>(arity.least));
    if (has_rest) arguments.push_back(list_of(values.subspan(arity.least), state.focus.span()));
    return entering({beta}, P,
                    bound({{procedure.code.first(), procedure.environment}, state.store}, arguments));
  }

  MaybeStep resume(const Term& k, Values values) {
    const Span span = state.focus.span();
    if (values.size() > 1) return stuck(say::out_of_scope(quoted(state.focus), say::multiple_values()));
    const Term v = values.empty() ? Term::unit(span) : values[0];
    const Term winders = k.children().size() > 1 ? k.second() : Term::nil();
    // P ≻ (cont(P') v)  →  P' ≺ v
    if (are_same(winders, top_level().winders)) return returning({jump}, Stack::held_by(k), v);
    // Across a `dynamic-wind`:  P ≻ (k v)  →  P ≻ (begin (%rewind w) (k v))
    const Term rewinding = with_parts(Form::call, std::array{Term::builtin(Symbol("%rewind")), winders}, {});
    return entering(
        {rewind}, P,
        here(Term::form(Form::sequence, {rewinding, with_parts(Form::call, std::array{k, v}, span)})));
  }

  // P ≻ (f v …)  →  P ≺ v', the result of the primitive f
  MaybeStep operate(Primitive which, Values values) {
    const Span span = state.focus.span();
    const auto give = [&](Term v) { return returning({primitive}, P, std::move(v)); };
    const auto calling = [&](Rule rule, std::vector<Term> operands) {
      operands.insert(operands.begin(), values[0]);
      return entering(rule, P, here(with_parts(Form::call, operands, span)));
    };
    switch (which) {
      // P ≻ (call/cc v)  →  P ≻ (v cont(P))
      case Primitive::capture: return calling({letcc}, {continuation()});
      // P ≻ (apply f '(v …))  →  P ≻ (f v …)
      case Primitive::apply: return calling({spread}, elements_of(values[1]).items);
      case Primitive::car: return give(top_level().contents_of(values[0]).first());
      case Primitive::cdr: return give(top_level().contents_of(values[0]).second());
      case Primitive::set_car:
      case Primitive::set_cdr: {
        TopLevel changed = top_level();
        changed.change(values[0], changed.contents_of(values[0]).with_child(
                                      which == Primitive::set_car ? 0 : 1, values[1]));
        return changing({primitive}, state.store.with(std::move(changed)));
      }
      case Primitive::box: {
        const Term location = Term::location(state.store.size(), span);
        return Step{{primitive}, {P, Mode::returning, location, state.store.with(location, values[0])}};
      }
      case Primitive::unbox: return give(state.store.at(values[0].address()));
      case Primitive::set_box: return changing({primitive}, state.store.with(values[0], values[1]));
      case Primitive::winders: return give(top_level().winders);
      case Primitive::set_winders: {
        TopLevel changed = top_level();
        changed.winders = values[0];
        return changing({primitive}, state.store.with(std::move(changed)));
      }
      default: return computed(which, values);
    }
  }

  MaybeStep computed(Primitive which, Values values) {
    std::vector<Term> snapshots;
    for (const Term& v : looks_inside(which) ? values : Values())
      snapshots.push_back(snapshot_in(state.store, v));
    Answer answer =
        compute(which, looks_inside(which) ? snapshots : values, state.focus.span(), semantics.integer_bits);
    if (!answer.value) return stuck(std::move(answer.objection));
    // P ≻ (error v …)  →  P ≪ (error "message")
    if (answer.value.is(Op::raise)) return unwinding({error}, P, answer.value);
    Step taken = returning({primitive}, P, std::move(answer.value));
    taken.printed = std::move(answer.printed);
    return taken;
  }

  [[nodiscard]] Term continuation() const {
    const Term& winders = top_level().winders;
    return Term::continuation(P.term(), winders.is(Kind::nil) ? Term() : winders, state.focus.span());
  }

  const Stack& P = state.stack;
};

struct StoredData {
  const Store& store;

  [[nodiscard]] Contents<Term> contents_of(const Term& value) const {
    if (value.is(Kind::location) && value.address() < store.size()) return {store.at(value.address())};
    if (!value.is(Op::cons)) return {};
    const Term pair = store.top_level()->contents_of(value);
    return {pair.first(), pair.second()};
  }
  static std::uint64_t identity_of(const Term& value) {
    return value.is(Kind::location) ? std::uint64_t{value.address()} << 1U | 1U
                                    : reinterpret_cast<std::uintptr_t>(value.identity());
  }
  static const Term& leaf_for(const Term& value) { return value; }
};

}  // namespace

// The machine's `step` inlines all that it calls, and K should not pay for these rules.
[[gnu::noinline]] std::optional<Step> step(const State& state, const Semantics& semantics) {
  return Rules(state, semantics).step();
}

Diagnostic objection_at(const State& state, ExpressionSyntax syntax) {
  const Semantics semantics{.machine = state.environment ? Machine::cek : Machine::k};
  Rules rules(state, semantics);
  rules.syntax = syntax;
  rules.step();
  return {rules.objection(), state.focus.span()};
}

Term snapshot_in(const Store& store, const Term& value) { return snapshot_of(value, StoredData{store}); }

}  // namespace kmachine::scheme

namespace kmachine {

State at_first_form(State start) {
  TopLevel top_level = start.store.top_level() == nullptr ? TopLevel() : *start.store.top_level();
  const Term forms = start.focus.first();
  top_level.forms = forms.second();
  top_level.winders = Term::nil();
  start.store = start.store.with(std::move(top_level));
  start.focus = forms.first();
  return start;
}

}  // namespace kmachine
