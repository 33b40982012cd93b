#include "syntax/print/scheme_layout.hpp"

#include <algorithm>

#include "syntax/print/value.hpp"
#include "syntax/scheme/builtins.hpp"
#include "syntax/scheme/data.hpp"
#include "syntax/scheme/terms.hpp"
#include "syntax/scheme/writing.hpp"

namespace kmachine::scheme {
namespace {

using Role = Piece::Role;
using Terms = std::span<const Term>;

bool is_quasi(const Term& term) { return term.is(Form::quasi_pair) || term.is(Form::quasi_splice); }
bool is_cond(const Term& term) {
  return term.is(Form::cond) || term.is(Form::cond_arrow) || term.is(Form::cond_test);
}

bool is_plain_atom(const Term& term) {
  return term.is(Kind::integer) || term.is(Kind::boolean) || term.is(Kind::string) || term.is(Kind::symbol) ||
         term.is(Kind::nil);
}

/// Every element of a list is put after a space, unless it is the first.
class SchemeLayout {
 public:
  SchemeLayout(const Notation& notation, const PrintOptions& options, std::vector<Item>& items)
      : notation_(notation), options_(options), items_(items) {}

  bool term(const Term& term, bool in_data) {
    if (term.is(Op::cons) || is_quasi(term) || term.is(Kind::symbol) || term.is(Kind::nil)) {
      if (!in_data) prefix(is_plain_data(term) ? glyph::quote : glyph::quasiquote);
      term.children().empty() ? atom(term) : data(term);
    } else if (is_plain_atom(term)) {
      atom(term);
    } else if (term.is(Kind::form)) {
      form(term);
    } else {
      return part_of_a_run(term);
    }
    return true;
  }

 private:
  bool part_of_a_run(const Term& term) {
    if (term.is(Kind::variable) || term.is(Kind::builtin) || term.is(Kind::cell) || term.is_parameter()) {
      name(term);
    } else if (term.is(Kind::hole)) {
      put(glyph::box);
    } else if (term.is(Kind::unit)) {
      list("void", [] {});
    } else if (term.is(Kind::error)) {
      put(Role::text, "#<undefined>");
    } else if (term.is(Op::raise)) {
      list("error", [&] { put(term.first()); });
    } else if (term.is(Op::ref)) {
      snapshot(term);
    } else if (term.is(Kind::continuation)) {
      continuation(term.first());
    } else {
      return false;
    }
    return true;
  }

  void form(const Term& term) {
    const std::string_view keyword = keyword_of(term.form());
    switch (term.form()) {
      case Form::procedure:
      case Form::variadic: return list(keyword, [&] { body(parameters(term, {})); });
      case Form::escape:
        return list("", [&] {
          put(glyph::escaping_lambda);
          body(parameters(term, {}));
        });
      case Form::named: return name(term.first());
      case Form::call: return list("", [&] { each(parts_of(term)); });
      case Form::let:
      case Form::let_star: return list(keyword, [&] { let(term); });
      case Form::named_let:
      case Form::do_loop: return list(keyword, [&] { loop(term); });
      case Form::conditional: return list(keyword, [&] { each(term.children()); });
      case Form::when:
      case Form::unless:
        return list(keyword, [&] {
          put(term.first());
          body(term.second());
        });
      case Form::cond:
      case Form::cond_arrow:
      case Form::cond_test: return list(keyword, [&] { cond(term); });
      case Form::conjunction:
      case Form::disjunction:
      case Form::sequence: return list(keyword, [&] { chain(term); });
      case Form::selection: return list(keyword, [&] { selection(term); });
      case Form::assignment: return list(keyword, [&] { each(std::array{term.second(), term.first()}); });
      case Form::definition:
      case Form::constant: return list(keyword, [&] { definition(term); });
      case Form::let_cc:
      case Form::let_ec:
        return list(keyword, [&] {
          name(term.first());
          body(term.first().body());
        });
      case Form::block:
        return list("let", [&] {
          list("", [] {});
          chain(binders_of(term.first()).body);
        });
      case Form::letrec:
      case Form::local: return list(keyword, [&] { letrec(term); });
      case Form::program: return each(each_of(term.first()));
      case Form::label:
      case Form::label_use: return snapshot(term);
      case Form::quasi_pair:
      case Form::quasi_splice: return data(term);
      // Only a message about a slip shows one of these by itself.
      case Form::item: return each(each_of(term));
      case Form::clause: return square_list([&] { each(term.children()); });
    }
  }

  // (x y)   (x . rest)   rest   and in a definition, (f x y). It gives the body.
  Term parameters(const Term& procedure, const Term& defined) {
    const Binders binders = binders_of(procedure.first());
    const bool has_rest = procedure.is(Form::variadic);
    if (has_rest && binders.parameters.size() == 1 && !defined) {
      name(binders.parameters[0]);
      return binders.body;
    }
    list("", [&] {
      if (defined) name(defined);
      for (const Term& parameter : binders.parameters) {
        if (has_rest && &parameter == &binders.parameters.back()) put(glyph::dot);
        name(parameter);
      }
    });
    return binders.body;
  }

  void definition(const Term& term) {
    if (term.first().is_procedure() && !has_name(term.first()))
      return body(parameters(term.first(), term.second()));
    name(term.second());
    put(term.first());
  }

  /// Several expressions and definitions need no `begin` here.
  void body(const Term& term) {
    const Term expressions = term.is(Form::block) && !has_name(term) ? binders_of(term.first()).body : term;
    expressions.is(Form::sequence) && !has_name(expressions) ? chain(expressions) : put(expressions);
  }

  void chain(const Term& term) {
    const Term* rest = &term;
    do {
      put(rest->first());
      rest = &rest->second();
    } while (rest->is(term.form()) && !has_name(*rest));
    put(*rest);
  }

  void bindings(Terms names, Terms values, Terms steps = {}) {
    for (std::size_t index = 0; index < names.size(); ++index) {
      square_list([&] {
        name(names[index]);
        put(values[index]);
        if (!steps.empty()) put(steps[index]);
      });
    }
  }

  void let(Term term) {
    list("", [&] {
      for (bool goes_on = true; goes_on;) {
        const std::vector<Term> parts = parts_of(term);
        const Binders binders = binders_of(parts[0]);
        bindings(binders.parameters, Terms(parts).subspan(1));
        goes_on = term.is(Form::let_star) && binders.body.is(Form::let_star) && !has_name(binders.body);
        term = binders.body;
      }
    });
    body(term);
  }

  void loop(const Term& term) {
    const std::vector<Term> parts = parts_of(term);
    const Terms starts = Terms(parts).subspan(1);
    const Binders binders = binders_of(parts[0].body().first());
    if (term.is(Form::named_let)) {
      name(parts[0]);
      list("", [&] { bindings(binders.parameters, starts); });
      return body(binders.body);
    }
    const Term& round = binders.body;
    const std::vector<Term> commands = sequence_of(round.third());
    const std::vector<Term> again = parts_of(commands.back());
    list("", [&] { bindings(binders.parameters, starts, Terms(again).subspan(1)); });
    list("", [&] {
      put(round.first());
      if (!round.second().is(Kind::unit)) each(sequence_of(round.second()));
    });
    each(Terms(commands).first(commands.size() - 1));
  }

  void letrec(const Term& term) {
    const Binders binders = binders_of(term.first());
    std::vector<Term> definitions;
    const Term* rest = &binders.body;
    for (; definitions.size() < binders.parameters.size(); rest = &rest->second())
      definitions.push_back(rest->first());
    if (term.is(Form::local)) {
      square_list([&] { each(definitions); });
    } else {
      for (Term& definition : definitions) definition = Term(definition.first());
      list("", [&] { bindings(binders.parameters, definitions); });
    }
    body(*rest);
  }

  void cond(const Term& term) {
    const Term* clause = &term;
    do {
      square_list([&] {
        put(clause->first());
        if (clause->is(Form::cond)) body(clause->second());
        if (!clause->is(Form::cond_arrow)) return;
        put(Role::word, "=>");
        put(clause->second());
      });
      if (clause->children().size() < (clause->is(Form::cond_test) ? 2U : 3U)) return;
      clause = &clause->body();
    } while (is_cond(*clause) && !has_name(*clause));
    square_list([&] {
      put(Role::word, "else");
      body(*clause);
    });
  }

  void selection(const Term& term) {
    put(term.first());
    for (const Term& clause : each_of(term.second())) {
      square_list([&] {
        clause.first().is(Kind::boolean) ? put(Role::word, "else") : data(clause.first());
        body(clause.second());
      });
    }
  }

  // cont(P), or as the course writes it in a chain of reductions, (λ↑ (v) (+ 1 v))
  void continuation(const Term& stack) {
    if (notation_.continuations == Continuations::as_stacks) {
      put(Role::word, "cont");
      items_.insert(items_.end(), {symbol(glyph::open_paren), Subterm{stack}, symbol(glyph::close_paren)});
      return;
    }
    form(escape_of(stack));
  }

  // Data.

  /// Whether a plain quote will do. A quasiquote is never wrong, so this gives up on long data.
  [[nodiscard]] bool is_plain_data(const Term& term) const {
    constexpr std::size_t most_examined = 4000;
    std::vector<const Term*> waiting{&term};
    for (std::size_t examined = 0; !waiting.empty(); ++examined) {
      const Term& part = *waiting.back();
      waiting.pop_back();
      if (examined == most_examined || (examined > 0 && has_name(part))) return false;
      if (!part.is(Op::cons) && !is_plain_atom(part)) return false;
      for (const Term& half : part.children()) waiting.push_back(&half);
    }
    return true;
  }

  // (1 a ,e ,@e . 2)
  void data(const Term& pairs) {
    list("", [&] {
      Term rest = pairs;
      for (bool is_first = true; (rest.is(Op::cons) || is_quasi(rest)) && (is_first || !has_name(rest));
           is_first = false) {
        const std::vector<Term> parts =
            is_quasi(rest) ? parts_of(rest) : std::vector<Term>{{}, rest.first(), rest.second()};
        if (rest.is(Form::quasi_splice)) prefix(glyph::splice);
        rest.is(Form::quasi_splice) ? put(parts[1]) : element(parts[1]);
        rest = parts[2];
      }
      if (rest.is(Kind::nil)) return;
      put(glyph::dot);
      element(rest);
    });
  }

  void element(const Term& term) {
    const bool is_data = (is_plain_atom(term) || term.is(Op::cons) || is_quasi(term)) && !has_name(term);
    if (!is_data) prefix(glyph::unquote);
    put(term, {.in_data = is_data});
  }

  void atom(const Term& term) {
    if (term.is(Kind::nil)) return list("", [] {});
    const Role role =
        term.is(Kind::integer) ? Role::number : (term.is(Kind::boolean) ? Role::word : Role::text);
    put(role, text_of_atom(term, Style::write));
  }

  /// Only a message shows one.
  void snapshot(const Term& term) {
    constexpr std::size_t enough_for_a_message = 400;
    put(Role::text, show_value(term, enough_for_a_message, Language::scheme));
  }

  /// Of a variable, a parameter, a built-in or a cell.
  void name(const Term& term) {
    if (term.is(Kind::cell)) {
      put(Role::variable, term.first().text());
      items_.emplace_back(Piece{Role::address, &glyph::subscript, std::to_string(term.address())});
    } else if (term.name().text().starts_with("#<")) {
      put(Role::text, term.name().text());
    } else if (term.name().text() == glyph::ellipsis.unicode) {
      put(glyph::ellipsis);
    } else {
      put(primitive_named(term.name()) == nullptr ? Role::variable : Role::word,
          text_of_atom(Term::symbol(std::string(term.name().text())), Style::write));
    }
  }

  // Pieces.

  [[nodiscard]] bool has_name(const Term& term) const {
    return options_.abbreviation_of && options_.abbreviation_of(term) != nullptr;
  }

  static Item symbol(const Glyph& glyph) { return Piece{Role::symbol, &glyph}; }

  void add(Item item) {
    if (std::exchange(needs_space_, true)) items_.push_back(symbol(glyph::space));
    items_.push_back(std::move(item));
  }
  void put(const Glyph& glyph) { add(symbol(glyph)); }
  void put(Role role, std::string_view text) { add(Piece{role, nullptr, std::string(text)}); }
  void put(const Term& term, Surroundings around = {}) { add(Subterm{term, around}); }
  void each(Terms terms) {
    for (const Term& term : terms) put(term);
  }
  void prefix(const Glyph& glyph) {
    put(glyph);
    needs_space_ = false;
  }
  void close(const Glyph& glyph) {
    needs_space_ = false;
    put(glyph);
  }

  void list(std::string_view keyword, const std::function<void()>& elements) {
    prefix(glyph::open_paren);
    if (!keyword.empty()) put(Role::word, keyword);
    elements();
    close(glyph::close_paren);
  }
  void square_list(const std::function<void()>& elements) {
    prefix(glyph::open_bracket);
    elements();
    close(glyph::close_bracket);
  }

  const Notation& notation_;
  const PrintOptions& options_;
  std::vector<Item>& items_;
  bool needs_space_ = false;
};

}  // namespace

bool lay_out(const Subterm& subterm, const Notation& notation, const PrintOptions& options,
             std::vector<Item>& items) {
  return SchemeLayout(notation, options, items).term(subterm.term, subterm.around.in_data);
}

}  // namespace kmachine::scheme
