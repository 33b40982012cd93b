#include "teaching/machine_exercise.hpp"

#include <algorithm>
#include <optional>
#include <random>
#include <string>
#include <unordered_set>

#include "checker/budget.hpp"
#include "syntax/equivalence.hpp"
#include "syntax/print/text.hpp"
#include "teaching/messages.hpp"
#include "teaching/random_program.hpp"
#include "teaching/selection.hpp"

namespace kmachine::teach {
namespace {

/// Most random programs get stuck, or end too soon.
constexpr int most_draws = 40'000;
/// Each exercise is the best of this many that would do.
constexpr int draws_compared = 30;
/// A machine file may have a grammar or a rule that explodes.
constexpr std::int64_t work_for_a_draw = 50'000;
constexpr std::int64_t work_for_an_exercise = 40'000'000;
/// Nobody should have to multiply longer numbers by hand.
constexpr std::size_t bits_by_hand = 10;
/// One more rule in the run is worth this many more parts to copy on each line.
constexpr std::int64_t parts_for_a_rule = 3;
/// A result such as a number is easier to check than a closure.
constexpr std::int64_t parts_for_a_plain_result = 4;

class MachineSearch {
 public:
  explicit MachineSearch(const ExerciseRequest& request)
      : request_(request), machine_(*request.subject.machine_file), random_(engine_for(request.seed)) {}

  Term next() {
    std::optional<Drawn> best;
    const std::int64_t floor = resources_left.work - work_for_an_exercise;
    for (int draw = 0, fit = 0; draw < most_draws && fit < draws_compared && resources_left.work > floor;
         ++draw) {
      std::optional<Drawn> drawn;
      check::attempt_within({.work = work_for_a_draw}, [&] { drawn = draw_one(2 + draw % 4); });
      if (!drawn || !is_new(drawn->program)) continue;
      ++fit;
      if (!best || drawn->merit > best->merit) best = std::move(drawn);
    }
    if (!best)
      throw Failure::bad_input(
          {say::no_such_machine_exercise(found_.size(), request_.fewest_steps, request_.most_steps),
           {},
           say::ask_for_fewer_rules()});
    return found_.emplace_back(best->program);
  }

 private:
  struct Drawn {
    Term program;
    std::int64_t merit = 0;
  };

  static std::mt19937 engine_for(std::uint64_t seed) {
    std::seed_seq halves{static_cast<std::uint32_t>(seed), static_cast<std::uint32_t>(seed >> 32U)};
    return std::mt19937(halves);
  }

  std::optional<Drawn> draw_one(int depth) {
    const Term program = random_program(machine_, random_, depth);
    if (!program) return std::nullopt;
    // A program with more parts than its run has steps is mostly code that never runs.
    const std::size_t parts = parts_in(program);
    if (parts > request_.most_steps + 2) return std::nullopt;
    try {
      const std::optional<std::int64_t> merit = merit_of_run(program);
      if (!merit || !reads_back(program)) return std::nullopt;
      return Drawn{program, *merit - static_cast<std::int64_t>(parts)};
    } catch (const Failure&) {
      return std::nullopt;
    }
  }

  /// Nothing if the run is not one of those asked for.
  [[nodiscard]] std::optional<std::int64_t> merit_of_run(const Term& program) const {
    const Term first = machine_.start(program);
    if (!first) return std::nullopt;
    State state = machine_.as_state(first);
    std::unordered_set<Symbol> taken;
    std::uint64_t steps = 0;
    while (std::optional<Step> step = machine_.step(state, bits_by_hand)) {
      spend_work(machine_.rules_in_turn().size());
      if (++steps > request_.most_steps) return std::nullopt;
      taken.insert(step->rule.name);
      state = std::move(step->next);
    }
    const auto is_taken = [&](Rule rule) { return taken.contains(rule.name); };
    if (steps < request_.fewest_steps ||
        !std::all_of(request_.rules.begin(), request_.rules.end(), is_taken) ||
        !machine_.is_final(state.focus))
      return std::nullopt;
    const Term result = machine_.outcome(state.focus, steps).value;
    if (!result) return std::nullopt;
    return parts_for_a_rule * static_cast<std::int64_t>(taken.size()) +
           (result.children().empty() ? parts_for_a_plain_result : 0);
  }

  [[nodiscard]] bool is_new(const Term& program) const {
    return std::none_of(found_.begin(), found_.end(), [&](const Term& other) {
      return request_.variety == Variety::far_apart ? is_a_miscopy(program, other)
                                                    : alpha_equivalent(program, other);
    });
  }

  /// An assignment holds a program as text.
  [[nodiscard]] bool reads_back(const Term& program) const {
    return alpha_equivalent(machine_.read_program(to_text(program, {.idiom = machine_.idiom()})).term,
                            program);
  }

  const ExerciseRequest& request_;
  const custom::MachineFile& machine_;
  std::mt19937 random_;
  std::vector<Term> found_;
};

}  // namespace

std::vector<Term> make_machine_exercises(const ExerciseRequest& request) {
  MachineSearch search(request);
  std::vector<Term> programs;
  while (programs.size() < request.count) programs.push_back(search.next());
  return programs;
}

}  // namespace kmachine::teach
