#include "syntax/lisp/annotations.hpp"
#include "syntax/lisp/vocabulary.hpp"
#include "syntax/print/layout.hpp"
#include "syntax/substitution.hpp"
#include "syntax/traversal.hpp"

// Core terms in the syntax of Lisp, for the reductions of a Lisp program.

namespace kmachine {
namespace {

/// A continuation as the program around a hole.
Term context_of(const Term& stack) {
  Term context = Term::hole();
  for (const Term* rest = &stack; rest->is(Kind::stack); rest = &rest->second()) {
    context = rest->first().with_child(rest->first().first().is(Kind::hole) ? 0 : 1, context);
  }
  return context;
}

/// The word that a term's form starts with, if it has one.
std::string_view lisp_word_of(const Term& term, const Idiom& idiom) {
  if (term.is(Op::sequence)) return idiom.sequence;
  switch (term.kind()) {
    case Kind::operation: return term.is(Op::apply) ? "" : lisp::word_for(term.op());
    case Kind::conditional: return "if";
    case Kind::lambda: return idiom.lambda;
    case Kind::let: return idiom.let;
    case Kind::fix: return "rec";
    case Kind::letcc: return "let/cc";
    case Kind::try_catch: return "try";
    case Kind::error: return "throw";
    case Kind::continuation: return "cont";
    default: return "";
  }
}

/// Substitution can bring a built-in under a binder of the same name.
bool captures_a_lisp_word(const Term& binder, const Idiom& idiom) {
  if (!binder.binds() || !(lisp::is_built_in(binder.name().text()) || binder.name().text() == "cont"))
    return false;
  bool found = false;
  for_each_subterm(binder.body(), [&](const Term& part) {
    found = lisp_word_of(part, idiom) == binder.name().text();
    return found ? Walk::stop : Walk::into;
  });
  return found;
}

}  // namespace

void Layout::lisp_list(std::string_view head, const std::function<void()>& rest) {
  const bool has_braces = notation_.idiom.brackets == Idiom::Brackets::braces;
  put(has_braces ? glyph::open_brace : glyph::open_paren);
  if (!head.empty()) word(head);
  rest();
  put(has_braces ? glyph::close_brace : glyph::close_paren);
}

bool Layout::lisp_atom(const Term& term) {
  if (term.is(Kind::integer)) {
    put(Piece::Role::number, term.number().to_string());
  } else if (term.is(Kind::boolean)) {
    word(term.truth() ? "#t" : "#f");
  } else if (term.is(Kind::hole)) {
    put(glyph::box);
  } else if (term.is(Kind::error)) {
    lisp_list("throw", [] {});
  } else {
    return false;
  }
  return true;
}

bool Layout::lisp_form(const Term& term) {
  if (captures_a_lisp_word(term, notation_.idiom)) return lisp_form(rename_binder(term, {}));
  const std::string_view head = lisp_word_of(term, notation_.idiom);
  const auto part = [&](const Term& child) {
    put(glyph::space);
    put(child);
  };
  const auto parts = [&] {
    for (const Term& child : term.children()) part(child);
  };
  const auto name = [&] { put(Piece::Role::variable, term.name().text()); };
  const auto binding = [&](const Term& bound, const Term& body) {
    put(glyph::space);
    lisp_list("", [&] {
      name();
      if (const Annotation declared = term.annotation()) {
        spaced_word(":");
        word(lisp::type_text(*declared, notation_.idiom.brackets == Idiom::Brackets::braces ? '{' : '('));
      }
      if (bound) part(bound);
    });
    part(body);
  };

  if (term.is(Op::apply)) {
    lisp_list("", [&] {
      put(term.first());
      if (!term.second().is(Kind::unit)) part(term.second());
    });
  } else if (term.is(Kind::operation) || term.is(Kind::conditional)) {
    lisp_list(head, parts);
  } else if (term.is(Kind::lambda)) {
    lisp_list(head, [&] { binding({}, term.body()); });
  } else if (term.is(Kind::let)) {
    lisp_list(head, [&] { binding(term.first(), term.body()); });
  } else if (term.is(Kind::fix)) {
    lisp_list(head, [&] { binding(term.body(), Term::variable(term.name())); });
  } else if (term.is(Kind::letcc)) {
    lisp_list(head, [&] {
      part(Term::variable(term.name()));
      part(term.body());
    });
  } else if (term.is(Kind::try_catch)) {
    lisp_list(head, [&] {
      part(term.first());
      spaced_word("catch");
      put(term.second());
    });
  } else if (term.is(Kind::continuation)) {
    lisp_list(head, [&] { part(context_of(term.first())); });
  } else {
    return lisp_atom(term);
  }
  return true;
}

}  // namespace kmachine
