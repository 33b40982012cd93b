#include "machine/lambda/standard.hpp"

#include <algorithm>
#include <string>

#include "machine/lambda/redexes.hpp"
#include "syntax/equivalence.hpp"
#include "syntax/substitution.hpp"
#include "syntax/work.hpp"

namespace kmachine::lambda {
namespace {

/// A term as `head a1 … an`.
struct Spine {
  std::size_t arguments;
  Term head;

  explicit Spine(const Term& term)
      : arguments(arguments_in(term)), head(subterm_at(term, Path(arguments, 0))) {}
};

/// To reduce one part of the term to the same part of the target.
struct Goal {
  Term from;
  Term to;
  Path place;
  std::size_t head_steps = 0;
  /// Once the shapes agree, the parts are goals in turn. These have not been met yet, and the next is last.
  std::vector<Goal> parts = {};
  std::size_t steps_before_parts = 0;
};

/// A search in which no goal takes more than so many steps at its head.
class Search {
 public:
  explicit Search(std::size_t most_head_steps) : most_head_steps_(most_head_steps) {}

  bool meets(Goal whole) {
    goals_.push_back(std::move(whole));
    Progress progress = Progress::open;
    while (!goals_.empty()) {
      if (progress == Progress::open) {
        progress = look_at(goals_.back());
      } else if (progress == Progress::failed) {
        // Shapes that agreed too early may agree again after more steps.
        steps_.resize(goals_.back().steps_before_parts);
        progress = step_at_head(goals_.back());
      } else if (!goals_.back().parts.empty()) {
        Goal part = std::move(goals_.back().parts.back());
        goals_.back().parts.pop_back();
        goals_.push_back(std::move(part));
        progress = Progress::open;
      }
      if (progress == Progress::failed || (progress == Progress::met && goals_.back().parts.empty()))
        goals_.pop_back();
    }
    return progress == Progress::met;
  }

  [[nodiscard]] const std::vector<Path>& steps() const { return steps_; }
  [[nodiscard]] bool was_cut_short() const { return was_cut_short_; }

 private:
  /// Of the goal in hand. It is `met` if only its `parts` remain.
  enum class Progress : std::uint8_t { open, met, failed };

  Progress look_at(Goal& goal) {
    goal.parts.clear();
    if (alpha_equivalent(goal.from, goal.to)) return Progress::met;
    // No step brings in a variable.
    const std::vector<Symbol> needed = goal.to.free_variables().members();
    if (!std::all_of(needed.begin(), needed.end(),
                     [&](Symbol name) { return goal.from.free_variables().contains(name); }))
      return Progress::failed;

    const Spine from(goal.from);
    const Spine to(goal.to);
    const bool heads_agree =
        from.head.is(Kind::lambda) ? to.head.is(Kind::lambda) : alpha_equivalent(from.head, to.head);
    if (!heads_agree || from.arguments != to.arguments) return step_at_head(goal);
    split(goal);
    return Progress::met;
  }

  void split(Goal& goal) const {
    goal.steps_before_parts = steps_.size();
    Path place = goal.place;
    const auto add_part = [&](Term from, Term to, std::uint8_t index) {
      spend_work(1 + place.size() / 16);
      goal.parts.push_back({std::move(from), std::move(to), place});
      goal.parts.back().place.push_back(index);
    };
    const Term* from = &goal.from;
    const Term* to = &goal.to;
    for (; from->is(Op::apply); from = &from->first(), to = &to->first()) {
      add_part(from->second(), to->second(), 1);
      place.push_back(0);
    }
    if (!from->is(Kind::lambda)) return;
    // Both parameters get one name, which no reader gives and no binder around them has.
    const Term parameter = Term::variable(Symbol("#" + std::to_string(goals_.size())));
    add_part(instantiate(*from, parameter), instantiate(*to, parameter), 0);
  }

  Progress step_at_head(Goal& goal) {
    const Spine spine(goal.from);
    if (spine.arguments == 0 || !spine.head.is(Kind::lambda)) return Progress::failed;
    if (goal.head_steps++ == most_head_steps_) {
      was_cut_short_ = true;
      return Progress::failed;
    }
    const Path head(spine.arguments - 1, 0);
    const Term& redex = subterm_at(goal.from, head);
    Term next = replaced_at(goal.from, head, instantiate(redex.first(), redex.second()));
    if (alpha_equivalent(next, goal.from)) return Progress::failed;
    goal.from = std::move(next);
    spend_work(goal.place.size() / 16);
    steps_.push_back(goal.place);
    steps_.back().insert(steps_.back().end(), head.begin(), head.end());
    return Progress::open;
  }

  std::size_t most_head_steps_;
  std::vector<Goal> goals_;  // each is a part of the one before
  std::vector<Path> steps_;
  bool was_cut_short_ = false;
};

}  // namespace

std::optional<std::vector<Path>> standard_reduction(const Term& from, const Term& to) {
  // Enough for the factorial of 4 by a fixed point, which is far more than anyone does on paper.
  constexpr std::int64_t most_work = 3'000'000;
  constexpr std::size_t deepening = 4;
  try {
    const Allowance allowance({.work = most_work});
    // A part that never ends must not keep the search from trying other ways, so the bound rises by stages.
    for (std::size_t most_head_steps = deepening;; most_head_steps *= deepening) {
      Search search(most_head_steps);
      if (search.meets({from, to, {}})) return search.steps();
      if (!search.was_cut_short()) return std::nullopt;
    }
  } catch (const OverAllowance&) {
    return std::nullopt;
  }
}

std::optional<std::size_t> steps_to_recur(const Term& term) {
  constexpr std::int64_t most_work = 200'000;
  // The redexes whose places the reduction has not left since it contracted them.
  std::vector<std::pair<Path, Term>> open;
  try {
    const Allowance allowance({.work = most_work});
    Term now = term;
    for (std::size_t steps = 0;; ++steps) {
      const std::vector<Path> leftmost = redexes_in(now, 1);
      if (leftmost.empty()) return std::nullopt;
      const Path& path = leftmost[0];
      const Term& redex = subterm_at(now, path);
      spend_work(open.size() * (1 + path.size() / 16));
      std::erase_if(open, [&](const auto& earlier) {
        return std::mismatch(path.begin(), path.end(), earlier.first.begin(), earlier.first.end()).second !=
               earlier.first.end();
      });
      // A redex that gives a function may do something else the second time, if it then has an argument.
      const bool has_an_argument =
          !path.empty() && path.back() == 0 && subterm_at(now, {path.begin(), path.end() - 1}).is(Op::apply);
      if (std::any_of(open.begin(), open.end(), [&](const auto& earlier) {
            return alpha_equivalent(earlier.second, redex) &&
                   !(has_an_argument && subterm_at(now, earlier.first).is(Kind::lambda));
          }))
        return steps;
      open.emplace_back(path, redex);
      now = contracted_at(now, path);
    }
  } catch (const OverAllowance&) {
    return std::nullopt;
  }
}

}  // namespace kmachine::lambda
