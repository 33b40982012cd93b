#pragma once

#include "checker/k/model.hpp"

namespace kmachine::check {

/// The CEK machine, with the liberties that homework takes with K. Its environments are always in the normal
/// form of `environments.hpp`.
class CekModel final : public MachineModel {
 public:
  explicit CekModel(const Semantics& semantics, std::vector<std::string_view> exceptions = {})
      : semantics_(semantics), control_(semantics, std::move(exceptions)) {}

  [[nodiscard]] std::vector<Reading> read(const Tokens& tokens, const ReadOptions& options) const override;
  [[nodiscard]] Term read_part(const Tokens& tokens, Part part, const ReadOptions& options) const override;
  [[nodiscard]] State start(const Term& program) const override;
  [[nodiscard]] State completed(State first) const override;
  [[nodiscard]] bool has_environments() const override { return true; }
  [[nodiscard]] Successors successors(const State& state) const override;
  [[nodiscard]] Parts parts(const WrittenState& state) const override { return control_.parts(state); }
  [[nodiscard]] bool is_final(const State& state) const override { return control_.is_final(state); }
  [[nodiscard]] Message why(const State& before, Rule rule, const State& after,
                            const Quoter& quoted) const override;
  [[nodiscard]] Message name_of_slip(const State& before, const State& expected, const WrittenState& written,
                                     const Quoter& quoted) const override;

 private:
  Semantics semantics_;
  KModel control_;
};

}  // namespace kmachine::check
