#pragma once

#include <memory>

#include "checker/custom/reader.hpp"
#include "checker/outline/outline.hpp"

namespace kmachine::check {

/// The machine that a file describes. A whole state is one term, which is the focus of a `State`.
class FileModel final : public MachineModel {
 public:
  /// The vocabulary must outlive the model.
  FileModel(std::shared_ptr<const custom::MachineFile> file, const Vocabulary& vocabulary,
            std::size_t integer_bits);

  [[nodiscard]] std::vector<Reading> read(const Tokens& tokens, const ReadOptions& options) const override;
  [[nodiscard]] Successors successors(const State& state) const override;
  [[nodiscard]] Parts parts(const WrittenState& state) const override {
    return {{Part::expression, state.focus}};
  }
  [[nodiscard]] bool is_final(const State& state) const override;
  [[nodiscard]] Message why(const State& before, Rule rule, const State& after,
                            const Quoter& quoted) const override;

  [[nodiscard]] LineForm line_form() const override { return LineForm::whole_state; }
  [[nodiscard]] bool has_environments() const override { return true; }
  [[nodiscard]] Term read_part(const Tokens& tokens, Part part, const ReadOptions& options) const override;
  [[nodiscard]] Part part_at(const Term& parent, std::size_t index) const override;
  [[nodiscard]] bool may_name_a_part(std::string_view word) const override {
    return reader_.is_metavariable(word);
  }
  [[nodiscard]] bool may_hold_a_run(const Term& frame) const override;
  [[nodiscard]] State start(const Term& program) const override;
  [[nodiscard]] bool can_be_a_program(const Term& term) const override;
  [[nodiscard]] Term program_in(const Term& focus) const override;
  [[nodiscard]] Outcome outcome(const State& last, const RunOptions& options) const override;
  [[nodiscard]] std::string text_of_result(const Term& value) const override;
  [[nodiscard]] std::optional<Notation> notation() const override;
  [[nodiscard]] std::optional<Rule> rule_called(std::string_view name) const override;
  [[nodiscard]] Message another_notation() const override;
  [[nodiscard]] Message unfinished(const State& last, const Quoter& quoted) const override;
  [[nodiscard]] std::optional<Symbol> missing_name(const State& last) const override;

 private:
  std::shared_ptr<const custom::MachineFile> file_;
  const Vocabulary& vocabulary_;
  std::size_t integer_bits_;
  GrammarReader reader_;
};

/// What a state shows by itself, with its names still in it.
Landmark landmark_of(const custom::MachineFile& file, const Term& state);

/// `k ▷ e`, as the file has it.
std::string text_of_form(const custom::Production& form);
/// The same for the form of the first state, in quotation marks.
std::string quoted_first_form(const custom::MachineFile& file);

}  // namespace kmachine::check
