#include <algorithm>
#include <unordered_map>

#include "syntax/constructors/translation.hpp"
#include "syntax/cps/converter.hpp"
#include "syntax/cps/cps.hpp"
#include "syntax/cps/messages.hpp"
#include "syntax/free_uses.hpp"
#include "syntax/print/text.hpp"
#include "syntax/scheme/builtins.hpp"
#include "syntax/scheme/keywords.hpp"
#include "syntax/scheme/reader.hpp"
#include "syntax/scope.hpp"
#include "text/words.hpp"

namespace kmachine::cps {
namespace {

/// The library's commonest procedures that take procedures, for one list. They are converted with the
/// program.
constexpr std::string_view plain_library = R"(
(define (map f l) (if (null? l) '() (cons (f (car l)) (map f (cdr l)))))
(define (for-each f l) (unless (null? l) (f (car l)) (for-each f (cdr l))))
(define (filter keep? l)
  (cond [(null? l) '()] [(keep? (car l)) (cons (car l) (filter keep? (cdr l)))] [else (filter keep? (cdr l))]))
(define (andmap f l) (cond [(null? l) #t] [(null? (cdr l)) (f (car l))] [else (and (f (car l)) (andmap f (cdr l)))]))
(define (ormap f l) (if (null? l) #f (or (f (car l)) (ormap f (cdr l)))))
(define (foldl f result l) (if (null? l) result (foldl f (f (car l) result) (cdr l))))
(define (foldr f result l) (if (null? l) result (f (car l) (foldr f result (cdr l)))))
(define (fold-left f result l) (if (null? l) result (fold-left f (f result (car l)) (cdr l))))
(define (fold-right f result l) (if (null? l) result (f (car l) (fold-right f result (cdr l)))))
(define (build-list n f) (let loop ([i 0]) (if (= i n) '() (cons (f i) (loop (+ i 1))))))
)";

/// The others. They would call a converted procedure without its continuation.
constexpr std::string_view higher_order =
    "memf memp findf find filter-not remp count for-all exists append-map filter-map sort list-sort const "
    "negate compose";
/// These take a procedure only as a third operand.
constexpr std::string_view with_optional_test = "member assoc remove";

/// Rewrites each definition of a top-level form, which may be inside `begin`s.
Term with_definitions(const Term& form, const std::function<Term(const Term&)>& change) {
  return rewrite(form, [&](const Term& part, const Term&, std::size_t) {
    return part.is(Form::sequence) ? Rewrite::inside(part)
                                   : Rewrite::done(is_definition(part) ? change(part) : part);
  });
}

class SchemeProgram {
 public:
  explicit SchemeProgram(const Term& program)
      : taken_(names_in(program)), forms_(scheme::each_of(program.first())) {
    for (const Term& definition : scheme::each_of(scheme::read_program(plain_library).term.first()))
      library_.emplace(definition.second().name(), definition);
    learn_definitions();
    for (Term& form : forms_) form = resolved(form, defined_);
  }

  /// A `Form::program`.
  Term converted() && {
    Terms all = helpers_;
    all.insert(all.end(), forms_.begin(), forms_.end());
    Facts facts = facts_of(scheme::items(all));
    facts.unsteady.insert(unbound_.begin(), unbound_.end());
    captures_ = facts.captures;
    Converter converter(std::move(facts));
    for (const Term& form : all) add(form, converter);
    return Term::form(Form::program, {scheme::items(output_)});
  }

 private:
  void learn_definitions() {
    for (const Term& form : forms_) {
      if (is_definition(form) && form.first().is_procedure() && !reached_.contains(form.second().name())) {
        procedures_[form.second().name()] = form.first();
      } else {
        reach(is_definition(form) ? form.first() : form);
      }
      with_definitions(form, [&](const Term& definition) {
        const Term& target = definition.second();
        if (defined_.insert(target.name()).second && reached_.contains(target.name()) &&
            scheme::built_in_value(target.name(), {}))
          refuse(quote(target.name().text()), target.span(), say::cps_needs_one_meaning());
        return definition;
      });
      if (form.is(Form::constant)) wrappers_.emplace(rename(form.second().name()), form.second());
    }
  }

  /// Notes the names that running this code may use.
  void reach(const Term& code) {
    for (Terms waiting{code}; !waiting.empty();) {
      const Names names = waiting.back().free_variables().members();
      waiting.pop_back();
      for (const Symbol name : names) {
        if (reached_.insert(name).second && procedures_.contains(name))
          waiting.push_back(procedures_.at(name));
      }
    }
  }

  Symbol rename(Symbol name) { return renamed_[name] = take_name(std::string(name.text()) + "/k", taken_); }

  /// Each free name becomes `f/k` or a `Kind::builtin`, or stays.
  Term resolved(Term form, const std::unordered_set<Symbol>& own) {
    for (const Symbol name : form.free_variables().members()) {
      if (own.contains(name)) {
        if (renamed_.contains(name)) form = rename_free_uses(form, name, renamed_.at(name));
      } else if (const Term value = scheme::built_in_value(name, {}); !value) {
        unbound_.insert(name);
      } else if (value.is(Kind::builtin)) {
        form = replace_free_uses(form, name, [&](const Term& use, const Term& parent, std::size_t index) {
          return built_in(use, parent, index);
        });
      }
    }
    return form;
  }

  Term built_in(const Term& use, const Term& parent, std::size_t index) {
    const Symbol name = use.name();
    const auto refuse_it = [&](Message help) { refuse(quote(name.text()), use.span(), std::move(help)); };
    const bool is_called = parent && parent.is(Form::call) && index == 0;
    const std::size_t operands = is_called ? scheme::parts_of(parent).size() - 1 : 0;
    if (parent && parent.is(Form::assignment) && index == 1) refuse_it(say::cps_needs_one_meaning());
    if (name.text() == "dynamic-wind") refuse_it(say::cps_has_no_winds());
    if (is_among(name.text(), higher_order) || (is_among(name.text(), with_optional_test) && operands > 2))
      refuse_it(say::define_it_yourself());
    const auto helper = library_.find(name);
    if (helper == library_.end()) return Term::builtin(name, use.span());

    const Term& definition = helper->second;
    if (operands > scheme::binders_of(definition.first().first()).parameters.size())
      refuse_it(say::define_it_yourself());
    if (!renamed_.contains(name)) {
      rename(name);
      helpers_.push_back(resolved(definition, {name}));
    }
    return Term::variable(renamed_.at(name), use.span());
  }

  void add(const Term& form, Converter& converter) {
    if (is_definition(form) && (!captures_ || converter.is_simple(form.first()))) {
      output_.push_back(form.with_child(0, converter.converted(form.first())));
      made_.insert(form.second().name());
      if (const auto wrapper = wrappers_.find(form.second().name()); wrapper != wrappers_.end())
        output_.push_back(form.with_children({wrapper_of(form.first(), wrapper->first), wrapper->second}));
      return;
    }
    // A definition cannot stand inside a continuation, so it is made first and assigned there.
    const Term expression = with_definitions(form, [&](const Term& definition) {
      if (made_.insert(definition.second().name()).second)
        output_.push_back(definition.with_child(0, Term::unit()));
      return Term::form(Form::assignment, {definition.first(), definition.second()});
    });
    output_.push_back(converter.converted(expression));
  }

  std::unordered_set<Symbol> taken_;
  Terms forms_;
  std::unordered_map<Symbol, Term> library_;
  Terms helpers_;  ///< those of the library that the program uses
  std::unordered_set<Symbol> defined_;
  std::unordered_set<Symbol> reached_;
  std::unordered_map<Symbol, Term> procedures_;  ///< that were defined before anything reached them
  std::unordered_set<Symbol> unbound_;
  std::unordered_map<Symbol, Symbol> renamed_;  ///< `f` to `f/k`
  std::unordered_map<Symbol, Term> wrappers_;   ///< `f/k` to the variable `f`
  bool captures_ = false;
  Terms output_;
  std::unordered_set<Symbol> made_;  ///< the names that the output has defined so far
};

}  // namespace

std::string of_scheme(const Program& program) {
  const Term converted = SchemeProgram(program.term).converted();
  const Notation notation{.idiom = program.idiom};
  if (notation.has_constructors())
    return to_text(constructors::translated(converted.first().first(), program.idiom), notation) + "\n";

  std::unordered_set<std::string_view> needed{"else", "=>"};
  for_each_subterm(converted, [&](const Term& part) {
    if (part.is(Kind::builtin) || part.is(Kind::unit))
      needed.insert(part.is(Kind::unit) ? "void" : part.name().text());
    return Walk::into;
  });
  const auto is_needed = [&](std::string_view name) {
    return needed.contains(name) || scheme::keyword_named(name) != nullptr;
  };
  std::string text;
  for (const Term& form : scheme::each_of(without_hiding(converted, is_needed).first())) {
    Pieces pieces = print(form, notation).pieces;
    for (Piece& piece : pieces) {
      if (piece.role == Piece::Role::word && piece.text == "lambda") piece.text = "λ";
    }
    text += to_text(pieces, notation.charset) + "\n";
  }
  return text;
}

}  // namespace kmachine::cps
