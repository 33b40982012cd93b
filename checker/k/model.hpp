#pragma once

#include "checker/machine_model.hpp"

namespace kmachine::check {

/// The K machine, with the liberties that homework takes with it: both conventions for results, strings as
/// values, exceptions that have names, and a function of several parameters that is called on a tuple.
class KModel final : public MachineModel {
 public:
  explicit KModel(const Semantics& semantics = {}, std::vector<std::string_view> exceptions = {})
      : semantics_(semantics), exceptions_(std::move(exceptions)) {}

  [[nodiscard]] std::vector<Reading> read(const Tokens& tokens, const ReadOptions& options) const override;
  [[nodiscard]] Successors successors(const State& state) const override;
  [[nodiscard]] Parts parts(const WrittenState& state) const override;
  [[nodiscard]] bool is_final(const State& state) const override;
  [[nodiscard]] Message why(const State& before, Rule rule, const State& after,
                            const Quoter& quoted) const override;
  [[nodiscard]] bool is_spelt_by(const Term& part, Words words, const Glossary& glossary) const override;

 private:
  [[nodiscard]] bool is_for_another_exception(const Term& handler, const Term& raised) const;

  Semantics semantics_;
  std::vector<std::string_view> exceptions_;
};

/// The ways to take a state that has been parsed, the likeliest first.
std::vector<Reading> readings_of_state(const WrittenState& state);

/// A value of the machine, or a string.
bool counts_as_a_value(const Term& term);

/// `step`, for a state that a student wrote and that may have no meaning.
std::optional<Step> step_if_possible(const State& state, const Semantics& semantics);

/// Whether the next rule would need the top frame, and that is no frame of the machine. `step` must not be
/// given such a state.
bool meets_a_false_frame(const State& state);

}  // namespace kmachine::check
