#pragma once

#include <functional>
#include <map>
#include <optional>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "syntax/k/cursor.hpp"
#include "syntax/k/lexer.hpp"
#include "syntax/k/reader.hpp"
#include "syntax/nesting.hpp"
#include "syntax/sugar.hpp"

namespace kmachine::k {

/// What a second reading of a program takes from other languages.
struct Borrowing {
  bool forms = false;   ///< `callcc f`, `throw k v`, `if(c; a; b)` …
  bool tuples = false;  ///< `(a, b)` is one parameter, a pair, and not two
};

/// The one grammar of K, for programs and for derivations. Each function is named for its production and
/// states it. It recurses only into brackets and the middles of forms: whatever ends in an expression (an
/// infix operator, `let … in`, `else`) waits on a list as a `Pending`, so chains have no length limit.
class Parser {
 public:
  Parser(std::span<const Token> tokens, Dialect dialect, const ReadOptions& options = {},
         Borrowing borrowing = {})
      : cursor_(tokens),
        dialect_(dialect == Dialect::program ? dialect : Dialect::derivation),
        has_environments_(dialect == Dialect::states_of_cek),
        options_(options),
        borrowing_(borrowing) {}

  Term whole_expression();
  Program whole_entry(const std::vector<Symbol>& defined);
  Term whole_stack();
  Term whole_store();
  Term whole_environment();
  WrittenState whole_state();
  [[nodiscard]] const std::vector<Diagnostic>& warnings() const { return warnings_; }

  [[nodiscard]] std::vector<Identifier> identifiers() const;
  [[nodiscard]] bool has_read_a_pair() const { return has_read_a_pair_ || operator_uses_.contains("pair"); }

 private:
  /// A form that lacks only its last operand.
  struct Pending {
    std::function<Term(Term last, Span whole)> complete;
    Precedence precedence = Precedence::open;
    std::vector<Symbol> binds = {};  ///< in the last operand
    bool takes_end = false;
    std::uint32_t begin = 0;
  };

  /// What ends an expression, besides a token that cannot continue it.
  struct Stops {
    bool next_binding = false;  ///< `; y =`, in the bindings of a `let`
    bool to = false;            ///< in `throw e to k`
    bool next_frame = false;    ///< `;`, in a stack or between operands
  };

  struct Infix {
    Precedence precedence;
    Fixity fixity;
  };

  enum class Reach : std::uint8_t { far, one_form };
  enum class Arrows : std::uint8_t { all, only_before_a_type };

  [[nodiscard]] NestingLevel deeper() { return {depth_, cursor_.previous().span}; }

  // expressions.cpp: operators and application
  Term expression(Stops stops, Reach reach = Reach::far);
  Term expression() { return expression(Stops{}); }
  Term complete_last(std::vector<Pending>& pending, Term operand, std::uint32_t& begin);
  [[nodiscard]] std::optional<Infix> infix_here(Stops stops) const;
  [[nodiscard]] std::optional<Op> infix_operator(const Token& token) const;
  void push_infix(std::vector<Pending>& pending, Infix infix, Term left, std::uint32_t begin);
  std::optional<Pending> prefix_operator();
  Term application(Stops stops);
  Term applied(Term function, std::uint32_t begin, Stops stops);
  Term operator_application(Op op, Stops stops);
  [[nodiscard]] bool starts_argument(std::size_t ahead, Stops stops) const;
  Term argument(Stops stops);

  // atoms.cpp: literals, brackets and abstract syntax
  Term atom();
  Term primary();
  Term word();
  Term number(const Token& first);
  Term tagged_literal();
  Term parenthesised();
  Term list();
  Term operand(Stops stops);
  Term operand() { return operand(Stops{}); }
  Term call(Op op);
  Term abstract_form();
  Term abstract_binder();
  Term scoped_operand(Parameter& parameter, const Form& form);
  [[nodiscard]] bool at_abstract_form() const;
  [[nodiscard]] bool at_call(Op op) const;

  // forms.cpp: concrete forms that end in an expression
  [[nodiscard]] bool at_open_form() const;
  Pending open_form();
  Pending function_form();
  Pending named_function(const Form& form);
  Pending fix_form();
  Pending letcc_form();
  Pending if_form();
  Pending try_form();
  Pending handle_form();
  Pending throw_form();
  Pending match_form();
  std::optional<sugar::ConsPattern> list_pattern(const Form& form);

  // bindings.cpp: `let`, parameters and scope
  Pending let_form();
  Pending let_bindings(Form& form);
  sugar::Binding binding(const Form& form);
  sugar::Binding self_aware_binding(const Form& form);
  [[nodiscard]] std::vector<Token> names_of_bindings() const;
  [[nodiscard]] bool at_binding(std::size_t ahead) const;
  Symbol bound_name(const Form& form);
  Symbol note(const Token& name, Identifier::Role role);
  Parameter parameter(const Form& form, Arrows arrows = Arrows::all);
  std::vector<Parameter> parameters(const Form& form);
  void bind(const std::vector<Symbol>& names);
  void unbind(const std::vector<Symbol>& names);
  [[nodiscard]] bool is_bound(std::string_view name) const;
  [[nodiscard]] bool is_shadowed(const Token& word, std::size_t arity) const;
  [[nodiscard]] bool is_built_in(const Token& token, std::string_view word) const;
  [[nodiscard]] std::optional<Op> operator_word(const Token& token) const;

  // borrowed.cpp: the forms of Harper's book and of ML
  [[nodiscard]] bool at_call_with_semicolon(Op op) const;
  [[nodiscard]] bool separates_with_semicolons() const;
  void expect_separator(Stops stops, const Form& form);
  Annotation type_argument();
  [[nodiscard]] std::size_t after_type_argument() const;
  [[nodiscard]] bool at_borrowed_form() const;
  Term borrowed_form();
  std::vector<Parameter> parameter_list(const Form& form);
  [[nodiscard]] std::vector<Symbol> names_of(const std::vector<Parameter>& parameters) const;
  [[nodiscard]] Term function_of(const std::vector<Parameter>& parameters, Term body, Span span) const;
  sugar::Binding declared_function(const Form& form);

  // types.cpp
  Annotation type(Arrows arrows = Arrows::all);
  Annotation product_type();
  Annotation simple_type();
  Annotation annotation(Arrows arrows = Arrows::all);

  // states.cpp: the derivation dialect
  Term stack();
  Term stack_element();
  Term nameless_frame();
  Term store();
  Term environment();
  Term environment_of_frame();
  Term closure();
  Term continuation();
  Term location();
  Term substitutions(Term term, std::uint32_t begin);
  [[nodiscard]] bool at_hole() const;
  [[nodiscard]] bool at_hole_among_operators() const;
  [[nodiscard]] bool at_substitution(std::size_t ahead) const;

  Cursor cursor_;
  Dialect dialect_;
  bool has_environments_;
  ReadOptions options_;
  Borrowing borrowing_;
  bool has_read_a_pair_ = false;
  std::unordered_map<Symbol, std::vector<Parameter>> tuples_;  // the parts of each parameter that is one
  std::size_t depth_ = 0;
  std::unordered_map<Symbol, std::size_t> binders_in_scope_;
  std::vector<Diagnostic> warnings_;
  std::map<std::uint32_t, Identifier> identifiers_;  // by place, since some text is read twice

  // To tell whether `let sum n = … sum (n - 1)` calls itself or the operator of that name.
  struct OperatorUses {
    std::size_t all = 0;
    std::size_t short_of_operands = 0;
  };
  std::unordered_map<std::string_view, OperatorUses> operator_uses_;
  std::unordered_set<std::size_t> recursive_bindings_;  // by position
};

/// `T1 -> … -> result`, with `_` for each parameter that has no type; null if there is no `result`.
Annotation function_type(const std::vector<Parameter>& parameters, Annotation result);

inline std::vector<Symbol> names_of(const std::vector<Parameter>& parameters) {
  std::vector<Symbol> names;
  names.reserve(parameters.size());
  for (const Parameter& parameter : parameters) names.push_back(parameter.name);
  return names;
}

}  // namespace kmachine::k
