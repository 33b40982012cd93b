#include "stepper/places.hpp"

#include <algorithm>

#include "stepper/state_parts.hpp"
#include "syntax/custom/terms.hpp"
#include "syntax/scheme/terms.hpp"
#include "syntax/traversal.hpp"

namespace kmachine {
namespace {

bool has_a_place(const Term& term) { return term && term.span().begin < term.span().end; }

/// The parts of a construct of a machine file, without its binders.
void add_parts_of(const Term& construct, std::vector<Term>& parts) {
  for (const Term& child : construct.children())
    custom::is_inner_part(child) ? add_parts_of(child, parts) : parts.push_back(child);
}

bool is_under_a_binder(const Term& construct, const Term& part) {
  const std::span<const Term> children = construct.children();
  return construct.is(Kind::construct) &&
         std::none_of(children.begin(), children.end(),
                      [&](const Term& child) { return child.identity() == part.identity(); });
}

/// Where the first piece of the program's text in a frame is, leaving its environment aside.
Span first_place_in(const Term& frame) {
  Span place;
  for_each_subterm(frame, [&](const Term& part) {
    if (place.end == 0 && has_a_place(part)) place = part.span();
    return place.end > 0 || part.is_environment() || part.is(Kind::stack) ? Walk::past : Walk::into;
  });
  return place;
}

Stack with_origin(const Stack& origins, Term origin) {
  return Stack(Term::stack(std::move(origin), origins.term()));
}

/// The expressions right inside a term, without the lists and the parameters that hold those of Scheme.
std::vector<Term> expressions_in(const Term& term) {
  if (term.is(scheme::Form::item) || term.is(scheme::Form::clause) || term.is_parameter()) return {};
  if (term.is(Kind::construct)) {
    std::vector<Term> parts;
    if (!custom::is_inner_part(term)) add_parts_of(term, parts);
    return parts;
  }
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

std::size_t shared_height(Stack a, Stack b) {
  while (!a.empty() && !b.empty() && a.term().identity() != b.term().identity()) {
    Stack& taller = a.height() >= b.height() ? a : b;
    taller = taller.pop();
  }
  return std::min(a.height(), b.height());
}

Whereabouts whereabouts_on(const custom::MachineFile& machine, const State& start) {
  const Term program = custom::expression_of(machine, start.focus);
  Whereabouts first{program ? program.span() : Span()};
  const Term origin = Term::integer(Integer(0), first.own);
  while (first.origins.height() < start.stack.height()) first.origins = with_origin(first.origins, origin);
  return first;
}

Whereabouts whereabouts_on(const custom::MachineFile& machine, const Run& run, Rule rule,
                           const Whereabouts& earlier) {
  const State& before = run.previous();
  const State& after = run.state();
  const std::size_t kept = shared_height(before.stack, after.stack);
  const bool is_stacked = custom::stacks_its_expressions(machine);
  // A frame that takes the place of another still waits for the same expression.
  const bool goes_on_with_a_frame = kept < before.stack.height() && !is_stacked;
  const Term origin =
      goes_on_with_a_frame ? earlier.origins.term().first() : Term::integer(Integer(0), earlier.own);

  Whereabouts now{.own = origin.span(), .origins = earlier.origins};
  while (now.origins.height() > kept) now.origins = now.origins.pop();
  std::vector<Term> added;
  for (Stack rest = after.stack; rest.height() > kept; rest = rest.pop())
    added.push_back(rest.term().first());
  const bool are_restored = !added.empty() && custom::transfer_by(machine, before.focus, rule).restored;
  for (; !added.empty(); added.pop_back()) {
    now.origins = with_origin(
        now.origins, are_restored ? Term::integer(Integer(0), first_place_in(added.back())) : origin);
  }

  const Term expression = custom::expression_of(machine, after.focus);
  if (is_stacked && !now.origins.empty()) now.own = now.origins.term().first().span();
  if (has_a_place(expression)) now.own = expression.span();
  if (now.own.end == 0) now.own = earlier.own;
  return now;
}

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
                           parent.is(scheme::Form::program) || is_under_a_binder(parent, part);
      if (is_on_line(part) && (is_body || !is_on_line(parent))) entries.push_back(part.span());
    }
    return Walk::into;
  });
  return entries;
}

}  // namespace kmachine
