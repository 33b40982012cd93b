#include "checker/rules/marker.hpp"

#include <algorithm>

#include "checker/rules/messages.hpp"
#include "syntax/traversal.hpp"
#include "text/words.hpp"

namespace kmachine::check::sheet {

std::vector<Op> Marker::operators_like(Op any) const {
  std::vector<Op> ops;
  for (const TrueRule& rule : book.rules) {
    const Op op = rule.construct.op;
    if (rule.is_computed && tally.needs(rule.construct) &&
        describe(op).signature.arity == describe(any).signature.arity)
      ops.push_back(op);
  }
  if (ops.empty()) ops.push_back(any == any_binary ? Op::add : Op::negation);
  return ops;
}

void Marker::report_unread(std::uint32_t line, Words words, const Message& otherwise) {
  found_any = true;
  Finding finding{.line = line, .kind = Slip::unknown, .message = otherwise, .written = {text_of(words)}};
  const bool has_environment = std::any_of(
      words.begin(), words.end(), [](const Word& word) { return is_among(word.text, "ρ ρ' rho rho'"); });
  if (has_environment) {
    finding.message = say::of_rules::with_environments();
  } else if (const std::optional<std::string_view> head = unknown_head_in(words, own)) {
    finding.message = say::of_rules::unknown_construct(quote(*head));
  } else {
    finding.kind = Slip::unreadable;
  }
  if (finding.kind == Slip::unreadable || doubts_said.insert(finding.message.in(Locale::english)).second)
    findings.push_back(std::move(finding));
}

std::optional<Op> any_operator_in(Words words, std::initializer_list<Term> terms) {
  std::optional<Op> any;
  if (std::none_of(words.begin(), words.end(), is_any_operator)) return any;
  for (const Term& term : terms) {
    for_each_subterm(term, [&](const Term& part) {
      if (part.is(any_binary) || part.is(any_unary)) any = part.op();
      return Walk::into;
    });
  }
  return any;
}

}  // namespace kmachine::check::sheet
