#pragma once

#include <unordered_map>

#include "checker/reading/names.hpp"
#include "checker/report.hpp"
#include "syntax/equivalence.hpp"
#include "syntax/print/printer.hpp"

namespace kmachine::check {

/// Writes terms as the student does around one line: in their notation, with their words and their names.
class StudentNotation {
 public:
  StudentNotation(const Outline& outline, std::size_t entry, Names& names, StackTop top,
                  const Reading* reading = nullptr, const std::optional<Notation>& of_chains = std::nullopt);

  /// Leaves a name out from now on.
  void without(const Name& name);

  [[nodiscard]] std::string text(const Term& term) const;
  [[nodiscard]] std::string text(const WrittenState& state) const;
  [[nodiscard]] std::string quoted(const Term& term) const { return quote(text(term)); }
  [[nodiscard]] std::string quoted_frame(const Term& frame) const;
  [[nodiscard]] std::string quoted(Mode mode) const;
  [[nodiscard]] const Notation& notation() const { return notation_; }

  /// Both states, each with the parts marked in which it is not the other.
  [[nodiscard]] std::pair<MarkedText, MarkedText> contrast(const WrittenState& written,
                                                           const WrittenState& expected) const;

 private:
  struct Alike {
    std::size_t operator()(const Term& term) const { return term.hash(); }
    bool operator()(const Term& a, const Term& b) const { return alpha_equivalent(a, b); }
  };

  void learn_notation(const Clause& clause);
  void learn_names(const Outline& outline, std::size_t entry, Names& names, const Reading* reading);
  /// `around` has the environments that are being written out, the outermost first.
  [[nodiscard]] Pieces pieces_of(const WrittenState& state, const std::vector<Term>& around = {}) const;
  [[nodiscard]] std::string spelt_out(const Term& environment, std::vector<Term> around) const;

  Notation notation_;
  bool shows_stacks_ = true;
  std::unordered_map<Term, std::string, Alike, Alike> names_;
};

}  // namespace kmachine::check
