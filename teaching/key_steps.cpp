#include "teaching/key_steps.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <string_view>
#include <tuple>
#include <utility>

#include "teaching/messages.hpp"

namespace kmachine::teach {
namespace {

/// The key steps are what the exercise is about. With half of the credit, work that misses them all cannot
/// pass.
constexpr double share_of_all_key_steps = 0.5;

/// One line should not decide a whole exercise, even if it is the only key step.
constexpr double share_of_one_key_step = 0.25;

/// Students often leave out a step or two and forget the star. More than that is not an oversight.
constexpr std::size_t most_left_out_with_no_star = 2;

/// The line of a key step shows that step only if it closely follows a verified line. One state between the
/// two may be wrong or missing, so that a slip just before a jump does not cost the jump as well.
constexpr std::size_t most_unverified_before_a_key_step = 1;

struct StepCount {
  std::size_t key = 0;
  std::size_t routine = 0;
};

double share_of_key_steps(StepCount needed) {
  if (needed.key == 0) return 0;
  const auto count = static_cast<double>(needed.key);
  // However many key steps there are, none is worth less than a routine step.
  return std::max(std::min(share_of_all_key_steps, share_of_one_key_step * count),
                  count / (count + static_cast<double>(needed.routine)));
}

/// Goes down the lines of a derivation, and ticks off the steps of the true run that they account for.
class StepLedger {
 public:
  StepLedger(const check::Derivation& derivation, const Assignment& assignment, View view, Doubt doubt,
             const documents::Places& places)
      : derivation_(derivation),
        assignment_(assignment),
        places_(places),
        doubt_(doubt),
        is_chain_(view == View::reductions) {
    for (const Rule rule : derivation.true_rules) {
      ++unearned_[kind_of(rule)];
      ++(is_key(rule) ? needed_.key : needed_.routine);
    }
    if (derivation.true_rules.empty()) needed_.routine = std::max<std::size_t>(derivation.steps.size(), 1);
    for (const check::Finding& finding : derivation.findings) lines_with_findings_.insert(finding.line);
  }

  Credit credit() && {
    std::uint32_t line_before = derivation_.first_line;
    for (const check::MarkedStep& step : derivation_.steps)
      enter(step, std::exchange(line_before, step.line));
    settle();
    const double key_share = share_of_key_steps(needed_);
    const auto part = [](double share, std::size_t earned, std::size_t needed) {
      return needed == 0 ? 0 : share * (static_cast<double>(earned) / static_cast<double>(needed));
    };
    const long percent = std::lround(100 * key_share);
    return {part(key_share, earned_.key, needed_.key) + part(1 - key_share, earned_.routine, needed_.routine),
            needed_.key == 0 ? say::steps_earned(earned_.routine, needed_.routine)
                             : say::weighted_steps(percent, earned_.key, needed_.key, 100 - percent,
                                                   earned_.routine, needed_.routine),
            std::move(shortfalls_)};
  }

 private:
  /// Routine steps that differ only in their operator are of one kind, so a miscopied operator costs once.
  /// So are all the routine steps of a machine file.
  using StepKind = std::tuple<RuleKind, std::optional<Op>, std::string_view>;

  [[nodiscard]] bool is_key(Rule rule) const {
    // Scheme has several rules of one name, such as a capture by `let/cc` and one by `call/cc`.
    return std::any_of(assignment_.key_steps.begin(), assignment_.key_steps.end(),
                       [&](Rule key) { return key.kind == rule.kind && name_of(key) == name_of(rule); });
  }

  [[nodiscard]] StepKind kind_of(Rule rule) const {
    return is_key(rule) ? StepKind{rule.kind, rule.op, rule.name.text()}
                        : StepKind{rule.kind, std::nullopt, {}};
  }

  /// False if the true run has no more steps of this kind, so that nothing is gained by taking more.
  bool tick_off(Rule rule) {
    std::size_t& left = unearned_[kind_of(rule)];
    if (left == 0) return false;
    --left;
    return true;
  }

  void earn(Rule rule) {
    if (tick_off(rule)) ++(is_key(rule) ? earned_.key : earned_.routine);
  }

  /// A wrong jump is not made good by a later one, which the true run may never reach.
  void forfeit(const check::MarkedStep& step) {
    if (step.rules.empty() || !is_key(step.rules.back()) || !tick_off(step.rules.back()))
      ++routine_lines_lost_;
  }

  void enter(const check::MarkedStep& step, std::uint32_t line_before) {
    if (!earns_credit(step, doubt_)) {
      unverified_ += std::max<std::size_t>(step.rules.size(), 1);
      if (step.outcome != check::LineOutcome::verified) forfeit(step);
      return;
    }
    const std::size_t unverified = std::exchange(unverified_, 0);
    if (step.rules.empty() || derivation_.true_rules.empty()) {
      if (doubt_ == Doubt::granted) unplaced_ += 1 + (step.is_starred ? assignment_.max_skip : 0);
      return;
    }
    const std::span<const Rule> left_out(step.rules.data(), step.rules.size() - 1);
    const std::optional<Message> objection = left_out.empty() ? std::nullopt : objection_to(step, left_out);
    const std::size_t unshown = unverified + (is_chain_ && !objection ? 0 : left_out.size());
    if (!is_key(step.rules.back()) || unshown <= most_unverified_before_a_key_step) earn(step.rules.back());
    if (left_out.empty()) return;
    if (objection) {
      if (shortfalls_.empty()) shortfalls_.push_back(*objection);
      return;
    }
    // Steps count as left out only between two verified lines. A wrong line, dots or a repeated line in their
    // place is an attempt at them that failed.
    if (unverified > 0 || (!step.is_starred && has_finding_between(line_before, step.line))) return;
    for (const Rule rule : left_out) earn(rule);
  }

  [[nodiscard]] std::optional<Message> objection_to(const check::MarkedStep& step,
                                                    std::span<const Rule> left_out) const {
    const auto key =
        std::find_if(step.rules.begin(), step.rules.end(), [&](Rule rule) { return is_key(rule); });
    // A chain shows `call/cc` and the call that it makes on one line, so there a key step need not be alone.
    if (key != step.rules.end() && !is_chain_)
      return say::key_step_not_alone(places_.name_of(step.line), quote(name_of(*key)));
    if (is_chain_ && step.rules.size() >= derivation_.true_rules.size() && derivation_.steps.size() == 1)
      return say::straight_to_the_result(places_.name_of(step.line));
    if (std::count_if(key, step.rules.end(), [&](Rule rule) { return is_key(rule); }) > 1)
      return say::two_key_steps(places_.name_of(step.line));
    if (left_out.size() > assignment_.max_skip)
      return say::too_many_left_out(places_.name_of(step.line), left_out.size(), assignment_.max_skip);
    if (!step.is_starred && left_out.size() > most_left_out_with_no_star)
      return say::left_out_with_no_star(places_.name_of(step.line), left_out.size());
    return std::nullopt;
  }

  [[nodiscard]] bool has_finding_between(std::uint32_t first, std::uint32_t last) const {
    const auto next = lines_with_findings_.upper_bound(first);
    return next != lines_with_findings_.end() && *next < last;
  }

  void settle() {
    unplaced_ += steps_granted_at_the_end(derivation_, doubt_);
    // A line in doubt could be any step, so it is taken for the one that is worth most.
    const std::size_t as_keys = std::min(unplaced_, needed_.key - earned_.key);
    earned_.key += as_keys;
    earned_.routine += unplaced_ - as_keys;
    // Spare steps, as of the other convention for results, do not make up for a wrong line or a missing end.
    if (earned_.key == needed_.key && stops_early(derivation_)) ++routine_lines_lost_;
    earned_.routine =
        std::min(earned_.routine, needed_.routine - std::min(routine_lines_lost_, needed_.routine));
    earned_.routine -= std::min(unpaid_faults(derivation_, doubt_).size(), earned_.routine);
  }

  const check::Derivation& derivation_;
  const Assignment& assignment_;
  const documents::Places& places_;
  Doubt doubt_;
  bool is_chain_;
  std::set<std::uint32_t> lines_with_findings_;
  std::map<StepKind, std::size_t> unearned_;
  StepCount needed_;
  StepCount earned_;
  std::size_t unverified_ = 0;  ///< steps since the last line that earns credit
  std::size_t unplaced_ = 0;    ///< steps in doubt whose rules are not known
  std::size_t routine_lines_lost_ = 0;
  std::vector<Message> shortfalls_;  ///< only the first is kept
};

}  // namespace

Credit credit_by_key_steps(const check::Derivation& derivation, const Assignment& assignment, View view,
                           Doubt doubt, const documents::Places& places) {
  return StepLedger(derivation, assignment, view, doubt, places).credit();
}

}  // namespace kmachine::teach
