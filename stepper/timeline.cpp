#include "stepper/timeline.hpp"

#include <algorithm>

#include "frames/top_level.hpp"
#include "stepper/state_parts.hpp"

namespace kmachine {
namespace {

Moment first_moment(const State& start, const RunOptions& options) {
  Moment first{.run = Run(start, {options.semantics, options.limits, nullptr, options.library}),
               .machine_file = options.semantics.file};
  if (first.machine_file != nullptr) first.whereabouts = whereabouts_on(*first.machine_file, first.state());
  return first;
}

}  // namespace

bool Moment::is_evaluating() const {
  if (machine_file == nullptr) return state().mode == Mode::evaluating;
  return static_cast<bool>(custom::expression_of(*machine_file, state().focus));
}

bool Moment::has_jumped() const {
  if (machine_file == nullptr || !rule) return rule == Rule{RuleKind::jump};
  return static_cast<bool>(custom::transfer_by(*machine_file, run.previous().focus, *rule).restored);
}

std::optional<std::uint32_t> Moment::cell_written() const {
  if (state().store.top_level() != nullptr) {
    const std::vector<std::uint32_t> written = state().store.written_since(run.previous().store);
    return written.empty() ? std::nullopt : std::optional(written.back());
  }
  if (state().store.size() > run.previous().store.size()) return state().store.size() - 1;
  if (rule != Rule{RuleKind::result, Op::assign} && rule != Rule{RuleKind::update}) return std::nullopt;
  return run.previous().stack.top().held_value().address();
}

std::vector<TermMap::Entry> Moment::changes() const {
  const TopLevel* top_level = state().store.top_level();
  return top_level == nullptr ? std::vector<TermMap::Entry>() : top_level->changes();
}

std::vector<TermMap::Entry> Moment::last_changes() const {
  const TopLevel* earlier = run.previous().store.top_level();
  if (earlier == nullptr || earlier == state().store.top_level()) return {};
  const std::vector<TermMap::Entry> before = earlier->changes();
  std::vector<TermMap::Entry> changed;
  std::size_t index = 0;
  for (const TermMap::Entry& entry : changes()) {
    if (index >= before.size() || before[index].value.identity() != entry.value.identity())
      changed.push_back(entry);
    ++index;
  }
  return changed;
}

Timeline::Timeline(const State& start, const RunOptions& options, std::function<void(const Term&)> on_print)
    : now_(first_moment(start, options)), checkpoints_{now_}, on_print_(std::move(on_print)) {}

bool Timeline::advance() {
  const std::optional<Span> library_call = now_.run.library_call();
  const std::optional<Rule> rule = now_.run.advance();
  if (!rule) return false;
  now_.rule = rule;
  if (now_.machine_file != nullptr) {
    now_.whereabouts = whereabouts_on(*now_.machine_file, now_.run, *rule, now_.whereabouts);
  } else if (now_.state().store.top_level() != nullptr) {
    now_.whereabouts = whereabouts_in_scheme(now_.run, *rule, now_.whereabouts, library_call);
  } else {
    now_.whereabouts = whereabouts_after(now_.run.previous(), *rule, now_.state(), now_.whereabouts);
  }
  if (now_.step() <= furthest_) return true;
  furthest_ = now_.step();
  if (furthest_ == checkpoints_.size() * interval_) keep_checkpoint();
  if (now_.run.printed()) on_print_(now_.run.printed());
  return true;
}

void Timeline::keep_checkpoint() {
  constexpr std::size_t most_checkpoints = 512;
  checkpoints_.push_back(now_);
  if (checkpoints_.size() <= most_checkpoints) return;
  std::erase_if(checkpoints_,
                [&](const Moment& checkpoint) { return checkpoint.step() % (2 * interval_) != 0; });
  interval_ *= 2;
}

void Timeline::approach(std::uint64_t step) {
  const std::uint64_t checkpoint =
      std::min<std::uint64_t>(step / interval_, checkpoints_.size() - 1) * interval_;
  if (now_.step() > step || now_.step() < checkpoint) rewind(step);
}

void Timeline::rewind(std::uint64_t step) {
  now_ = checkpoints_[std::min<std::uint64_t>(step / interval_, checkpoints_.size() - 1)];
}

}  // namespace kmachine
