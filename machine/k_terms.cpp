#include "machine/k_terms.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "syntax/custom/terms.hpp"

namespace kmachine {
namespace {

/// A form of the file, with its parts already K's.
struct FormInK {
  std::string_view word;  ///< its first word or sign
  std::optional<Op> op;
  Symbol binder;
  std::vector<Term> children;
};

Op operator_in(const custom::Grammar& grammar, const Term& constant) {
  const custom::Production& form = grammar.form_of(*custom::constructor_of(grammar, constant));
  const std::optional<Op> op = operator_named(form.elements[0].terminal->text);
  if (!op) unreachable();
  return *op;
}

FormInK form_in_k(const custom::Grammar& grammar, const custom::Constructor& constructor, const Term& term) {
  FormInK form;
  for (const custom::Element& element : grammar.form_of(constructor).elements) {
    if (element.terminal != nullptr && form.word.empty()) form.word = element.terminal->text;
    if (element.terminal != nullptr && element.terminal->text == "-" && !constructor.meaning)
      form.children.push_back(Term::hole());
    if (!element.part) continue;
    const Term part = custom::part_of(constructor, term, *element.part);
    if (grammar.sorts[element.sort].kind == custom::SortKind::operation) {
      form.op = operator_in(grammar, part);
    } else if (constructor.parts[*element.part].role == custom::PartPlace::Role::binder) {
      form.binder = part.name();
    } else {
      form.children.push_back(term_in_k(grammar, part));
    }
  }
  if (!form.op) form.op = constructor.meaning ? constructor.meaning : operator_named(form.word);
  return form;
}

Term built_in_k(const FormInK& form) {
  const auto& [word, op, binder, parts] = form;
  if (op)
    return parts.size() == 1 ? Term::operation(*op, parts[0]) : Term::operation(*op, parts[0], parts[1]);
  if (word == "true" || word == "false") return Term::boolean(word == "true");
  if (word == "(") return Term::unit();
  if (word == "[") return parts.empty() ? Term::nil() : Term::stack(parts[0], parts[2], parts[1]);
  if (word == ";") return Term::stack(parts[0], parts[1]);
  if (word == "□") return Term::empty_stack();
  if (word == "λ") return Term::lambda({binder}, parts[0]);
  if (word == "if") return Term::conditional(parts[0], parts[1], parts[2]);
  if (word == "let") return Term::let(parts[0], {binder}, parts[1]);
  if (word == "fix") return Term::fix({binder}, parts[0]);
  if (word == "letcc") return Term::letcc({binder}, parts[0]);
  if (word == "cont") return Term::continuation(parts[0]);
  if (word == "error") return Term::error(Fault::written);
  if (word == "try" || word == "catch") return Term::try_catch(parts[0], parts[1]);
  if (word == "handle") return Term::handle(parts[0], {binder}, parts[1]);
  if (word == "⟨") return Term::closure(parts[0], parts[1]);
  if (word == "update") return Term::update(parts[0], {});
  return Term::variable(Symbol(word));
}

Term store_in_k(const custom::Grammar& grammar, const Term& store) {
  if (!store.is_environment()) return store.is(Kind::variable) ? store : Term::empty_store();
  return Term::store(store_in_k(grammar, store.first()), Term::variable(store.name()),
                     term_in_k(grammar, store.second()));
}

}  // namespace

Term term_in_k(const custom::Grammar& grammar, const Term& term) {
  // The course writes `x` for an exception too, but in a file each letter has one sort.
  if (term.is(Kind::variable) && term.name().text() == "X") return Term::variable(Symbol("x"));
  if (term.is_environment())
    return Term::environment(term_in_k(grammar, term.first()), term.name(),
                             term_in_k(grammar, term.second()));
  const custom::Constructor* constructor = custom::constructor_of(grammar, term);
  if (constructor == nullptr) return term;
  const auto part = [&](std::size_t index) {
    return term_in_k(grammar, custom::part_of(*constructor, term, index));
  };
  if (constructor->computation == custom::Computation::substitution)
    return Term::substitution(part(1), part(2).name(), part(0));
  if (constructor->computation == custom::Computation::lookup)
    return Term::variable(Symbol(fmt::format("{}({})", part(0).name().text(), part(1).name().text())));
  return built_in_k(form_in_k(grammar, *constructor, term));
}

// Its parts are the stack, an environment if it has one, the focus and the store.
WrittenState state_in_k(const custom::Grammar& grammar, const Term& state) {
  const custom::Constructor& constructor = *custom::constructor_of(grammar, state);
  const auto part = [&](std::size_t index) { return custom::part_of(constructor, state, index); };
  const custom::Production& form = grammar.form_of(constructor);
  const std::string& sign = form.elements[form.direction.value_or(0)].terminal->text;
  const Mode mode = sign == "≪" ? Mode::unwinding : Mode::returning;
  const std::size_t last = constructor.parts.size() - 1;
  return {term_in_k(grammar, part(0)), sign == "≻" ? Mode::evaluating : mode,
          term_in_k(grammar, part(last - 1)),
          custom::is_left_out(part(last)) ? Term() : store_in_k(grammar, part(last)),
          last == 3 ? term_in_k(grammar, part(1)) : Term()};
}

}  // namespace kmachine
