#include "syntax/scheme/expander.hpp"

#include "syntax/messages.hpp"
#include "syntax/scheme/builtins.hpp"
#include "syntax/scheme/messages.hpp"
#include "syntax/scheme/omissions.hpp"
#include "syntax/scheme/terms.hpp"

namespace kmachine::scheme {
namespace {

Message shape_help(const KeywordRow& row, const Term& word) {
  return say::the_form_is(quote("(" + std::string(word.text()) + " " + std::string(row.shape) + ")"));
}

}  // namespace

void Expander::Written::refuse(Span place) const {
  throw Failure::bad_input({say::malformed(quote(word.text())), place, shape_help(*row, word)});
}

std::vector<Term> Expander::Written::list(const Term& datum, std::size_t least, std::size_t most) const {
  Elements elements = elements_of(datum);
  if (!elements.tail.is(Kind::nil) || elements.items.size() < least || elements.items.size() > most)
    refuse(datum.span());
  return std::move(elements.items);
}

const KeywordRow* Expander::keyword_of(const Term& datum) const {
  const KeywordRow* row = datum.is(Kind::symbol) ? keyword_named(datum.text()) : nullptr;
  if (row != nullptr && row->keyword == Keyword::escape && origin_ != Origin::chain) return nullptr;
  return row != nullptr && is_word(datum, datum.text()) ? row : nullptr;
}

bool Expander::starts_with(const Term& datum, Keyword keyword) const {
  const KeywordRow* row = datum.is(Op::cons) ? keyword_of(datum.first()) : nullptr;
  return row != nullptr && row->keyword == keyword;
}

bool Expander::is_word(const Term& datum, std::string_view word) const {
  return is_symbol(datum, word) && !scopes_.contains(Symbol(word));
}

Expander::Written Expander::written(const Term& datum) const {
  Written form{keyword_of(datum.first()), datum.first(), {}, datum.span()};
  form.rest = form.list(datum, form.row->least + 1);
  form.rest.erase(form.rest.begin());
  return form;
}

// e ::= constant | x | (keyword …) | (e e …)
Term Expander::expression(const Term& datum) {
  if (datum.is(Kind::symbol)) return variable(datum);
  if (datum.is(Kind::nil)) throw Failure::bad_input({say::empty_call(), datum.span()});
  if (!datum.is(Op::cons)) return datum;
  if (keyword_of(datum.first()) != nullptr) return special_form(written(datum));
  const auto [items, tail] = elements_of(datum);
  const std::vector<Term> parts = expressions(items);
  if (!tail.is(Kind::nil)) throw Failure::bad_input({say::dotted_form(), datum.span()});
  return with_parts(Form::call, parts, datum.span());
}

std::vector<Term> Expander::expressions(Terms data) {
  std::vector<Term> terms;
  terms.reserve(data.size());
  for (const Term& datum : data) terms.push_back(expression(datum));
  return terms;
}

Term Expander::variable(const Term& symbol) const {
  const Symbol name(symbol.text());
  if (scopes_.contains(name)) return Term::variable(name, symbol.span());
  if (origin_ == Origin::library) return Term::builtin(name);
  if (const KeywordRow* row = keyword_of(symbol))
    throw Failure::bad_input(
        {say::is_not_a_value(quote(symbol.text())), symbol.span(), shape_help(*row, symbol)});
  if (origin_ == Origin::program && !built_in_value(name, {})) {
    if (const Message omission = omission_named(symbol.text()); !omission.empty())
      throw Failure::bad_input({omission, symbol.span()});
  }
  return Term::variable(name, symbol.span());
}

Term Expander::special_form(const Written& form) {
  const std::vector<Term>& rest = form.rest;
  const Span span = form.span;
  const auto at_most = [&](std::size_t count) {
    if (rest.size() > count) form.refuse(rest[count].span());
  };
  const auto guarded = [&](Form guard) {
    return Term::form(guard, {expression(rest[0]), body(form.from(1), span)}, span);
  };
  const auto capture = [&](Form kind) {
    const Terms name(rest.data(), 1);
    enter(&form, name);
    return Term::form(kind, {leave(name, body(form.from(1), span))}, span);
  };

  switch (form.row->keyword) {
    case Keyword::quote: at_most(1); return rest[0];
    case Keyword::quasiquote: at_most(1); return quasiquoted(rest[0], 0);
    case Keyword::unquote: throw Failure::bad_input({say::unquote_outside(), span});
    case Keyword::lambda: return procedure(form, rest[0], [&] { return body(form.from(1), span); });
    case Keyword::escape: {
      const std::vector<Term> name = form.list(rest[0], 1, 1);
      enter(&form, name);
      return Term::form(Form::escape, {leave(name, body(form.from(1), span))}, span);
    }
    case Keyword::define:
      if (origin_ == Origin::chain) return definition(form);
      throw Failure::bad_input({say::misplaced_definition(), span});
    case Keyword::assign: at_most(2); return assignment(form);
    case Keyword::begin:
      return rest.empty() ? Term::unit(span) : chain(Form::sequence, expressions(rest), span);
    case Keyword::let: return let(form);
    case Keyword::let_star: return let_star(form);
    case Keyword::letrec: return letrec(form);
    case Keyword::local: return local(form);
    case Keyword::do_loop: return do_loop(form);
    case Keyword::let_cc: return capture(Form::let_cc);
    case Keyword::let_ec: return capture(Form::let_ec);
    case Keyword::conditional:
      at_most(3);
      return Term::form(
          Form::conditional,
          {expression(rest[0]), expression(rest[1]), rest.size() > 2 ? expression(rest[2]) : Term()}, span);
    case Keyword::when: return guarded(Form::when);
    case Keyword::unless: return guarded(Form::unless);
    case Keyword::cond: return cond(form);
    case Keyword::selection: return selection(form);
    case Keyword::conjunction:
      return rest.empty() ? Term::boolean(true, span) : chain(Form::conjunction, expressions(rest), span);
    case Keyword::disjunction:
      return rest.empty() ? Term::boolean(false, span) : chain(Form::disjunction, expressions(rest), span);
    case Keyword::import: form.refuse(span);
  }
  unreachable();
}

// (begin e1 e2 e3) is (begin e1 (begin e2 e3)), and so are `and` and `or`.
Term Expander::chain(Form form, Terms terms, Span span) {
  Term rest = terms.back();
  for (std::size_t index = terms.size() - 1; index-- > 0;)
    rest = Term::form(form, {terms[index], std::move(rest)},
                      {index == 0 ? span.begin : terms[index].span().begin, span.end});
  return rest;
}

// (set! x e)
Term Expander::assignment(const Written& form) {
  if (!form.rest[0].is(Kind::symbol)) form.refuse(form.rest[0].span());
  const Term target = variable(form.rest[0]);
  if (const auto scope = scopes_.find(target.name()); scope != scopes_.end())
    scope->second.back().is_assigned = true;
  return Term::form(Form::assignment, {expression(form.rest[1]), target}, form.span);
}

// clause ::= [test] | [test => receiver] | [test e …] | [else e …]
Term Expander::cond(const Written& form) {
  struct Clause {
    Form form;
    Term test;
    Term then;
    Span span;
  };
  std::vector<Clause> clauses;
  Term others;
  for (const Term& datum : form.rest) {
    const std::vector<Term> parts = form.list(datum, 1);
    const Terms after_test = Terms(parts).subspan(1);
    const Span span{clauses.empty() ? form.span.begin : datum.span().begin, form.span.end};
    const bool is_else = is_word(parts[0], "else");
    const bool has_arrow = parts.size() > 1 && is_word(parts[1], "=>");
    if (others || (is_else && after_test.empty()) || (has_arrow && (is_else || parts.size() != 3)))
      form.refuse(datum.span());
    if (is_else) {
      others = body(after_test, datum.span());
    } else if (has_arrow) {
      clauses.push_back({Form::cond_arrow, expression(parts[0]), expression(parts[2]), span});
    } else if (after_test.empty()) {
      clauses.push_back({Form::cond_test, expression(parts[0]), {}, span});
    } else {
      clauses.push_back({Form::cond, expression(parts[0]), body(after_test, datum.span()), span});
    }
  }
  for (auto clause = clauses.rbegin(); clause != clauses.rend(); ++clause) {
    others = clause->then ? Term::form(clause->form, {clause->test, clause->then, others}, clause->span)
                          : Term::form(clause->form, {clause->test, others}, clause->span);
  }
  return others ? others : Term::unit(form.span);
}

// clause ::= [(datum …) e …] | [else e …]
Term Expander::selection(const Written& form) {
  const Term key = expression(form.rest[0]);
  std::vector<Term> clauses;
  for (const Term& datum : form.from(1)) {
    const std::vector<Term> parts = form.list(datum, 2);
    const bool is_else = is_word(parts[0], "else") && &datum == &form.rest.back();
    if (is_word(parts[1], "=>")) form.refuse(parts[1].span());
    const Term data = is_else ? Term::boolean(true) : list_of(form.list(parts[0]), parts[0].span());
    clauses.push_back(
        Term::form(Form::clause, {data, body(Terms(parts).subspan(1), datum.span())}, datum.span()));
  }
  return Term::form(Form::selection, {key, items(clauses)}, form.span);
}

// `level` counts the quasiquotes inside the outermost. What has no comma of level 0 stays a constant.
Term Expander::quasiquoted(const Term& datum, std::size_t level) {
  std::vector<Term> pairs;
  Term rest = datum;
  for (; rest.is(Op::cons) && (mark_of(rest).empty() || mark_of(rest) == "'"); rest = Term(rest.second()))
    pairs.push_back(rest);

  const auto rebuilt = [](const Term& pair, Form form, const Term& first, const Term& second) {
    if (first.identity() == pair.first().identity() && second.identity() == pair.second().identity())
      return pair;
    const Term builder = Term::builtin(Symbol(form == Form::quasi_pair ? "cons" : "append"), pair.span());
    return with_parts(form, std::array{builder, first, second}, pair.span());
  };
  const std::string_view mark = mark_of(rest);
  if (mark == ",@" && level == 0) throw Failure::bad_input({say::splice_outside_list(), rest.span()});
  if (mark == "," && level == 0) {
    rest = expression(rest.second().first());
  } else if (!mark.empty()) {
    rest = rebuilt(rest, Form::quasi_pair, rest.first(),
                   quasiquoted(rest.second(), mark == "`" ? level + 1 : level - 1));
  }
  for (auto pair = pairs.rbegin(); pair != pairs.rend(); ++pair) {
    const Term& first = pair->first();
    rest = level == 0 && mark_of(first) == ",@"
               ? rebuilt(*pair, Form::quasi_splice, expression(first.second().first()), rest)
               : rebuilt(*pair, Form::quasi_pair, quasiquoted(first, level), rest);
  }
  return rest;
}

}  // namespace kmachine::scheme
