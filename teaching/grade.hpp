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
  Message arithmetic = {};                               ///< what `max_score` was multiplied by
  double in_doubt = 0;        ///< the points that a person may add to `score` after a review
  bool is_for_rules = false;  ///< it is for the frames and the rules, and has no derivation

  [[nodiscard]] double score_at_most() const { return score + in_doubt; }
};

/// Like a report, it is all text and numbers.
struct Submission {
  check::FileReport report;
  std::vector<Mark> marks = {};
  std::vector<Message> shortfalls = {};  ///< of the whole
  std::vector<Message> notes = {};
  std::string bytes = {};  ///< as handed in, or the `source` of a document
  Scoring scoring = Scoring::by_steps;

  [[nodiscard]] double score() const;
  [[nodiscard]] double max_score() const;
  /// The score if all that is in doubt turns out to be right.
  [[nodiscard]] double score_at_most() const;
  /// An exercise that was not handed in is `incorrect`.
  [[nodiscard]] check::Verdict verdict(const Mark& mark) const;
  /// No error, no doubt, and all that was asked for. In version 1, steps that were left out may still have
  /// cost something.
  [[nodiscard]] bool passes(const Mark& mark) const;
  [[nodiscard]] bool passes() const;
};

/// The steps that count for a derivation, out of `steps_required`: those verified, less one for each error or
/// doubt elsewhere, as in a definition.
std::uint64_t steps_earned(const check::Derivation& derivation);

/// With no assignment, each derivation is worth a point.
Submission grade(const std::string& path, std::string bytes, check::CheckOptions options,
                 const std::optional<Assignment>& assignment);
Submission grade_document(const std::string& path, const documents::Document& document,
                          check::CheckOptions options, const std::optional<Assignment>& assignment);
Submission grade_unread(const std::string& path, const Failure& failure,
                        const std::optional<Assignment>& assignment);

}  // namespace kmachine::teach
