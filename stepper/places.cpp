#include "stepper/places.hpp"

#include "syntax/traversal.hpp"

namespace kmachine {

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
    for (std::size_t child = 0; child < parent.children().size(); ++child) {
      const Term& part = parent.children()[child];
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
    for (const Term& part : parent.children()) {
      const bool is_body = parent.is(Kind::lambda) && !part.is(Kind::lambda);
      if (is_on_line(part) && (is_body || !is_on_line(parent))) entries.push_back(part.span());
    }
    return Walk::into;
  });
  return entries;
}

}  // namespace kmachine
