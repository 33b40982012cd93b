#include "checker/judging/comparison.hpp"

#include <algorithm>

#include "checker/judging/weights.hpp"
#include "syntax/equivalence.hpp"
#include "syntax/scheme/terms.hpp"
#include "syntax/substitution.hpp"
#include "syntax/traversal.hpp"
#include "syntax/work.hpp"

namespace kmachine::check {
namespace {

bool ends_in_unknown(const Term& stack) {
  const Term* rest = &stack;
  while (rest->is(Kind::stack) && !rest->free_variables().empty()) {
    spend_work(1);
    rest = &rest->second();
  }
  return is_unknown(*rest);
}

bool stands_for(const Term& nameless, const Term& frame) {
  return nameless.is(Kind::nameless_frame) && frame.is_frame() && !frame.is(Kind::nameless_frame) &&
         nameless.children().size() == frame.children().size() &&
         (nameless.name() != Symbol()) == frame.binds();
}

Term with_name_of(const Term& frame, const Term& nameless) {
  std::array<Term, Term::max_children> children;
  std::copy(nameless.children().begin(), nameless.children().end(), children.begin());
  const Term named = frame.with_children(children);
  return named.binds() ? named.with_binder(nameless.name(), nameless.body()) : named;
}

class Comparer {
 public:
  explicit Comparer(std::size_t most_differences) : most_differences_(most_differences) {}

  Comparison run(const Pattern& pattern, const State& state, const MachineModel& model) && {
    spend_work(10);
    result_.direction_differs = pattern.state.mode != state.mode;
    const MachineModel::Parts written = model.parts(pattern.state);
    // Writing a store out takes time, so that is done only for a line that shows one.
    const MachineModel::Parts expected =
        model.parts({state.stack.term(), state.mode, state.focus,
                     pattern.state.store && state.store.term() ? state.store.term() : Term::empty_store(),
                     state.environment});
    for (std::size_t index = written.size(); index-- > 0;) {
      if (written[index].term)
        waiting_.push_back({written[index].part, written[index].term, expected[index].term});
    }
    while (!waiting_.empty() && result_.differences.size() < most_differences_) {
      spend_work(2 + result_.bindings.size() / 16);
      Difference pair = std::move(waiting_.back());
      waiting_.pop_back();
      if (!alpha_equivalent(pair.written, pair.expected) && !resolve(pair))
        result_.differences.push_back(std::move(pair));
    }
    return std::move(result_);
  }

 private:
  /// Binds a pattern variable, or goes on to the children. False if the two differ right here.
  bool resolve(const Difference& pair) {
    const Term& written = pair.written;
    if (is_unknown(written)) return bind(written.name(), pair.expected);
    if (!compared_.is_new(written, pair.expected)) return true;

    const bool is_nameless = stands_for(written, pair.expected);
    if (is_nameless) result_.named_frames.emplace_back(written, pair.expected);
    if (!is_nameless && (!same_head(written, pair.expected) || written.children().empty())) return false;
    if (!scheme::have_as_many_parts(written, pair.expected)) return false;
    if (written.height() != pair.expected.height() &&
        (written.height() > pair.expected.height() || !ends_in_unknown(written)))
      return false;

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
    if (expected.is(Kind::continuation)) {
      child.written_capture = child.written;
      child.expected_capture = child.expected;
    } else if (expected.is(Kind::stack) && !pair.expected_capture && index == 0) {
      child.written_frame = child.written;
      child.expected_frame = child.expected;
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
  Comparison result_;
};

double distance_of(const Difference& difference) {
  const Term& written = difference.written;
  const Term& expected = difference.expected;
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
  if (!written.focus.is(Kind::variable) && !same_head(written.focus, state.focus)) return std::nullopt;
  if (pattern.is_ground() && (written.focus.hash() != state.focus.hash() ||
                              (written.stack && written.stack.height() != state.stack.height())))
    return std::nullopt;
  Comparison comparison = Comparer(1).run(pattern, state, model);
  return comparison.matches() ? std::optional(std::move(comparison)) : std::nullopt;
}

std::optional<State> state_written(const Pattern& pattern, const Comparison& comparison,
                                   const State& compared_with) {
  // Names can make a term far larger than its line; the blanks are all near its root.
  std::size_t allowance = 5000;
  const auto decide = [&](const Term& part, const Term&, std::size_t) {
    for (const auto& [unknown, value] : comparison.bindings) {
      if (part.is(Kind::variable) && part.name() == unknown) return Rewrite::done(value);
    }
    if (allowance == 0 || (!pattern.has_nameless_frame && part.free_variables().empty()))
      return Rewrite::done(part);
    --allowance;
    const auto named =
        std::find_if(comparison.named_frames.begin(), comparison.named_frames.end(),
                     [&](const auto& pair) { return pair.first.identity() == part.identity(); });
    return Rewrite::inside(named == comparison.named_frames.end() ? part : with_name_of(named->second, part));
  };
  const auto filled = [&](const Term& term) { return pattern.is_ground() ? term : rewrite(term, decide); };

  const WrittenState& written = pattern.state;
  State state{written.stack ? Stack(filled(written.stack)) : compared_with.stack, written.mode,
              filled(written.focus), compared_with.store};
  if (written.store && !comparison.matches())
    state.store = store_of(filled(written.store), compared_with.store);
  if (has_unknown(state.stack.term()) || has_unknown(state.focus)) return std::nullopt;
  return state;
}

Store store_of(const Term& cells, const Store& otherwise) {
  std::vector<Term> values;
  const Term* rest = &cells;
  for (; rest->is(Kind::store); rest = &rest->first()) values.push_back(*rest);
  Store store;
  for (; !values.empty(); values.pop_back()) {
    const Term& address = values.back().second();
    if (!address.is(Kind::location) || address.address() > store.size()) return otherwise;
    store = store.with(address, values.back().third());
  }
  return store;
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
