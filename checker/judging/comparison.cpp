#include "checker/judging/comparison.hpp"

#include <algorithm>
#include <set>

#include "checker/cek/environments.hpp"
#include "checker/judging/weights.hpp"
#include "syntax/equivalence.hpp"
#include "syntax/scheme/terms.hpp"
#include "syntax/substitution.hpp"
#include "syntax/work.hpp"

namespace kmachine::check {
namespace {

bool stands_for(const Term& nameless, const Term& frame) {
  return nameless.is(Kind::nameless_frame) && frame.is_frame() && !frame.is(Kind::nameless_frame) &&
         nameless.children().size() == frame.children().size() &&
         (nameless.name() != Symbol()) == frame.binds();
}

class Comparer {
 public:
  explicit Comparer(std::size_t most_differences) : most_differences_(most_differences) {}

  Comparison run(const Pattern& pattern, const State& state, const MachineModel& model) && {
    spend_work(10);
    model_ = &model;
    result_.direction_differs = pattern.state.mode != state.mode;
    const MachineModel::Parts written = model.parts(pattern.state);
    // Writing a store out takes time, so that is done only for a line that shows one.
    const MachineModel::Parts expected =
        model.parts({state.stack.term(), state.mode, state.focus,
                     pattern.state.store && state.store.term() ? state.store.term() : Term::empty_store(),
                     state.environment});
    for (std::size_t index = written.size(); index-- > 0;) {
      if (written[index].part == Part::expression && state.environment && state.mode == Mode::evaluating &&
          !result_.direction_differs)
        add_environment({Part::environment, pattern.state.environment, state.environment},
                        pattern.state.focus);
      if (written[index].term) add_part({written[index].part, written[index].term, expected[index].term});
    }
    compare_waiting();
    return std::move(result_);
  }

 private:
  /// The form of a machine file's state is its direction, and its children are its parts.
  void add_part(const Difference& pair) {
    const std::span<const Term> parts = pair.expected.children();
    if (!model_->has_whole_states() || !pair.written.is(Kind::construct) || parts.empty() ||
        pair.written.children().size() != parts.size())
      return waiting_.push_back(pair);
    result_.direction_differs = !same_head(pair.written, pair.expected);
    for (std::size_t index = parts.size(); index-- > 0;)
      waiting_.push_back(
          {model_->part_at(pair.expected, index), pair.written.children()[index], parts[index]});
  }

  /// `… ▷ s`: the top of a stack is a blank that may stand for several frames.
  [[nodiscard]] bool starts_with_a_run(const Term& stack) const {
    if (!stack.is(Kind::stack) || !stack.first().is(Kind::construct)) return false;
    return is_unknown(stack.first().children().back()) && model_->may_hold_a_run(stack.first());
  }

  /// Whether a stack may stand for a taller one.
  [[nodiscard]] bool may_be_taller(const Term& stack) const {
    const Term* rest = &stack;
    // A frame with an environment hides the variables below it.
    while (rest->is(Kind::stack) && (model_->has_environments() || !rest->free_variables().empty())) {
      spend_work(1);
      if (starts_with_a_run(*rest)) return true;
      rest = &rest->second();
    }
    return is_unknown(*rest);
  }

  /// The blank at the top of the written stack takes the frames that the rest of it leaves over.
  bool resolve_run(const Difference& pair) {
    const Term& below = pair.written.second();
    const bool is_open_below = may_be_taller(below);
    std::vector<Term> frames{pair.expected.first()};
    Term rest = pair.expected.second();
    for (; rest.height() > below.height(); rest = Term(rest.second())) {
      spend_work(1);
      if (is_open_below && (!below.is(Kind::stack) || is_like(below.first(), rest.first()))) break;
      frames.push_back(rest.first());
    }
    Difference& others = waiting_.emplace_back(child_of(pair, pair.expected, 1));
    others.expected = rest;
    const Symbol blank = pair.written.first().children().back().name();
    if (frames.size() == 1) return bind(blank, frames[0].children().back());
    while (rest.is(Kind::stack)) rest = Term(rest.second());
    for (; !frames.empty(); frames.pop_back()) rest = Term::stack(frames.back(), std::move(rest));
    return bind(blank, rest);
  }

  [[nodiscard]] bool is_like(const Term& written, const Term& expected) const {
    Comparer trial(1);
    trial.model_ = model_;
    trial.waiting_.push_back({Part::stack, written, expected});
    trial.compare_waiting();
    return trial.result_.matches();
  }

  void compare_waiting() {
    while (!waiting_.empty() && result_.differences.size() < most_differences_) {
      spend_work(2 + result_.bindings.size() / 16);
      Difference pair = std::move(waiting_.back());
      waiting_.pop_back();
      if (pair.is_left_out || (!alpha_equivalent(pair.written, pair.expected) && !resolve(pair)))
        report(std::move(pair));
    }
  }

  void report(Difference pair) {
    if (pair.expected_environment) {
      while (!waiting_.empty() && waiting_.back().expected_environment) waiting_.pop_back();
      pair.written = pair.written_environment;
      pair.expected = pair.expected_environment;
      pair.is_left_out = false;
    }
    result_.differences.push_back(std::move(pair));
  }

  /// The environment of some code. A line may leave it out if the code has no use for it.
  void add_environment(Difference pair, const Term& code) {
    if (!pair.written && !depends_on(code, pair.expected)) {
      if (!result_.left_out || pair.expected.is_environment()) result_.left_out = pair.expected;
      return;
    }
    pair.is_left_out = !pair.written;
    if (pair.is_left_out) pair.written = Term::empty_environment();
    waiting_.push_back(std::move(pair));
  }

  /// As maps. A pair that comes round again, through sharing or a cycle, is being compared already.
  bool resolve_environments(Difference pair) {
    if (!pair.expected_environment) {
      pair.written_environment = pair.written;
      pair.expected_environment = pair.expected;
    }
    if (!environments_.emplace(pair.written.identity(), pair.expected.identity()).second) return true;
    kept_.insert(kept_.end(), {pair.written, pair.expected});
    const EnvironmentMap written(pair.written);
    EnvironmentMap rest(pair.expected);
    const auto is_written = [&](const VisibleBinding& binding) {
      return static_cast<bool>(written.at(binding.name));
    };
    const auto shared =
        static_cast<std::size_t>(std::count_if(rest.bindings.begin(), rest.bindings.end(), is_written));
    if (shared < written.bindings.size() || (shared < rest.bindings.size() && !is_unknown(written.base)))
      return false;
    for (const auto& [name, value] : written.bindings) {
      Difference& binding = waiting_.emplace_back(pair);
      binding.written = kept_.emplace_back(value);
      binding.expected = kept_.emplace_back(rest.at(name));
    }
    if (!is_unknown(written.base)) return true;
    std::erase_if(rest.bindings, is_written);
    Difference& base = waiting_.emplace_back(pair);
    base.written = written.base;
    base.expected = rest.term();
    return true;
  }

  /// Code may stand for its closure if it has no use for the environment.
  bool resolve_bare_code(const Difference& pair) {
    const Term& closure = pair.expected;
    if (!closure.is(Kind::closure) || pair.written.is(Kind::closure) ||
        !same_head(pair.written, closure.first()) || depends_on(pair.written, closure.second()))
      return false;
    add_environment({Part::environment, {}, closure.second()}, pair.written);
    waiting_.emplace_back(pair).expected = closure.first();
    return true;
  }

  /// Two stacks of which only one has an environment on its top frame.
  void resolve_frames(const Difference& pair) {
    const Term& frame = pair.written.first();
    waiting_.push_back(child_of(pair, pair.expected, 1));
    if (environment_of_top(pair.expected) &&
        (is_unknown(frame) || frame.is(Kind::nameless_frame) || same_head(frame, pair.expected.first()))) {
      Difference kept = child_of(pair, pair.expected, 0);
      kept.written = {};
      kept.expected = pair.expected.third();
      add_environment(std::move(kept), frame);
    }
    waiting_.push_back(child_of(pair, pair.expected, 0));
  }

  /// Binds a pattern variable, or goes on to the children. False if the two differ right here.
  bool resolve(const Difference& pair) {
    const Term& written = pair.written;
    if (is_unknown(written)) return bind(written.name(), pair.expected);
    if (is_any_environment(written) && is_any_environment(pair.expected)) return resolve_environments(pair);
    if (!compared_.is_new(written, pair.expected)) return true;
    if (resolve_bare_code(pair)) return true;

    const bool is_nameless = stands_for(written, pair.expected);
    if (is_nameless) result_.named_frames.emplace_back(written, pair.expected);
    const bool are_stacks = written.is(Kind::stack) && pair.expected.is(Kind::stack);
    if (!is_nameless && !are_stacks && (!same_head(written, pair.expected) || written.children().empty()))
      return false;
    if (!scheme::have_as_many_parts(written, pair.expected)) return false;
    if (written.height() != pair.expected.height() &&
        (written.height() > pair.expected.height() || !may_be_taller(written)))
      return false;
    if (written.height() < pair.expected.height() && starts_with_a_run(written)) return resolve_run(pair);
    if (written.children().size() != pair.expected.children().size()) {
      resolve_frames(pair);
      return true;
    }

    Term expected = pair.expected;
    if (expected.binds() && written.name() != expected.name()) {
      if (expected.free_variables().contains(written.name())) return false;
      expected = expected.with_binder(written.name(), instantiate(expected, Term::variable(written.name())));
    }
    for (std::size_t index = written.children().size(); index-- > 0;)
      waiting_.push_back(child_of(pair, expected, index));
    return true;
  }

  static Difference child_of(const Difference& pair, const Term& expected, std::size_t index) {
    Difference child = pair;
    child.is_whole_part = false;
    child.written = pair.written.children()[index];
    child.expected = expected.children()[index];
    if (pair.expected_environment) return child;
    if (expected.is(Kind::continuation)) {
      child.written_capture = child.written;
      child.expected_capture = child.expected;
    } else if (expected.is(Kind::stack) && !pair.expected_capture && index != 1) {
      child.written_frame = pair.written.first();
      child.expected_frame = expected.first();
    } else if (expected.is(Kind::stack) && !pair.expected_capture) {
      ++child.frames_above;
    }
    return child;
  }

  bool bind(Symbol unknown, const Term& value) {
    for (const auto& [earlier, its_value] : result_.bindings) {
      if (earlier == unknown) return alpha_equivalent(its_value, value);
    }
    if (value.is(Kind::hole)) return false;
    result_.bindings.emplace_back(unknown, value);
    return true;
  }

  std::size_t most_differences_;
  std::vector<Difference> waiting_;
  ComparedPairs compared_;
  const MachineModel* model_ = nullptr;
  std::set<std::pair<const void*, const void*>> environments_;
  std::vector<Term> kept_;  // so that no identity that has been noted is used again
  Comparison result_;
};

double distance_of(const Difference& difference) {
  const Term& written = difference.written;
  const Term& expected = difference.expected;
  if (is_any_environment(expected)) return weight::one_slip;
  if (written.height() != expected.height()) {
    const bool is_taller = written.height() > expected.height();
    const std::size_t surplus =
        is_taller ? written.height() - expected.height() : expected.height() - written.height();
    const bool otherwise_alike =
        static_cast<bool>(only_surplus_frame(is_taller ? written : expected, is_taller ? expected : written));
    if (difference.expected_capture) return weight::one_slip;
    return std::min(weight::one_slip + weight::further_frame * static_cast<double>(surplus - 1),
                    weight::most_for_frames) +
           (otherwise_alike ? 0 : weight::one_slip);
  }
  const auto a = written.children();
  const auto b = expected.children();
  const bool only_the_head = std::equal(a.begin(), a.end(), b.begin(), b.end(), alpha_equivalent);
  const bool is_whole_frame =
      difference.written_frame && difference.written_frame.identity() == written.identity();
  if (only_the_head) return weight::one_slip;
  return is_whole_frame || (difference.is_whole_part && !a.empty()) ? weight::other_whole
                                                                    : weight::other_subterm;
}

}  // namespace

double Comparison::distance() const {
  double in_stack = 0;
  double total = direction_differs ? weight::one_slip : 0;
  for (auto difference = differences.begin(); difference != differences.end(); ++difference) {
    const bool is_repeated = std::any_of(differences.begin(), difference, [&](const Difference& earlier) {
      return alpha_equivalent(earlier.written, difference->written) &&
             alpha_equivalent(earlier.expected, difference->expected);
    });
    (difference->written_frame ? in_stack : total) +=
        is_repeated ? weight::same_again : distance_of(*difference);
  }
  return total + std::min(in_stack, weight::most_inside_frames);
}

Comparison compare(const Pattern& pattern, const State& state, const MachineModel& model) {
  return Comparer(Comparison::most_differences).run(pattern, state, model);
}

std::optional<Comparison> match(const Pattern& pattern, const State& state, const MachineModel& model) {
  if (pattern.spells) return pattern.spells(state) ? std::optional(Comparison{}) : std::nullopt;
  const WrittenState& written = pattern.state;
  if (written.mode != state.mode) return std::nullopt;
  // On CEK a value may be written without an environment that it holds.
  const bool is_whole =
      !pattern.has_environments || !state.focus.is_value() || state.focus.children().empty();
  if (is_whole && !written.focus.is(Kind::variable) && !same_head(written.focus, state.focus))
    return std::nullopt;
  // The environments of a machine file are in no normal form, so their hashes say nothing.
  if (pattern.is_ground() && !model.has_whole_states() &&
      ((is_whole && written.focus.hash() != state.focus.hash()) ||
       (written.stack && written.stack.height() != state.stack.height())))
    return std::nullopt;
  Comparison comparison = Comparer(1).run(pattern, state, model);
  return comparison.matches() ? std::optional(std::move(comparison)) : std::nullopt;
}

bool has_the_same_frames(const Term& a, const Term& b) {
  constexpr std::size_t tallest_compared = 50;
  if (!a || a.height() != b.height() || a.height() < 2 || a.height() > tallest_compared) return false;
  const auto frames_of = [](const Term* stack) {
    std::vector<Term> frames;
    for (; stack->is(Kind::stack); stack = &stack->second()) frames.push_back(stack->first());
    return frames;
  };
  const std::vector<Term> first = frames_of(&a);
  const std::vector<Term> second = frames_of(&b);
  return std::is_permutation(first.begin(), first.end(), second.begin(), second.end(), alpha_equivalent);
}

Term only_surplus_frame(const Term& taller, const Term& shorter) {
  constexpr std::size_t furthest_down = 200;
  const Term* a = &taller;
  const Term* b = &shorter;
  for (std::size_t depth = 0;
       depth < furthest_down && b->is(Kind::stack) && alpha_equivalent(a->first(), b->first()); ++depth) {
    a = &a->second();
    b = &b->second();
  }
  Term surplus = a->first();
  if (a->height() - b->height() > furthest_down) return {};
  while (a->height() > b->height()) a = &a->second();
  return alpha_equivalent(*a, *b) ? surplus : Term();
}

}  // namespace kmachine::check
