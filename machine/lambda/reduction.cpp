#include "machine/lambda/reduction.hpp"

#include <algorithm>
#include <bit>
#include <unordered_set>

#include "machine/lambda/messages.hpp"
#include "machine/lambda/redexes.hpp"
#include "machine/lambda/standard.hpp"
#include "syntax/equivalence.hpp"
#include "syntax/print/text.hpp"
#include "syntax/scope.hpp"
#include "syntax/substitution.hpp"
#include "syntax/work.hpp"

namespace kmachine::lambda {
namespace {

Term with_part(const Term& parent, std::size_t index, Term part) {
  return parent.children()[index].identity() == part.identity() ? parent
                                                                : parent.with_child(index, std::move(part));
}

}  // namespace

Reduction::Reduction(Term term, Order order, const RunOptions& options)
    : focus_(std::move(term)), order_(order), options_(options) {
  for (const Symbol name : names_in(focus_)) names_ = names_ | VariableSet(name);
  if (order == Order::normal && !options.limits.steps) {
    // Two more steps let a reader see the pattern.
    if (const std::optional<std::size_t> steps = steps_to_recur(unfolded(focus_))) last_step_ = *steps + 2;
  }
  if (identical(with_closed_abbreviations(focus_), focus_)) next_ = find_next();
}

std::optional<Rule> Reduction::advance() {
  if (next_ == Next::nothing) return std::nullopt;
  std::optional<Outcome> stopped = cut_off();
  if (!stopped) {
    try {
      // One substitution can build a term of any size.
      const std::size_t room = options_.limits.memory_bytes - bytes_held();
      const Allowance allowance(
          {.bytes = static_cast<std::int64_t>(std::min<std::uint64_t>(room, Resources::unlimited))});
      return take_step();
    } catch (const OverAllowance& over) {
      if (over.resource != Resource::memory) throw;
      stopped = {Ending::limit, steps_, {}, memory_limit(options_.limits.memory_bytes)};
    }
  }
  outcome_ = std::move(*stopped);
  next_ = Next::nothing;
  return std::nullopt;
}

Rule Reduction::take_step() {
  const bool contracts = next_ == Next::contract;
  if (contracts) {
    if (Term renamed = with_a_binder_renamed(focus_, names_)) {
      focus_ = std::move(renamed);
      return {RuleKind::rename};
    }
    focus_ = instantiate(focus_.first(), focus_.second());
    ++steps_;
  } else if (next_ == Next::unfold_one) {
    focus_ = Term(focus_.first());
  } else {
    focus_ = next_ == Next::unfold_misleading ? with_closed_abbreviations(focus_) : unfolded(focus_);
  }
  // A new function may make a redex of the application around it. All that comes before that is still normal.
  if (!context_.empty() && context_.back().index == 0) ascend();
  next_ = find_next();
  return {contracts ? RuleKind::beta : RuleKind::unfold};
}

// Walks on from the focus. Normal order looks at an application on the way down, and applicative order on
// the way up.
Reduction::Next Reduction::find_next() {
  std::unordered_set<const void*> normal;
  bool going_down = true;
  while (true) {
    spend_work(1);
    if (going_down == (order_ == Order::normal)) {
      if (const std::optional<Next> next = at_application()) return *next;
    }
    if (going_down && !focus_.children().empty() && !normal.contains(focus_.identity())) {
      if (!is_abbreviation(focus_)) {
        descend(0);
        continue;
      }
      if (!is_normal(focus_)) return Next::unfold_one;
    }
    if (context_.empty()) break;
    if (!focus_.children().empty()) normal.insert(focus_.identity());
    going_down = context_.back().index == 0 && context_.back().parent.is(Op::apply);
    ascend();
    if (going_down) descend(1);
  }
  if (!abbreviations_in(focus_).empty()) return Next::unfold_the_rest;
  outcome_ = {Ending::value, steps_, focus_};
  return Next::nothing;
}

std::optional<Reduction::Next> Reduction::at_application() {
  if (is_redex(focus_)) return has_come_back() ? Next::nothing : Next::contract;
  if (!focus_.is(Op::apply) || !is_abbreviation(focus_.first())) return std::nullopt;
  descend(0);
  return Next::unfold_one;
}

void Reduction::descend(std::uint8_t index) {
  context_.push_back({focus_, index});
  focus_ = context_.back().parent.children()[index];
}

void Reduction::ascend() {
  focus_ = with_part(context_.back().parent, context_.back().index, std::move(focus_));
  context_.pop_back();
}

// The first terms are all kept, so that a short loop is seen as soon as it closes. After those, keeping one
// at each power of two is enough to find any loop.
bool Reduction::has_come_back() {
  constexpr std::uint64_t all_kept = 256;
  const std::pair key(context_.size(), focus_.hash());
  const bool keeps = steps_ < all_kept || std::has_single_bit(steps_);
  if (!keeps && !earlier_.contains(key)) return false;

  const Term now = term();
  std::vector<Earlier>& alike = earlier_[key];
  const auto same = std::find_if(alike.begin(), alike.end(),
                                 [&](const Earlier& earlier) { return alpha_equivalent(earlier.term, now); });
  if (same == alike.end()) {
    if (keeps) alike.push_back({now, steps_});
    return false;
  }
  outcome_ = {Ending::stuck, steps_, {}, {say::term_came_back(steps_, same->step)}};
  if (order_ == Order::applicative)
    outcome_.reason = {say::applicative_order_loops(steps_, same->step), {}, say::normal_order_may_end()};
  return true;
}

Term Reduction::term() const {
  Term whole = focus_;
  for (auto around = context_.rbegin(); around != context_.rend(); ++around)
    whole = with_part(around->parent, around->index, std::move(whole));
  return whole;
}

std::optional<Path> Reduction::redex() const {
  if (next_ != Next::contract) return std::nullopt;
  Path path;
  for (const Around& around : context_) path.push_back(around.index);
  return path;
}

std::size_t Reduction::bytes_held() const { return metered_bytes + context_.capacity() * sizeof(Around); }

std::optional<Outcome> Reduction::cut_off() const {
  if (next_ == Next::contract && steps_ == options_.limits.steps)
    return Outcome{Ending::limit, steps_, {}, step_limit(steps_)};
  if (steps_ == last_step_) return Outcome{Ending::stuck, steps_, {}, {say::redex_recurs()}};
  if (bytes_held() > options_.limits.memory_bytes)
    return Outcome{Ending::limit, steps_, {}, memory_limit(options_.limits.memory_bytes)};
  if (options_.is_interrupted()) return interrupted_after(steps_);
  return std::nullopt;
}

Notation notation_for(const Idiom& idiom, Charset charset) {
  Notation notation{.expressions = ExpressionSyntax::lambda, .charset = charset, .idiom = idiom};
  notation.idiom.language = Language::lambda;
  return notation;
}

Outcome execute(const Program& program, Order order, const RunOptions& options, const Sink& sink) {
  // Sharing can make a normal form far longer on the page than it is in memory.
  constexpr std::size_t memory_for_a_printed_byte = 256;
  Reduction reduction(program.term, order, options);
  while (reduction.advance()) continue;
  const Outcome& outcome = reduction.outcome();
  if (!outcome.value) return outcome;
  const Printed printed = print(outcome.value, notation_for(program.idiom),
                                {.max_bytes = options.limits.memory_bytes / memory_for_a_printed_byte});
  if (printed.cut_short) return {Ending::limit, outcome.steps, {}, memory_limit(options.limits.memory_bytes)};
  sink(to_text(printed.pieces, Charset::unicode) + "\n");
  return outcome;
}

}  // namespace kmachine::lambda
