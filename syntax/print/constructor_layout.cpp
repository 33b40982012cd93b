#include "syntax/print/constructor_layout.hpp"

#include "syntax/constructors/vocabulary.hpp"
#include "syntax/scheme/terms.hpp"

namespace kmachine::constructors {
namespace {

using scheme::Form;

struct Application {
  std::string_view constructor = {};  ///< empty if there is none
  std::vector<Item> arguments = {};
};

Item name_in(const Term& term) {
  const std::string_view name = term.name().text();
  return Piece{Piece::Role::variable, nullptr, std::string(name.substr(name.starts_with(free_mark) ? 1 : 0))};
}

Application applied_to(std::string_view constructor, std::span<const Term> terms) {
  Application whole{constructor};
  for (const Term& term : terms) whole.arguments.emplace_back(Subterm{term});
  return whole;
}

Application binding(std::string_view constructor, const Term& binder) {
  if (!binder.is_parameter() || binder.body().is_parameter()) return {};
  return {constructor, {name_in(binder), Subterm{binder.body()}}};
}

Application application_in_form(const Term& term) {
  const std::vector<Term> parts =
      scheme::has_parts(term.form()) ? scheme::parts_of(term) : std::vector<Term>();
  switch (term.form()) {
    case Form::procedure: return binding("Fun", term.first());
    case Form::let_cc: return binding("Letcc", term.first());
    case Form::escape: return binding("Cont", term.first());
    case Form::conditional: return applied_to("If", term.children());
    case Form::conjunction: return applied_to("And", term.children());
    case Form::disjunction: return applied_to("Or", term.children());
    case Form::let:
      if (parts.size() != 2) return {};
      return {"Let", {name_in(parts[0]), Subterm{parts[1]}, Subterm{parts[0].body()}}};
    case Form::call: {
      const Constructor* row =
          parts[0].is(Kind::builtin) ? constructor_calling(parts[0].name().text()) : nullptr;
      return row == nullptr ? applied_to("App", parts) : applied_to(row->name(), std::span(parts).subspan(1));
    }
    default: return {};
  }
}

Application application_in(const Term& term, const Notation& notation) {
  switch (term.kind()) {
    case Kind::integer: return {"Num", {Piece{Piece::Role::number, nullptr, term.number().to_string()}}};
    case Kind::boolean:
      return {"Boolean", {Piece{Piece::Role::word, nullptr, term.truth() ? "True" : "False"}}};
    case Kind::variable: return {"Id", {name_in(term)}};
    case Kind::form: return application_in_form(term);
    case Kind::builtin: {
      const Constructor* row = constructor_calling(term.name().text());
      return {row == nullptr ? "" : row->name()};
    }
    case Kind::continuation:
      return notation.continuations == Continuations::as_functions
                 ? application_in_form(scheme::escape_of(term.first()))
                 : Application();
    default: return {};
  }
}

}  // namespace

bool lay_out(const Term& term, const Notation& notation, std::vector<Item>& items) {
  const Application whole = application_in(term, notation);
  if (whole.constructor.empty()) return false;
  items.emplace_back(Piece{Piece::Role::word, nullptr, std::string(whole.constructor)});
  for (const Item& argument : whole.arguments) {
    items.emplace_back(
        Piece{Piece::Role::symbol, &argument == whole.arguments.data() ? &glyph::open_paren : &glyph::comma});
    items.push_back(argument);
  }
  if (!whole.arguments.empty()) items.emplace_back(Piece{Piece::Role::symbol, &glyph::close_paren});
  return true;
}

}  // namespace kmachine::constructors
