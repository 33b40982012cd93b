#pragma once

#include <functional>
#include <unordered_map>
#include <unordered_set>

#include "syntax/cps/forms.hpp"

// The one-pass conversion of Danvy and Filinski, on Scheme's forms. K's operations and `fix` may stand among
// them. The work that is pending is a C++ function until a call needs it as a `λ`, so no administrative redex
// is ever built.

namespace kmachine::cps {

/// What the conversion of any part must know of the whole program.
struct Facts {
  bool captures = false;
  /// Whether it prints, assigns or jumps. If not, a primitive may wait until after a call.
  bool has_effects = false;
  /// The variables that may not give the same value after a call as before it.
  std::unordered_set<Symbol> unsteady = {};
};

Facts facts_of(const Term& program);

class Converter {
 public:
  explicit Converter(Facts facts) : facts_(std::move(facts)) {}

  /// Whether evaluating it calls nothing but primitives.
  bool is_simple(const Term& term);
  /// An expression of the top level, whose continuation is the identity.
  Term converted(const Term& expression);

 private:
  /// What is to be done with a value. With neither a `name` nor a `fill`, it is the result.
  struct Context {
    std::function<Term(const Term&)> fill = {};  ///< called at most once
    Symbol parameter = {};                       ///< if `fill` wants the value bound to this name
    Term name = {};                              ///< the variable that holds the continuation
  };
  using Finish = std::function<Term(Terms)>;
  using Branches = std::function<Term(const Context&)>;

  struct Scope {
    Names names;
    Term body;
  };

  // converter.cpp: contexts, names and simple expressions.
  static Term give(const Context& context, const Term& value);
  Term reified(const Context& context);
  Term with_name(const Context& context, const Branches& use);
  Term in_turn(std::span<const Term> parts, Terms& done, const Finish& finish);
  Term in_turn(std::span<const Term> parts, const Finish& finish);
  [[nodiscard]] bool is_steady(const Term& value) const;
  Scope entered(const Term& chain, const Context& context);
  Symbol fresh(std::string_view base) { return take_name(base, taken_, next_numbers_[Symbol(base)]); }
  Symbol continuation_name(const VariableSet& avoided);
  Term direct(const Term& simple);
  Term procedure(const Term& source);
  Term as_procedure(const Term& built_in);

  // serious.cpp: one function for each kind of form that is not simple.
  Term convert(const Term& term, const Context& context);
  Term form(const Term& term, const Context& context);
  Term call(const Term& term, const Context& context);
  Term let(const Term& term, const Context& context);
  Term loop(const Term& term, const Context& context);
  Term choice(const Term& term, const Context& context);
  Term branches(const Term& term, const Term& test, const Context& context);
  Term with_test_named(const Term& term);
  Term capture(const Term& binder, const Context& context);
  Term block(const Term& term, const Context& context);

  Facts facts_;
  std::size_t depth_ = 0;
  /// The term is kept so that its identity stays its own.
  std::unordered_map<const void*, std::pair<Term, bool>> simple_;

  // Of the top-level expression in hand.
  std::unordered_set<Symbol> taken_;
  std::unordered_map<Symbol, std::size_t> next_numbers_;
  std::unordered_set<Symbol> met_;  ///< the names that pending work may use
  std::unordered_set<Symbol> continuations_;
};

/// How many of a call's first parts are built-ins that stay as they are: 1 for `(+ …)`, 2 for `(apply + …)`.
std::size_t direct_parts(const Term& call);

}  // namespace kmachine::cps
