#pragma once

#include <array>
#include <string>
#include <unordered_map>
#include <unordered_set>

#include "syntax/equivalence.hpp"
#include "traces/derivation.hpp"

namespace kmachine {

/// The terms that have a name in one derivation: `e1` for an expression, `P1` for a stack, `μ1` for a store,
/// `ρ1` for an environment.
/// A name is numbered and defined when it is first printed, and never changes.
class Abbreviations {
 public:
  /// No name will be one of `variables`.
  Abbreviations(Notation notation, const std::unordered_set<Symbol>& variables, std::size_t max_state_bytes);

  [[nodiscard]] bool has(const Term& term) const { return names_.contains(term); }
  void add(const Term& term);
  /// Numbers a name at once, for those who show its definition only when asked.
  void add_numbered(const Term& term);
  [[nodiscard]] const std::string* name_of(const Term& term) const;
  [[nodiscard]] Term term_named(const std::string& name) const;
  [[nodiscard]] const std::vector<std::string>& numbered_names() const { return numbered_names_; }
  /// Of a name that has not been printed yet.
  void withdraw(const Term& term) { names_.erase(term); }
  /// At least as wide as the name that a term of this kind will get.
  [[nodiscard]] Piece widest_name_for(const Term& term) const;

  /// Whether an environment is printed in place, as on a machine file, unless it is given a name.
  [[nodiscard]] bool writes_environments() const { return notation_.idiom.grammar != nullptr; }
  /// Any other environment gets its name as soon as it is met.
  template <class Root>
  [[nodiscard]] Printed draft(const Root& root, std::size_t max_bytes) {
    const auto name_for = [this](const Term& term) {
      if (term.is_environment() && !writes_environments() && !has(term))
        add(new_environments_.emplace_back(term));
      return name_of(term);
    };
    return print(root, notation_, {name_for, std::min(max_bytes, max_state_bytes_)});
  }
  /// Those met since the last call.
  std::vector<Term> take_new_environments() { return std::exchange(new_environments_, {}); }

  /// The program's own definitions, which go before the first line.
  void open_with(std::vector<Definition> definitions) { opening_ = std::move(definitions); }
  /// Throws a `Failure` if the state is past the limit on printed size.
  Line spell(Row row);

 private:
  struct Name {
    std::string text;
    bool defined = false;
  };

  template <class Root>
  [[nodiscard]] Printed whole(const Root& root);
  [[nodiscard]] std::vector<Term> undefined_in(const Printed& printed) const;
  void define(std::vector<Term> wanted, std::vector<Definition>& definitions);
  std::string next_name_for(const Term& term);

  Notation notation_;
  std::size_t max_state_bytes_;
  std::unordered_set<std::string> taken_;
  std::unordered_map<Term, Name, ByText, ByText> names_;
  std::unordered_map<std::string, Term> numbered_;
  std::vector<std::string> numbered_names_;
  std::vector<Term> new_environments_;
  std::vector<Definition> opening_;
  std::unordered_map<std::string_view, std::size_t> last_numbers_;  // by letter
};

}  // namespace kmachine
