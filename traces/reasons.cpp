#include "traces/reasons.hpp"

#include <algorithm>

#include "machine/schemas.hpp"
#include "syntax/equivalence.hpp"
#include "syntax/scheme/terms.hpp"
#include "syntax/traversal.hpp"
#include "traces/messages.hpp"

namespace kmachine {
namespace {

/// Scheme shares a few rules with K, but takes them on a whole call, with no frame to pop.
Message reason_in_scheme(const State& before, Rule rule, const State& after, const Quoter& quoted) {
  const Term& from = before.focus;
  const Term& to = after.focus;
  const std::string form = quote(keyword_of(rule.form));
  switch (rule.kind) {
    case RuleKind::form_push: return say::why_push(quoted(to), quoted(after.stack.term().first()));
    case RuleKind::fill: return say::why_fill(quoted(from), quoted(before.stack.term().first()));
    case RuleKind::form_true: return say::why_true(quoted(from.first()), form, quoted(to));
    case RuleKind::form_false: return say::why_false(form, quoted(to));
    case RuleKind::form_body:
      if (rule.form == scheme::Form::sequence)
        return say::why_next_expression(quoted(from.first()), quoted(to));
      if (rule.form == scheme::Form::selection) return say::why_clause(quoted(from.first()), quoted(to));
      return has_parts(rule.form) ? say::why_names_bound(form) : say::why_cells();
    case RuleKind::beta: return say::why_call(quoted(scheme::parts_of(from).front()));
    case RuleKind::primitive: return say::why_primitive(quoted(from), quoted(to));
    case RuleKind::spread: return say::why_spread();
    case RuleKind::variable: return say::why_variable(quoted(from), quoted(to));
    case RuleKind::assign:
    case RuleKind::define: return say::why_stored(quoted(from.second()), quoted(from.first()));
    case RuleKind::letcc: return say::why_capture(quoted(before.stack.as_continuation({})));
    case RuleKind::jump: return say::why_continuation_called(quoted(to));
    case RuleKind::rewind: return say::why_rewind();
    case RuleKind::next_form: return say::why_next_form();
    case RuleKind::library: return say::why_library();
    default: return {};
  }
}

/// What the parts of a schema stand for in a step.
class Meanings {
 public:
  Meanings(const Schema& schema, const State& before, const State& after) {
    note(schema.to.focus, after.focus);
    note(schema.from.stack, before.stack.term());
    note(schema.from.focus, before.focus);
    if (schema.to.stack.is(Kind::stack)) note(schema.to.stack, after.stack.term());
  }

  [[nodiscard]] std::string worded(const Schema::Wording& wording, const Quoter& quoted) const {
    std::string text;
    for (const auto& part : wording)
      text += std::holds_alternative<Term>(part) ? quoted(meaning_of(std::get<Term>(part)))
                                                 : std::get<std::string>(part);
    return text;
  }

 private:
  void note(const Term& pattern, const Term& term) {
    // Under dynamic scope a function is a closure only while it lacks some of its arguments.
    if (pattern.is(Kind::closure) && term.is(Kind::lambda)) return note(pattern.first(), term);
    known_.emplace_back(pattern, term);
    if (pattern.kind() != term.kind()) return;
    if (pattern.binds()) known_.emplace_back(Term::variable(pattern.name()), Term::variable(term.name()));
    for (std::size_t index = 0; index < std::min(pattern.children().size(), term.children().size()); ++index)
      note(pattern.children()[index], term.children()[index]);
  }

  [[nodiscard]] Term meaning_of(const Term& pattern) const {
    return rewrite(pattern, [&](const Term& part, const Term&, std::size_t) {
      const auto found = std::find_if(known_.begin(), known_.end(),
                                      [&](const auto& pair) { return identical(pair.first, part); });
      return found == known_.end() ? Rewrite::inside(part) : Rewrite::done(found->second);
    });
  }

  std::vector<std::pair<Term, Term>> known_;
};

}  // namespace

Message reason_for(const State& before, Rule rule, const State& after, const Quoter& quoted) {
  if (before.store.top_level() != nullptr) {
    if (Message reason = reason_in_scheme(before, rule, after, quoted); !reason.empty()) return reason;
  }
  const Schema& schema = schema_of(before, {rule, after});
  const Meanings meanings(schema, before, after);
  return {meanings.worded(schema.why[0], quoted), meanings.worded(schema.why[1], quoted)};
}

}  // namespace kmachine
