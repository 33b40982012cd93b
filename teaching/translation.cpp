#include "teaching/translation.hpp"

#include "syntax/constructors/vocabulary.hpp"
#include "syntax/lisp/vocabulary.hpp"
#include "syntax/print/text.hpp"
#include "text/words.hpp"

namespace kmachine::teach {
namespace {

/// Lisp and Scheme both read this.
std::string in_brackets(const Term& term) {
  const auto binding = [&](std::string_view word, const Term& value) {
    return "(" + std::string(word) + " ((" + std::string(term.name().text()) + " " + in_brackets(value) +
           ")) " + in_brackets(term.body()) + ")";
  };
  switch (term.kind()) {
    case Kind::integer:
    case Kind::variable: return to_text(term);
    case Kind::boolean: return term.truth() ? "#t" : "#f";
    case Kind::lambda:
      return "(lambda (" + std::string(term.name().text()) + ") " + in_brackets(term.body()) + ")";
    case Kind::letcc:
      return "(let/cc " + std::string(term.name().text()) + " " + in_brackets(term.body()) + ")";
    case Kind::let:
      return term.first().is(Kind::fix) ? binding("letrec", term.first().body())
                                        : binding("let", term.first());
    default: break;
  }
  std::string parts;
  if (!term.is(Op::apply) && !term.is(Op::resume))
    parts = term.is(Kind::conditional) ? "if" : lisp::word_for(term.op());
  for (const Term& child : term.children()) parts += (parts.empty() ? "" : " ") + in_brackets(child);
  return "(" + parts + ")";
}

std::string in_constructors(const Term& term) {
  if (term.is(Kind::integer)) return "Num(" + to_text(term) + ")";
  if (term.is(Kind::variable)) return "Id(" + to_text(term) + ")";
  if (term.is(Kind::boolean)) return term.truth() ? "Boolean(True)" : "Boolean(False)";
  std::string text = term.is(Kind::lambda) ? "Fun" : term.is(Kind::let) ? "Let" : "If";
  for (const constructors::Constructor& row : constructors::table) {
    if (row.shape == constructors::Shape::operation && term.is(row.op)) text = row.name();
  }
  text += term.binds() ? "(" + std::string(term.name().text()) + ", " : "(";
  for (const Term& child : term.children())
    text += in_constructors(child) + (&child == &term.body() ? ")" : ", ");
  return text;
}

}  // namespace

std::optional<Constructs> constructs_available_in(Language language) {
  if (language == Language::k) return std::nullopt;
  std::string names =
      "number boolean variable lambda app let if + - * mod expt suc pred < > <= >= = iszero not and or";
  if (language != Language::constructors) names += " letrec letcc continue";
  Constructs available;
  for (const std::string_view name : split(names)) available.insert(construct_named(name));
  return available;
}

std::string text_in(Language language, const Term& program) {
  if (language == Language::k) return to_text(program);
  return language == Language::constructors ? in_constructors(program) : in_brackets(program);
}

}  // namespace kmachine::teach
