#include "checker/chains/dialects.hpp"

#include <algorithm>

#include "checker/messages.hpp"
#include "frames/frame.hpp"
#include "syntax/constructors/reader.hpp"
#include "syntax/k/lexer.hpp"
#include "syntax/k/parser.hpp"
#include "syntax/lisp/reader.hpp"
#include "syntax/scheme/builtins.hpp"
#include "syntax/scheme/reader.hpp"
#include "syntax/scheme/terms.hpp"
#include "syntax/substitution.hpp"
#include "syntax/traversal.hpp"
#include "text/words.hpp"

namespace kmachine::check {
namespace {

using scheme::Form;

bool is_named(const Term& term, std::string_view names) {
  return term.is(Kind::variable) && is_among(term.name().text(), names);
}

/// The number at the end of `ℓ3` or `x_3`, if the store has such an address.
std::optional<std::uint32_t> address_in(std::string_view name, const Store& store) {
  constexpr std::size_t most_digits = 8;
  const std::string_view digits = name.substr(name.find_last_not_of("0123456789") + 1);
  if (digits.empty() || digits.size() > most_digits) return std::nullopt;
  const auto address = static_cast<std::uint32_t>(std::stoul(std::string(digits)));
  return address < store.size() ? std::optional(address) : std::nullopt;
}

Term with_cells(Term term, const Store& store) {
  for (const Symbol name : term.free_variables().members()) {
    const std::optional<std::uint32_t> address = address_in(name.text(), store);
    if (!address) continue;
    const Term& key = store.key_at(*address);
    const std::string stem = key.is(Kind::cell) ? std::string(key.first().text()) + "_" : "ℓ";
    if (name.text() == stem + std::to_string(*address)) term = substitute(term, name, key);
  }
  return term;
}

/// ASCII and LaTeX have their own ways to write a location.
Term with_plain_locations(Term term) {
  for (const Symbol name : term.free_variables().members()) {
    for (const std::string_view start : {"@", "ℓ_"}) {
      if (name.text().starts_with(start))
        term = substitute(term, name,
                          Term::variable(Symbol("ℓ" + std::string(name.text().substr(start.size())))));
    }
  }
  return term;
}

Term read_k(std::string_view text, const ReadOptions& options) {
  return k::Parser(k::tokenise(text, k::Dialect::derivation), k::Dialect::derivation, options)
      .whole_expression();
}

// Lisp.

constexpr std::string_view unit_word = "⟨⟩";

Term read_lisp(std::string_view text, const ReadOptions& options) {
  std::string spelt(text);
  for (std::size_t at = spelt.find("()"); at != std::string::npos; at = spelt.find("()", at + 1)) {
    const std::string_view before = std::string_view(spelt).substr(0, at);
    if (!before.ends_with("lambda ") && !before.ends_with("λ ") && !before.ends_with('\''))
      spelt.replace(at, 2, unit_word);
  }
  const Program program = lisp::read_program(spelt, options);
  // In ASCII the hole of a continuation is written as the empty list is, so the two are read alike.
  const Term term = substitute(program.term, Symbol("□"), Term::nil());
  return with_plain_locations(substitute(term, Symbol(unit_word), Term::unit()));
}

bool may_hold_the_hole(const Term& term) {
  bool found = false;
  for_each_subterm(term, [&](const Term& part) {
    found = found || part.is(Kind::nil);
    if (found) return Walk::stop;
    return part.is(Kind::lambda) || part.is(Kind::continuation) ? Walk::past : Walk::into;
  });
  return found;
}

/// The frames around the `□` of `(cont (+ 1 □))`.
Term stack_around_hole(const Term& context) {
  Term stack = Term::empty_stack();
  for (Term rest = context; !rest.children().empty();) {
    const std::size_t index = rest.children().size() > 1 && !may_hold_the_hole(rest.first()) ? 1 : 0;
    const Term frame = rest.with_child(index, Term::hole());
    if (!Frame::is_well_formed(frame)) return {};
    stack = Term::stack(frame, stack);
    rest = Term(rest.children()[index]);
  }
  return stack;
}

Term runnable_lisp(const Term& term, const Store& store) {
  const auto enter = [](const Term& part, const Term&, std::size_t) {
    return Rewrite{part, !part.free_variables().empty()};
  };
  return rewrite(with_cells(term, store), enter, [](const Term& part) {
    if (!part.is(Op::apply)) return part;
    const Term& head = part.first();
    if (is_named(head, "print")) return Term::operation(Op::print, part.second());
    if (head.is(Op::apply) && is_named(head.first(), "begin"))
      return Term::operation(Op::sequence, head.second(), part.second());
    const Term stack = is_named(head, "cont") ? stack_around_hole(part.second()) : Term();
    return stack ? Term::continuation(stack) : part;
  });
}

// Scheme.

/// People write the value `'(1 2)` as `(list 1 2)` or `(cons 1 (cons 2 empty))` too, and take no step for it.
Term as_data(const Term& call, const VariableSet& free) {
  if (!call.is(Form::call) && !call.is(Form::quasi_pair)) return call;
  const std::vector<Term> parts = scheme::parts_of(call);
  const std::span<const Term> operands = std::span(parts).subspan(1);
  if (!std::all_of(operands.begin(), operands.end(), [](const Term& operand) { return operand.is_value(); }))
    return call;
  const bool is_built_in = parts[0].is(Kind::variable) && free.contains(parts[0].name());
  if (call.is(Form::quasi_pair) || (is_built_in && is_named(parts[0], "cons") && operands.size() == 2))
    return Term::operation(Op::cons, operands[0], operands[1], call.span());
  return is_built_in && is_named(parts[0], "list") ? scheme::list_of(operands, call.span()) : call;
}

Term read_scheme(std::string_view text, const ReadOptions& options) {
  Term term = with_plain_locations(scheme::read_line_of_a_chain(text, options));
  for (const std::string_view constant : split("empty null true false"))
    term = substitute(term, Symbol(constant), scheme::built_in_value(Symbol(constant), {}));
  const auto enter = [](const Term& part, const Term&, std::size_t) {
    return Rewrite{part, !part.free_variables().empty()};
  };
  return rewrite(term, enter, [&](const Term& part) { return as_data(part, term.free_variables()); });
}

Term runnable_scheme(const Term& written, const Store& store) {
  Term term = with_cells(written, store);
  for (const Symbol name : term.free_variables().members()) {
    const bool is_the_librarys = name.text().starts_with('%') && (scheme::primitive_named(name) != nullptr ||
                                                                  scheme::library_definition(name));
    if (is_the_librarys) term = substitute(term, name, Term::builtin(name));
  }
  return term;
}

/// Only a continuation reads back as another term, and the machine can call that one too.
Term runnable_constructors(const Term& written, const Store& /*store*/) { return written; }

}  // namespace

const Dialect& dialect_of(Language language) {
  static constexpr Dialect k{ExpressionSyntax::concrete, read_k, nullptr};
  static constexpr Dialect lisp{ExpressionSyntax::lisp, read_lisp, runnable_lisp};
  static constexpr Dialect scheme{ExpressionSyntax::scheme, read_scheme, runnable_scheme, true};
  static constexpr Dialect constructors{ExpressionSyntax::constructors, constructors::read_term,
                                        runnable_constructors, true};
  switch (language) {
    case Language::k: return k;
    case Language::lisp: return lisp;
    case Language::scheme: return scheme;
    case Language::constructors: return constructors;
    default: throw Failure::bad_input(say::no_chains_in_that_language());
  }
}

}  // namespace kmachine::check
