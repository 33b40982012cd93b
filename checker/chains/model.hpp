#pragma once

#include "checker/machine_model.hpp"

namespace kmachine::check {

/// What all chains share. A state is a whole term: it has an empty stack, and is always evaluating.
class ChainModel : public MachineModel {
 public:
  [[nodiscard]] std::vector<Reading> read(const Tokens& tokens, const ReadOptions& options) const final;
  [[nodiscard]] Term read_part(const Tokens& tokens, Part part, const ReadOptions& options) const final;
  [[nodiscard]] Parts parts(const WrittenState& state) const override;
  [[nodiscard]] LineForm line_form() const final { return LineForm::term; }
  [[nodiscard]] bool reduces_in_any_order() const final { return true; }
  [[nodiscard]] bool may_name_a_part(std::string_view word) const final;
  /// Beside a chain, people name the rules of their own course.
  [[nodiscard]] std::optional<Rule> rule_called(std::string_view /*name*/) const final {
    return std::nullopt;
  }
  [[nodiscard]] Message another_notation() const final;

 protected:
  /// The terms that a text can mean, the likeliest first. Throws a `Failure`, with a place in the text, if
  /// there is none. Names stay variables, and a `Kind::substitution` is carried out later.
  [[nodiscard]] virtual std::vector<Term> terms_in(std::string_view text,
                                                   const ReadOptions& options) const = 0;

 private:
  [[nodiscard]] std::vector<Term> terms_of(std::span<const k::Token> tokens,
                                           const ReadOptions& options) const;
  [[nodiscard]] Term store_in(std::span<const k::Token> tokens, const ReadOptions& options) const;
};

}  // namespace kmachine::check
