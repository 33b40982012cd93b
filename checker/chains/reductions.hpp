#pragma once

#include <unordered_set>

#include "checker/chains/dialects.hpp"
#include "checker/chains/model.hpp"
#include "checker/outline/outline.hpp"

namespace kmachine::check {

/// Chains in a language that the machine runs. A step is the machine's run up to its next contraction.
///
/// The focus of a state is the whole program as it reads back once it is printed, since that is all that a
/// line can show. The machine's own state goes along in the place of the environment, which a chain does not
/// have.
class ReductionModel final : public ChainModel {
 public:
  /// The entries show how the document writes its terms, and what it defines.
  ReductionModel(Language language, const RunOptions& options, std::span<const Entry> entries = {});

  [[nodiscard]] Successors successors(const State& state) const override;
  [[nodiscard]] Parts parts(const WrittenState& state) const override;
  [[nodiscard]] bool is_final(const State& state) const override;
  [[nodiscard]] Message why(const State& before, Rule rule, const State& after,
                            const Quoter& quoted) const override;

  [[nodiscard]] Term as_if_spelt_out(const Term& term) const override;
  [[nodiscard]] State start(const Term& program) const override;
  void note_run(const State& start) const override;
  [[nodiscard]] Outcome outcome(const State& last, const RunOptions& options) const override;
  [[nodiscard]] std::string text_of_result(const Term& value) const override;
  [[nodiscard]] std::optional<Notation> notation() const override { return notation_; }
  [[nodiscard]] Message name_of_slip(const State& before, const State& expected, const WrittenState& written,
                                     const Quoter& quoted) const override;
  [[nodiscard]] Message unfinished(const State& last, const Quoter& quoted) const override;
  [[nodiscard]] bool comes_to(const Term& part, const Term& value) const override;
  [[nodiscard]] std::optional<Symbol> missing_name(const State& last) const override;

 private:
  /// A run that has just taken its next contraction, or else has ended.
  struct Reduction {
    Run run;
    std::optional<Rule> rule = {};
    State reached = {};
  };

  [[nodiscard]] std::vector<Term> terms_in(std::string_view text, const ReadOptions& options) const override;
  [[nodiscard]] Reduction reduce(const State& state) const;
  [[nodiscard]] State shown(const State& on_machine) const;
  [[nodiscard]] State on_the_machine(const State& state) const;
  [[nodiscard]] Store after_running(const State& start) const;
  [[nodiscard]] Store with_later_definitions(Store store, const Term& program) const;

  const Dialect& dialect_;
  RunOptions options_;
  Notation notation_;
  /// The text of each procedure that the document defines, for a chain that comes before it.
  std::unordered_map<Symbol, std::string> procedures_;
  std::unordered_set<Symbol> assigned_;
  mutable Store store_;  // as the document's runs so far have left it
};

}  // namespace kmachine::check
