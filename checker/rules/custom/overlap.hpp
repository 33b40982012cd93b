#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "machine/custom/machine_file.hpp"

namespace kmachine::check::file_sheet {

/// The ways in which a term of some sort can start: constructors by their indices, and then names, integers,
/// locations and environments.
using Cases = std::set<std::size_t>;
Cases cases_of(const custom::Grammar& grammar, custom::SortId sort);

/// Where a written rule has less than any term of the sort of a true rule's metavariable.
struct Narrowing {
  std::size_t metavariable = 0;  ///< of the true rule
  custom::SortId sort = 0;
  std::string written;
  Cases cases = {};  ///< none if it is less than a whole case, as `s(z)` is
};

struct Difference {
  custom::Template written;
  custom::Template expected;
};

/// Lays a written rule over a true one. Their left sides are unified, which gives the states to which both
/// apply, and then their conditions and their right sides are compared on those states.
class Overlap {
 public:
  Overlap(const custom::Grammar& grammar, const custom::FileRule& written, const custom::FileRule& truth);
  /// A frame has none, so this is a step apart.
  void compare_right_sides();

  [[nodiscard]] const custom::FileRule& truth() const { return *truth_; }
  /// Whether some state matches both left sides.
  [[nodiscard]] bool exists() const { return before.empty(); }
  [[nodiscard]] bool agrees() const { return exists() && after.empty() && conditions_agree; }
  /// Whether the true rule's left side matches every state that the written one's does.
  [[nodiscard]] bool is_within_truth() const { return exists() && widened.empty() && !has_any_operator; }
  [[nodiscard]] bool is_a_renaming() const {
    return agrees() && is_within_truth() && narrowings.empty() && repeated.empty();
  }

  [[nodiscard]] std::string text_of(const custom::Template& part) const;
  /// The true rule, with the written one's metavariables.
  [[nodiscard]] custom::FileRule expected() const;

  std::vector<Difference> before;  ///< the arrow
  std::vector<Difference> after;
  std::size_t distance = 0;  ///< about how many symbols differ
  bool conditions_agree = true;
  std::vector<Narrowing> narrowings;
  std::string widened;            ///< a written metavariable that stands for more than the true rule allows
  std::string loose_letter;       ///< one whose letter says more than its place can hold
  std::string repeated;           ///< one that stands for two of the true rule's
  bool has_any_operator = false;  ///< where the true rule has a particular one
  bool guesses_a_sort = false;    ///< of a letter that the file does not have

 private:
  using Template = custom::Template;

  [[nodiscard]] bool is_written(std::size_t metavariable) const { return metavariable < first_true_; }
  [[nodiscard]] const Template& followed(const Template& part) const;
  [[nodiscard]] Template resolved(const Template& part) const;
  [[nodiscard]] std::optional<custom::SortId> sort_of(const Template& metavariable,
                                                      custom::SortId slot) const;
  [[nodiscard]] bool may_be(const Template& metavariable, const Template& form, custom::SortId slot) const;
  void unify(const Template& written_part, const Template& true_part, custom::SortId slot);
  bool unify_metavariables(const Template& written, const Template& truth, custom::SortId slot);
  void narrow(const Template& metavariable, const Template& written);
  void compare_conditions();
  [[nodiscard]] bool are_same(const Template& a, const Template& b) const;
  void compare(const Template& written, const Template& truth);

  const custom::Grammar* grammar_;
  const custom::FileRule* written_;
  const custom::FileRule* truth_;
  // The metavariables of both rules are numbered together, those of the written one first.
  std::size_t first_true_;
  custom::FileRule shifted_;
  std::vector<std::optional<Template>> values_;
  std::vector<bool> is_taken_;  // by a true metavariable
};

}  // namespace kmachine::check::file_sheet
