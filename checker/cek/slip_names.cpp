#include <algorithm>

#include "checker/cek/environments.hpp"
#include "checker/cek/messages.hpp"
#include "checker/cek/model.hpp"
#include "syntax/equivalence.hpp"
#include "syntax/substitution.hpp"
#include "text/diagnostic.hpp"

// What a teacher would call each slip that only CEK allows.

namespace kmachine::check {
namespace {

/// A variable on which two environments disagree. One of its two values may be no term.
struct Disagreement {
  Symbol name;
  Term written;
  Term expected;
};

std::vector<Disagreement> disagreements(const Term& written, const Term& expected) {
  std::vector<Disagreement> found;
  if (!written || !expected) return found;
  const EnvironmentMap theirs(written);
  const EnvironmentMap ours(expected);
  const bool is_whole = theirs.base.is(Kind::empty_environment);
  for (const auto& [name, value] : ours.bindings) {
    const Term other = theirs.at(name);
    if (other ? !alpha_equivalent(other, value) : is_whole) found.push_back({name, other, value});
  }
  for (const auto& [name, value] : theirs.bindings) {
    if (!ours.at(name)) found.push_back({name, value, {}});
  }
  // A recursive closure differs whenever anything beside it does, so it is named last.
  std::stable_partition(found.begin(), found.end(), [](const Disagreement& each) {
    return !each.written || !each.expected || !each.expected.is(Kind::closure);
  });
  return found;
}

const Term& code_of(const Term& value) { return value.is(Kind::closure) ? value.first() : value; }

class SlipNamer {
 public:
  SlipNamer(const State& before, const State& expected, Scope scope, const Quoter& quoted)
      : before_(before), expected_(expected), scope_(scope), quoted_(quoted) {}

  [[nodiscard]] Message name(const WrittenState& written) const {
    if (written.mode != expected_.mode ||
        (written.stack && written.stack.height() != expected_.stack.height()))
      return {};
    if (!alpha_equivalent(written.focus, expected_.focus))
      return is_substituted(written.focus) ? say::substituted_as_on_k(quoted_(expected_.focus))
                                           : of_a_function(written.focus, expected_.focus);
    const std::vector<Disagreement> found = expected_.mode == Mode::evaluating
                                                ? disagreements(written.environment, expected_.environment)
                                                : std::vector<Disagreement>{};
    return found.empty() ? of_frames(written.stack) : of_the_environment(found);
  }

 private:
  /// Whether the focus is the right code with one of its variables replaced by its value, or all of them.
  [[nodiscard]] bool is_substituted(const Term& focus) const {
    if (expected_.mode != Mode::evaluating || !expected_.environment) return false;
    Term with_values = expected_.focus;
    Term with_code = expected_.focus;
    for (const auto& [name, value] : EnvironmentMap(expected_.environment).bindings) {
      if (!expected_.focus.free_variables().contains(name)) continue;
      if (alpha_equivalent(focus, substitute(expected_.focus, name, value)) ||
          alpha_equivalent(focus, substitute(expected_.focus, name, code_of(value))))
        return true;
      with_values = substitute(with_values, name, value);
      with_code = substitute(with_code, name, code_of(value));
    }
    return alpha_equivalent(focus, with_values) || alpha_equivalent(focus, with_code);
  }

  /// Of two values with the same code. Empty if their code differs.
  [[nodiscard]] Message of_a_function(const Term& written, const Term& expected) const {
    if (alpha_equivalent(written, expected) || !alpha_equivalent(code_of(written), code_of(expected)))
      return {};
    if (!expected.is(Kind::closure))
      return scope_ == Scope::dynamic ? say::no_closure_under_dynamic_scope(quoted_(expected)) : Message();
    if (!written.is(Kind::closure))
      return expected.is_value() ? say::closure_missing(quoted_(expected)) : Message();
    if (disagreements(written.second(), expected.second()).empty()) return {};
    return say::closure_kept_wrong_environment(quoted_(expected.second()), quoted_(written.second()));
  }

  [[nodiscard]] Message of_a_binding(const Disagreement& binding) const {
    const std::string variable = quote(binding.name.text());
    if (!binding.written) return say::binding_missing(variable, quoted_(binding.expected));
    if (!binding.expected) return say::binding_extra(variable);
    const Message of_closure = of_a_function(binding.written, binding.expected);
    return of_closure.empty()
               ? say::binding_should_be(variable, quoted_(binding.written), quoted_(binding.expected))
               : of_closure;
  }

  [[nodiscard]] Message of_the_environment(const std::vector<Disagreement>& found) const {
    const Term& frames = before_.stack.term();
    if (before_.mode == Mode::evaluating || !frames.is(Kind::stack) || !frames.first().is_frame())
      return of_a_binding(found.front());
    const Term& frame = frames.first();
    const Term& function = frame.first().is(Kind::hole) ? before_.focus : frame.first();
    const bool is_a_call = frame.is(Op::apply) && expected_.stack.height() < frames.height() &&
                           code_of(function).is(Kind::lambda);
    const Term& binder = is_a_call ? code_of(function) : frame;
    const auto old = std::find_if(found.begin(), found.end(), [&](const Disagreement& binding) {
      return !binder.binds() || binding.name != binder.name();
    });
    const Term kept = environment_of_top(frames);
    if (old == found.end()) return of_a_binding(found.front());
    if (!is_a_call)
      return kept ? say::frame_resumed_elsewhere(quoted_(kept), of_a_binding(*old)) : of_a_binding(*old);

    // The caller has a name for the function, or other variables, which the function's own place lacked.
    const std::string parameter = quote(binder.name().text());
    const bool has_more =
        std::any_of(old, found.end(), [](const auto& binding) { return !binding.expected; });
    if (scope_ == Scope::lexical && function.is(Kind::closure) && has_more)
      return say::body_ran_in_callers(quoted_(function.second()), parameter);
    const bool lacks_the_function = std::any_of(old, found.end(), [&](const Disagreement& binding) {
      return !binding.written && alpha_equivalent(binding.expected, function);
    });
    return scope_ == Scope::dynamic && kept && lacks_the_function
               ? say::body_ran_in_closures(quoted_(kept), parameter)
               : of_a_binding(*old);
  }

  [[nodiscard]] Message of_frames(Term written) const {
    for (Term expected = expected_.stack.term();
         written && written.is(Kind::stack) && expected.is(Kind::stack);
         written = Term(written.second()), expected = Term(expected.second())) {
      const Term& frame = expected.first();
      if (!alpha_equivalent(written.first(), frame))
        return same_head(written.first(), frame) ? of_a_function(written.first().first(), frame.first())
                                                 : Message();
      if (!disagreements(environment_of_top(written), environment_of_top(expected)).empty())
        return say::frame_kept_wrong_environment(quoted_(frame), quoted_(expected.third()),
                                                 quoted_(written.third()));
    }
    return {};
  }

  const State& before_;
  const State& expected_;
  Scope scope_;
  const Quoter& quoted_;
};

}  // namespace

Message CekModel::name_of_slip(const State& before, const State& expected, const WrittenState& written,
                               const Quoter& quoted) const {
  return SlipNamer(before, expected, semantics_.scope, quoted).name(written);
}

}  // namespace kmachine::check
