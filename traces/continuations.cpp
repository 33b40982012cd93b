#include "traces/continuations.hpp"

#include <fmt/format.h>

#include "syntax/print/text.hpp"
#include "syntax/scheme/terms.hpp"
#include "text/unicode.hpp"
#include "traces/messages.hpp"

namespace kmachine {
namespace {

/// The `k` of `(let/cc k …)` or of `(call/cc (lambda (k) …))`. Empty if `call/cc` is given anything else.
Symbol name_given_by(const State& before, const State& after) {
  if (before.focus.is(Kind::letcc)) return before.focus.name();
  const Term& called =
      scheme::without_name(after.focus.is(scheme::Form::call) ? after.focus.first() : after.focus);
  const Term& binder = before.focus.is(scheme::Form::call) ? called : before.focus;
  return binder.is(Kind::form) && binder.first().is_parameter() ? binder.first().name() : Symbol();
}

std::string position_of(Span place, const Source& source) {
  const std::size_t column =
      code_points(source.text_of({source.line_around(place.begin).begin, place.begin})).size() + 1;
  return fmt::format("{}:{}", source.line_of(place.begin), column);
}

}  // namespace

Outcome print_continuations(const Program& program, const Source& source, const RunOptions& options,
                            Locale locale, const Sink& sink) {
  Notation notation{.idiom = program.idiom};
  if (program.idiom.language == Language::lisp) notation.expressions = ExpressionSyntax::lisp;
  notation.continuations = Continuations::as_functions;

  Run run(program.term, options);
  bool has_captured = false;
  while (const std::optional<Rule> rule = run.advance()) {
    if (rule->kind != RuleKind::letcc) continue;
    has_captured = true;
    const State& before = run.previous();
    const Symbol name = name_given_by(before, run.state());
    const Printed printed =
        print(before.stack.as_continuation({}), notation, {.max_bytes = options.limits.printed_state_bytes});
    sink(fmt::format("{:<7} {}{}{}\n", position_of(before.focus.span(), source),
                     name == Symbol() ? "" : printable(name.text()) + " = ",
                     to_text(printed.pieces, notation.charset), printed.cut_short ? "…" : ""));
  }
  if (!has_captured) sink(say::no_continuation_captured().in(locale) + "\n");
  return run.outcome(notation);
}

}  // namespace kmachine
