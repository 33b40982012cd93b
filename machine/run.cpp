#include "machine/run.hpp"

#include "machine/messages.hpp"

namespace kmachine {

std::optional<Rule> Run::advance() {
  try {
    std::optional<Step> taken = step(state_, options_.semantics);
    if (!taken) return std::nullopt;
    if (must_stop()) {
      cut_off_ = stopped();
      return std::nullopt;
    }
    printed_ = taken->rule == Rule{RuleKind::result, Op::print} ? state_.focus : Term();
    previous_ = std::exchange(state_, std::move(taken->next));
    ++steps_;
    return taken->rule;
  } catch (const Failure& failure) {
    cut_off_ = {Ending::limit, steps_, {}, failure.diagnostic()};
    return std::nullopt;
  }
}

bool Run::must_stop() const {
  return options_.is_interrupted() || steps_ == options_.limits.steps ||
         metered_bytes > options_.limits.memory_bytes;
}

Outcome Run::stopped() const {
  if (steps_ == options_.limits.steps) return {Ending::limit, steps_, {}, step_limit(steps_)};
  if (metered_bytes <= options_.limits.memory_bytes) return interrupted_after(steps_);
  const Message reached =
      say::too_much_memory(in_size_units(options_.limits.memory_bytes), steps_, state_.stack.height());
  return {Ending::limit, steps_, {}, with_remedy(Remedy::raise_memory_limit, reached)};
}

}  // namespace kmachine
