#pragma once

#include "checker/check.hpp"
#include "teaching/assignment.hpp"

namespace kmachine::teach {

/// One exercise of a sheet.
struct Mark {
  Message name;
  double score = 0;
  double max_score = 1;
  std::optional<std::size_t> derivation = std::nullopt;  ///< an index into the report's
  std::vector<Message> shortfalls = {};                  ///< of its program; slips are in the report
};

/// Like a report, it is all text and numbers.
struct Submission {
  check::FileReport report;
  std::vector<Mark> marks = {};
  std::vector<Message> shortfalls = {};  ///< of the whole
  std::vector<Message> notes = {};
  std::string bytes = {};  ///< as handed in

  [[nodiscard]] double score() const;
  [[nodiscard]] double max_score() const;
  /// No error, and all that was asked for. Steps that were left out may still have cost something.
  [[nodiscard]] bool passes(const Mark& mark) const;
  [[nodiscard]] bool passes() const;
};

/// The steps that count for a derivation, out of `steps_required`: those written, less one for each error.
std::uint64_t steps_earned(const check::Derivation& derivation);

/// With no assignment, each derivation is worth a point.
Submission grade(const std::string& path, std::string bytes, check::CheckOptions options,
                 const std::optional<Assignment>& assignment);
Submission grade_unread(const std::string& path, const Failure& failure,
                        const std::optional<Assignment>& assignment);

}  // namespace kmachine::teach
