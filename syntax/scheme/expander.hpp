#pragma once

#include <functional>
#include <span>
#include <unordered_map>

#include "syntax/scheme/data.hpp"
#include "syntax/scheme/keywords.hpp"

namespace kmachine::scheme {

/// Data to terms. It knows which names are in scope, since any of them may hide a keyword.
class Expander {
 public:
  Expander(Origin origin, std::span<const Symbol> defined);

  /// The terms of the top-level forms.
  std::vector<Term> program(std::span<const Term> forms);
  /// The names that those define, in order.
  [[nodiscard]] const std::vector<Symbol>& defined() const { return defined_; }
  /// The value in one of the library's definitions.
  Term library_value(const Term& datum) { return definition(written(datum)).first(); }

 private:
  using Terms = std::span<const Term>;

  /// A form that starts with a keyword, taken apart.
  struct Written {
    const KeywordRow* row;
    Term word;
    std::vector<Term> rest;
    Span span;

    [[noreturn]] void refuse(Span place) const;
    /// Throws unless the datum is a list with no dot, of so many elements.
    [[nodiscard]] std::vector<Term> list(const Term& datum, std::size_t least = 0,
                                         std::size_t most = SIZE_MAX) const;
    [[nodiscard]] Terms from(std::size_t first) const { return Terms(rest).subspan(first); }
  };

  struct Use {
    bool is_assigned = false;
  };

  // expander.cpp: expressions.
  Term expression(const Term& datum);
  Term special_form(const Written& form);
  [[nodiscard]] Term variable(const Term& symbol) const;
  std::vector<Term> expressions(Terms data);
  Term assignment(const Written& form);
  Term cond(const Written& form);
  Term selection(const Written& form);
  Term quasiquoted(const Term& datum, std::size_t level);
  [[nodiscard]] const KeywordRow* keyword_of(const Term& datum) const;
  [[nodiscard]] bool starts_with(const Term& datum, Keyword keyword) const;
  [[nodiscard]] bool is_word(const Term& datum, std::string_view word) const;
  [[nodiscard]] Written written(const Term& datum) const;
  static Term chain(Form form, Terms terms, Span span);

  // bindings.cpp: the forms that bind names.
  Term procedure(const Written& form, const Term& parameters, const std::function<Term()>& read_body);
  Term let(const Written& form);
  Term let_star(const Written& form);
  Term letrec(const Written& form);
  Term local(const Written& form);
  Term do_loop(const Written& form);
  Term body(Terms data, Span span);
  Term definition(const Written& form);
  Term curried(const Written& form, Terms heads);
  Term top_level_form(const Term& datum);
  void flatten(Terms data, std::vector<Term>& flat) const;
  [[nodiscard]] Term name_defined_by(const Term& datum) const;
  Term block(Form form, Terms names, std::vector<Term> terms, Span span);
  void enter(const Written* form, Terms names);
  /// `x….e`, which ends the scope of the names.
  Term leave(Terms names, Term body);
  [[nodiscard]] Term marked_constant(const Term& term) const;

  Origin origin_;
  /// For each name, its bindings, innermost last. A top-level name has the first.
  std::unordered_map<Symbol, std::vector<Use>> scopes_;
  std::vector<Symbol> defined_;
};

}  // namespace kmachine::scheme
