#include "syntax/lisp/vocabulary.hpp"
#include "syntax/print/layout.hpp"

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
    lisp_list(term.is(Kind::operation) ? lisp::word_for(term.op()) : "if", parts);
  } else if (term.is(Kind::lambda)) {
    lisp_list(notation_.idiom.lambda, [&] { binding({}, term.body()); });
  } else if (term.is(Kind::let)) {
    lisp_list(notation_.idiom.let, [&] { binding(term.first(), term.body()); });
  } else if (term.is(Kind::fix)) {
    lisp_list("rec", [&] { binding(term.body(), Term::variable(term.name())); });
  } else if (term.is(Kind::letcc)) {
    lisp_list("let/cc", [&] {
      part(Term::variable(term.name()));
      part(term.body());
    });
  } else if (term.is(Kind::try_catch)) {
    lisp_list("try", [&] {
      part(term.first());
      spaced_word("catch");
      put(term.second());
    });
  } else if (term.is(Kind::continuation)) {
    lisp_list("cont", [&] { part(context_of(term.first())); });
  } else {
    return lisp_atom(term);
  }
  return true;
}

}  // namespace kmachine
