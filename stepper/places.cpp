#include "stepper/places.hpp"

#include <algorithm>

#include "syntax/scheme/terms.hpp"
#include "syntax/traversal.hpp"

namespace kmachine {
namespace {

/// The expressions right inside a term, without the lists and the parameters that hold those of Scheme.
std::vector<Term> expressions_in(const Term& term) {
  if (term.is(scheme::Form::item) || term.is(scheme::Form::clause) || term.is_parameter()) return {};
  if (!term.is(Kind::form)) return {term.children().begin(), term.children().end()};
  std::vector<Term> parts(term.children().begin(), term.children().end());
  if (has_parts(term.form())) parts = scheme::parts_of(term);
  if (term.is(scheme::Form::program)) parts = scheme::each_of(term.first());
  if (term.is(scheme::Form::selection)) {
    parts.pop_back();
    for (const Term& clause : scheme::each_of(term.second())) parts.push_back(clause.second());
  }
  for (Term& part : parts) part = scheme::binders_of(part).body;
  return parts;
}

}  // namespace

Whereabouts whereabouts_in_scheme(const Run& run, Rule rule, const Whereabouts& earlier,
                                  std::optional<Span> earlier_library_call) {
  const State& before = run.previous();
  const State& after = run.state();
  const auto or_else = [&](std::optional<Span> place) {
    return place && place->begin < place->end ? Whereabouts{*place} : earlier;
  };
  if (rule.kind == RuleKind::jump)
    return or_else(scheme::without_name(scheme::parts_of(before.focus).front()).span());
  if (after.mode != Mode::evaluating) {
    const bool ends_a_call = rule.kind == RuleKind::library && before.mode != Mode::evaluating;
    return ends_a_call ? or_else(earlier_library_call) : earlier;
  }
  const Term& focus = after.focus;
  if (rule.kind == RuleKind::next_form) return or_else(focus.span());
  // Anything else may have been put in the place of a variable, and has the span of its origin.
  const bool is_in_its_place = !focus.is_value() && !focus.is(Kind::cell);
  if (is_in_its_place) return or_else(scheme::is_library_code(focus) ? run.library_call() : focus.span());
  if (before.mode != Mode::evaluating || scheme::is_library_code(before.focus) ||
      rule.kind == RuleKind::library)
    return earlier;

  const std::vector<Term> parts = expressions_in(before.focus);
  if (rule.kind == RuleKind::beta) {
    const Term& callee = scheme::without_name(parts.front());
    const Term& procedure = callee.is(Kind::closure) ? callee.first() : callee;
    return procedure.is_procedure() ? or_else(expressions_in(procedure).front().span()) : earlier;
  }
  const auto part = std::find_if(parts.begin(), parts.end(),
                                 [&](const Term& each) { return each.identity() == focus.identity(); });
  if (part == parts.end()) return earlier;
  const Span whole = before.focus.span();
  const bool is_inside =
      focus.span().begin >= whole.begin && focus.span().end <= whole.end && !scheme::is_library_code(focus);
  return {is_inside ? focus.span() : whole, whole, Kind::form,
          static_cast<std::uint8_t>(part - parts.begin())};
}

Whereabouts whereabouts_after(const State& before, Rule rule, const State& after,
                              const Whereabouts& earlier) {
  const auto child_of = [&](const Term& parent, std::size_t child) {
    return Whereabouts{after.focus.span(), parent.span(), parent.kind(), static_cast<std::uint8_t>(child)};
  };
  if (before.mode == Mode::evaluating) {
    if (after.mode != Mode::evaluating) return earlier;
    if (before.focus.is(Kind::variable)) return {after.focus.span()};
    const bool pushed = after.stack.height() > before.stack.height();
    return child_of(before.focus, pushed ? 0 : before.focus.children().size() - 1);
  }
  const Term& frame = before.stack.term().first();
  // A jump returns from the `letcc` that captured its stack; anything else, from the frame that is popped.
  if (rule.kind == RuleKind::jump) return {frame.first().span()};
  if (after.mode != Mode::evaluating || rule.kind == RuleKind::result) return {frame.span()};
  if (rule.kind == RuleKind::beta) {
    const Term& function = frame.first().is(Kind::hole) ? before.focus : frame.first();
    return child_of(function.is(Kind::closure) ? function.first() : function, 0);
  }
  return child_of(frame, rule.kind == RuleKind::if_true ? 1 : frame.children().size() - 1);
}

Places::Places(const Term& program) : program_(program) {
  for_each_subterm(program, [&](const Term& parent) {
    const std::vector<Term> parts = expressions_in(parent);
    for (std::size_t child = 0; child < parts.size(); ++child) {
      const Term& part = parts[child];
      if (part.is(Kind::variable))
        variables_[{parent.span().begin, parent.span().end, parent.kind(), child}] = part.span();
    }
    return Walk::into;
  });
}

Span Places::of(const Whereabouts& whereabouts) const {
  const auto variable = variables_.find(
      {whereabouts.parent.begin, whereabouts.parent.end, whereabouts.parent_kind, whereabouts.child});
  return variable == variables_.end() ? whereabouts.own : variable->second;
}

std::vector<Span> Places::entries_to(std::size_t line, const Source& source) const {
  const auto is_on_line = [&](const Term& term) { return source.line_of(term.span().begin) == line; };
  std::vector<Span> entries;
  if (is_on_line(program_)) entries.push_back(program_.span());
  for_each_subterm(program_, [&](const Term& parent) {
    for (const Term& part : expressions_in(parent)) {
      const bool is_body = (parent.is(Kind::lambda) && !part.is(Kind::lambda)) || parent.is_procedure() ||
                           parent.is(scheme::Form::program);
      if (is_on_line(part) && (is_body || !is_on_line(parent))) entries.push_back(part.span());
    }
    return Walk::into;
  });
  return entries;
}

}  // namespace kmachine
