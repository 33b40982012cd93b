#include "checker/machine_model.hpp"

#include "checker/judging/explanation.hpp"
#include "checker/k/model.hpp"
#include "checker/messages.hpp"
#include "syntax/k/parser.hpp"
#include "syntax/print/value.hpp"

namespace kmachine::check {

Term MachineModel::read_part(const Tokens& tokens, Part part, const ReadOptions& options) const {
  k::Parser parser(tokens, k::Dialect::derivation, options);
  if (part == Part::expression) return parser.whole_expression();
  return part == Part::stack ? parser.whole_stack() : parser.whole_store();
}

Part MachineModel::part_at(const Term& parent, std::size_t index) const {
  if ((parent.is(Kind::stack) && index == 2) || (parent.is(Kind::closure) && index == 1) ||
      (parent.is_environment() && index == 0))
    return Part::environment;
  if (parent.is(Kind::stack) || parent.is(Kind::continuation)) return Part::stack;
  return parent.is(Kind::store) && index == 0 ? Part::store : Part::expression;
}

bool MachineModel::may_name_a_part(std::string_view word) const { return looks_like_a_name(word); }

Outcome MachineModel::outcome(const State& last, const RunOptions& options) const {
  if (meets_a_false_frame(last)) return {Ending::stuck, 0, {}, {say::not_a_state()}};
  // The machine itself says why the state has no successor.
  Run run(last, options);
  run.advance();
  return run.outcome();
}

std::string MachineModel::text_of_result(const Term& value) const {
  return value.is_value() && !notation() ? show_value(value, mebibyte)
                                         : shortened_text({{}, {}, value}, notation());
}

Message MachineModel::another_notation() const { return say::another_notation(); }

Message MachineModel::unfinished(const State& /*last*/, const Quoter& /*quoted*/) const {
  return say::unfinished();
}

std::optional<Symbol> MachineModel::missing_name(const State& last) const {
  if (!last.focus.is(Kind::variable) || counts_as_a_value(last.focus)) return std::nullopt;
  return last.focus.name();
}

}  // namespace kmachine::check
