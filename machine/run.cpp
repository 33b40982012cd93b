#include "machine/run.hpp"

#include "machine/custom/machine_file.hpp"
#include "machine/messages.hpp"
#include "syntax/scheme/terms.hpp"

namespace kmachine {
namespace {

using scheme::is_library_code;

/// Whether a state shows only the library at work. A value has no place that tells, so it goes by the state
/// before.
bool is_inside_library(const State& state, bool was_inside) {
  if (state.mode == Mode::evaluating)
    return state.focus.is_value() ? was_inside : is_library_code(state.focus);
  return was_inside && !state.stack.empty() && is_library_code(state.stack.top().term());
}

}  // namespace

std::optional<Step> next_step(const State& state, const Semantics& semantics) {
  return semantics.file != nullptr ? semantics.file->step(state, semantics.integer_bits)
                                   : step(state, semantics);
}

std::optional<Rule> Run::advance() {
  try {
    std::optional<Step> taken = next_step(state_, options_.semantics);
    if (!taken) return std::nullopt;
    if (must_stop()) {
      cut_off_ = stopped();
      return std::nullopt;
    }
    if (state_.store.top_level() != nullptr) follow_library(*taken);
    printed_ = taken->rule == Rule{RuleKind::result, Op::print} ? state_.focus : taken->printed;
    previous_ = std::exchange(state_, std::move(taken->next));
    ++steps_;
    return taken->rule;
  } catch (const Failure& failure) {
    cut_off_ = {Ending::limit, steps_, {}, failure.diagnostic()};
    return std::nullopt;
  }
}

// Passing over the library stops at a step that prints, so that none of the output is lost.
void Run::follow_library(Step& taken) {
  constexpr std::uint64_t most_passed_over = 1'000'000;
  note_library_call(state_, taken);
  if (options_.library == LibrarySteps::taken_singly) return;
  for (std::uint64_t passed = 0; !taken.printed && is_inside_library(taken.next, passed > 0); ++passed) {
    // The library is in a loop, and the limit on steps must get to stop it.
    if (passed == most_passed_over) return void(options_.library = LibrarySteps::taken_singly);
    std::optional<Step> next =
        metered_bytes > options_.limits.memory_bytes ? std::nullopt : step(taken.next, options_.semantics);
    if (!next) return;
    note_library_call(taken.next, *next);
    taken = std::move(*next);
    taken.rule = {RuleKind::library};
  }
}

void Run::note_library_call(const State& before, const Step& taken) {
  const State& after = taken.next;
  const Integer height(static_cast<std::int64_t>(after.stack.height()));
  const bool enters = before.mode == Mode::evaluating && before.focus.is(Kind::form) &&
                      !is_library_code(before.focus) && is_inside_library(after, false);
  if (taken.rule.kind == RuleKind::jump) library_calls_ = Term::nil();
  while ((enters || after.mode == Mode::returning) && !library_calls_.is(Kind::nil) &&
         library_calls_.first().number() >= height)
    library_calls_ = Term(library_calls_.second());
  if (enters)
    library_calls_ = Term::operation(Op::cons, Term::integer(height, before.focus.span()), library_calls_);
}

std::optional<Span> Run::library_call() const {
  return library_calls_.is(Kind::nil) ? std::nullopt : std::optional(library_calls_.first().span());
}

Outcome Run::outcome(const Notation& notation) const {
  if (!cut_off_ && options_.semantics.file != nullptr)
    return options_.semantics.file->outcome(state_.focus, steps_, notation.charset);
  Outcome outcome = cut_off_ ? *cut_off_ : outcome_at(state_, steps_, notation);
  std::optional<Span>& place = outcome.reason.span;
  if (state_.store.top_level() != nullptr && place && place->begin == place->end) place = library_call();
  return outcome;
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
