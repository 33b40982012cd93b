#include "machine/outcome.hpp"

#include "machine/messages.hpp"
#include "machine/primitives.hpp"
#include "machine/scheme/rules.hpp"
#include "syntax/limits.hpp"
#include "syntax/messages.hpp"
#include "syntax/print/text.hpp"
#include "text/unicode.hpp"

namespace kmachine {
namespace {

Message name_of(Sort sort) {
  switch (sort) {
    case Sort::any: return say::a_value();
    case Sort::integer: return say::an_integer();
    case Sort::boolean: return say::a_boolean();
    case Sort::unit: return Message("`()`");
    case Sort::pair: return say::a_pair();
    case Sort::list: return say::a_list();
    case Sort::location: return say::a_reference();
    case Sort::data: return say::data();
    case Sort::function: return say::a_function();
    case Sort::continuation: return say::a_continuation();
  }
  unreachable();
}

Message cause_of(Fault fault) {
  switch (fault) {
    case Fault::written: return say::reached_error();
    case Fault::zero_divisor: return say::zero_divisor();
    case Fault::negative_root: return say::negative_root();
    case Fault::negative_exponent: return say::negative_exponent();
    case Fault::no_clause: return say::no_clause();
    case Fault::not_defined_yet: return say::not_defined_yet();
    case Fault::empty_list: return say::empty_list();
    case Fault::unassigned: return say::unassigned();
    case Fault::no_input: return say::no_input();
  }
  unreachable();
}

Diagnostic uncaught(const Term& exception, const Notation& notation) {
  const std::string_view catch_form = notation.idiom.traits().catch_form;
  if (catch_form.empty())
    return with_remedy(exception.fault() == Fault::no_input ? Remedy::give_input : Remedy::none,
                       cause_of(exception.fault()), exception.span());
  if (exception.is(Kind::error))
    return {say::uncaught_error(cause_of(exception.fault())), exception.span(),
            say::catch_help(quote(catch_form))};
  return {say::uncaught_raise(quote(exception, notation)), exception.span(), say::handle_help()};
}

Diagnostic refused(const Frame& frame, const Term& given, const Notation& notation) {
  const bool holds_one = frame.kind() == FrameKind::right_operand;
  const std::array sorts = frame.kind() == FrameKind::conditional ? std::array{Sort::boolean, Sort::any}
                                                                  : describe(frame.op()).signature.operands;
  const bool blame_held = holds_one && !is_of_sort(frame.held_value(), sorts[0]);
  const Term& culprit = blame_held ? frame.held_value() : given;
  const Sort needed = sorts.at(holds_one && !blame_held ? 1 : 0);

  const std::string shown = quote(frame.term(), notation);
  Diagnostic diagnostic{say::stuck_on_given(shown, quote(given, notation), name_of(needed)),
                        frame.term().span()};
  if (blame_held)
    diagnostic.message =
        say::stuck_on_held(shown, quote(given, notation), quote(culprit, notation), name_of(needed));
  if (needed == Sort::data) diagnostic.message = say::stuck_comparing(shown, quote(given, notation));

  if (blame_held && frame.op() == Op::subtract && notation.idiom.traits().applies_without_brackets &&
      is_of_sort(culprit, Sort::function))
    diagnostic.help = say::negative_argument();

  const Span origin = culprit.span();
  const Span place = frame.term().span();
  if (origin.end > origin.begin && (origin.begin < place.begin || origin.end > place.end)) {
    diagnostic.notes.push_back({say::comes_from(quote(culprit, notation)), origin});
  }
  return diagnostic;
}

Outcome outcome_in_scheme(const State& last, std::uint64_t steps, const Notation& notation) {
  const ExpressionSyntax syntax =
      notation.has_constructors() ? ExpressionSyntax::constructors : ExpressionSyntax::scheme;
  if (last.mode == Mode::evaluating) return {Ending::stuck, steps, {}, scheme::objection_at(last, syntax)};
  if (last.mode == Mode::returning)
    return {Ending::value, steps, scheme::snapshot_in(last.store, last.focus)};
  constexpr std::size_t longest_message = 2000;
  return {Ending::uncaught,
          steps,
          {},
          {Message(shortened(last.focus.first().text(), longest_message)), last.focus.span()},
          last.focus};
}

}  // namespace

Outcome outcome_at(const State& last, std::uint64_t steps, const Notation& notation) {
  if (last.store.top_level() != nullptr) return outcome_in_scheme(last, steps, notation);
  if (last.mode == Mode::evaluating)
    return {
        Ending::stuck, steps, {}, {say::stuck_on_variable(quote(last.focus, notation)), last.focus.span()}};
  if (!last.stack.empty()) return {Ending::stuck, steps, {}, refused(last.stack.top(), last.focus, notation)};
  if (last.mode == Mode::unwinding)
    return {Ending::uncaught, steps, {}, uncaught(last.focus, notation), last.focus};
  return {Ending::value, steps, last.focus};
}

Outcome interrupted_after(std::uint64_t steps) {
  return {Ending::interrupted, steps, {}, {say::interrupted(steps)}};
}

Diagnostic step_limit(std::uint64_t steps) {
  return with_remedy(Remedy::raise_step_limit, say::too_many_steps(steps));
}

Diagnostic memory_limit(std::size_t bytes) {
  return with_remedy(Remedy::raise_memory_limit, say::memory_limit(in_size_units(bytes)));
}

}  // namespace kmachine
