#include "stepper/driver.hpp"

#include <algorithm>
#include <limits>

#include "stepper/state_parts.hpp"
#include "syntax/scheme/terms.hpp"
#include "traces/formats/writer.hpp"

namespace kmachine {
namespace {

/// Several forms of Scheme can share the name of a rule, as the kinds of `cond` clause do.
bool is_called_alike(Rule a, Rule b) {
  return a == b || (a.kind == b.kind && a.op == b.op && name_of(a) == name_of(b));
}

}  // namespace

Driver::Driver(const State& start, const RunOptions& options, std::function<void(const Term&)> on_print)
    : timeline_(start, options, std::move(on_print)), places_(start.focus), interrupt_(options.interrupt) {}

std::optional<Outcome> Driver::outcome(const Notation& notation) const {
  Run ahead = now().run;
  return ahead.advance() ? std::nullopt : std::optional(ahead.outcome(notation));
}

Arrival Driver::go_to(std::uint64_t step) {
  const bool goes_back = step < now().step();
  timeline_.approach(step);
  while (now().step() < step) {
    if (!goes_back && is_interrupted()) return Arrival::interrupted;
    if (!timeline_.advance()) return Arrival::end;
  }
  return Arrival::as_asked;
}

Arrival Driver::forward(std::uint64_t steps) {
  return go_to(now().step() + std::min(steps, std::numeric_limits<std::uint64_t>::max() - now().step()));
}

Arrival Driver::back(std::uint64_t steps) {
  const bool runs_out = steps > now().step();
  go_to(runs_out ? 0 : now().step() - steps);
  return runs_out ? Arrival::start : Arrival::as_asked;
}

template <class Arrived>
Arrival Driver::advance_until(Arrived arrived) {
  while (timeline_.advance()) {
    if (!breakpoints_.empty() && breakpoint_here() != nullptr) return Arrival::breakpoint;
    if (arrived()) return Arrival::as_asked;
    if (is_interrupted()) return Arrival::interrupted;
  }
  return Arrival::end;
}

// Only a jump can leave a stack without first returning or unwinding to it.
Arrival Driver::until_return_to(const Stack& stack) {
  return advance_until([&] {
    const State& state = now().state();
    if (state.mode != Mode::evaluating && state.stack.height() <= stack.height()) return true;
    return now().rule == Rule{RuleKind::jump} && shared_height(state.stack, stack) < stack.height();
  });
}

// A machine file need not have a mode for returning. An expression is done with when only the frames under it
// are left and the next step needs the top one, or when a jump or an exception has taken any of those.
Arrival Driver::until_only_left(std::size_t frames) {
  const auto has_taken_some = [frames](const Run& run) {
    return shared_height(run.previous().stack, run.state().stack) < frames;
  };
  return advance_until([&] {
    if (has_taken_some(now().run)) return true;
    if (now().state().stack.height() > frames) return false;
    Run ahead = now().run;
    return !ahead.advance() || has_taken_some(ahead);
  });
}

Arrival Driver::next() {
  const State state = now().state();
  if (const custom::MachineFile* machine = now().machine_file) {
    if (!now().is_evaluating()) return forward(1);
    return until_only_left(leaving(state.stack.height(), custom::stacks_its_expressions(*machine) ? 1 : 0));
  }
  return state.mode == Mode::evaluating ? until_return_to(state.stack) : forward(1);
}

Arrival Driver::finish() {
  const Stack stack = now().state().stack;
  if (now().machine_file != nullptr && !stack.empty()) {
    Stack origins = now().whereabouts.origins;
    const Term origin = origins.term().first();
    while (!origins.empty() && origins.term().first().identity() == origin.identity())
      origins = origins.pop();
    return until_only_left(origins.height());
  }
  // Each top-level form of Scheme ends on the empty stack.
  if (stack.empty() && now().state().store.top_level() != nullptr) return next();
  return stack.empty() ? resume() : until_return_to(stack.pop());
}

Arrival Driver::resume() {
  return advance_until([] { return false; });
}

// From one checkpoint to the next, latest first.
Arrival Driver::reverse() {
  for (std::uint64_t end = breakpoints_.empty() ? 0 : now().step(); end > 0;) {
    timeline_.rewind(end - 1);
    const std::uint64_t begin = now().step();
    std::optional<std::uint64_t> last_hit;
    do {
      if (breakpoint_here() != nullptr) last_hit = now().step();
    } while (now().step() + 1 < end && timeline_.advance());
    if (last_hit) {
      go_to(*last_hit);
      return Arrival::breakpoint;
    }
    if (is_interrupted()) return Arrival::interrupted;
    end = begin;
  }
  go_to(0);
  return Arrival::start;
}

const Breakpoint* Driver::breakpoint_here() const {
  const auto is_hit = [&](const Breakpoint& breakpoint) {
    const auto* line = std::get_if<LineBreakpoint>(&breakpoint);
    if (line == nullptr) return now().rule && is_called_alike(*now().rule, std::get<Rule>(breakpoint));
    // A frame that is filled, and the library at work for a call, are still inside what was entered before.
    const bool is_scheme = now().state().store.top_level() != nullptr;
    if (is_scheme && (now().rule == Rule{RuleKind::fill} || scheme::is_library_code(now().state().focus)))
      return false;
    // A result that is evaluated once more has the place of its operation, but does not enter it again.
    if (!now().is_evaluating() || (now().rule && now().rule->kind == RuleKind::result)) return false;
    const Span here = place();
    // So is the value that a form comes down to, such as the void of a `when`.
    const Span left = now().run.previous().focus.span();
    if (is_scheme && now().rule && now().state().focus.is_value() && left.begin == here.begin &&
        left.end == here.end)
      return false;
    return std::any_of(line->entries.begin(), line->entries.end(),
                       [&](Span entry) { return entry.begin == here.begin && entry.end == here.end; });
  };
  const auto hit = std::find_if(breakpoints_.begin(), breakpoints_.end(), is_hit);
  return hit == breakpoints_.end() ? nullptr : &*hit;
}

}  // namespace kmachine
