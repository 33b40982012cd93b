#pragma once

#include "checker/rules/metavariables.hpp"
#include "checker/rules/rule_reading.hpp"
#include "checker/rules/rulebook.hpp"

namespace kmachine::check::sheet {

/// A true rule or frame laid over a written one.
struct Alignment {
  Meanings meanings = {};  ///< what was written for each of the true one's metavariables
  std::size_t faults_before = 0;
  std::size_t faults_after = 0;  ///< after the arrow
  /// One written name for two of the true ones. It is not among the faults.
  std::string_view repeated = {};
  /// The true metavariable that was given less than its range: a value for `e`, or `□` for `P`.
  std::string_view narrowed = {};
  /// The only fault is `≻ v` for `≺ v`.
  bool evaluates_again = false;

  [[nodiscard]] bool is_exact() const { return faults_before + faults_after == 0 && repeated.empty(); }
};

/// The result of a computed rule is left out: `cases.hpp` tries that.
Alignment align(const TrueRule& truth, const RuleReading& written);
Alignment align(const Term& true_frame, const Term& written);

/// The written names for the true ones, and new names where none can be used.
Meanings in_written_names(const Metavariables& true_names, const Alignment& alignment);

}  // namespace kmachine::check::sheet
