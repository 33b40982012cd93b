#include "traces/rule_sheet.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "syntax/print/text.hpp"
#include "text/unicode.hpp"
#include "traces/formats/json_output.hpp"
#include "traces/formats/math_document.hpp"
#include "traces/formats/sheet.hpp"
#include "traces/messages.hpp"

namespace kmachine {
namespace {

Pieces frame_pieces(const Term& frame, Notation notation) {
  notation.bottom = StackBottom::left_out;
  return print(frame, notation).pieces;
}

/// The frames of one construct, which share a line.
std::vector<std::vector<Term>> frames_by_construct(const std::vector<Schema>& rules) {
  std::vector<std::vector<Term>> groups;
  for (const Term& frame : frames_of(rules)) {
    if (!frame.first().is(Kind::operation) || frame.first().first().is(Kind::hole)) groups.emplace_back();
    groups.back().push_back(frame);
  }
  return groups;
}

/// The rules show an operator as the frame does, `suma(e1, e2)`, so that one can be seen to become the other.
Pieces side(const WrittenState& state, const Notation& notation) {
  Notation chosen = notation;
  const bool takes_apart =
      state.mode == Mode::evaluating && !state.focus.is(Kind::substitution) && !state.focus.is(Kind::lambda);
  if (takes_apart && !notation.is_scheme()) chosen.expressions = ExpressionSyntax::abstract;
  return print(state, chosen).pieces;
}

SheetRule as_printed(const Schema& rule, const Notation& notation) {
  SheetRule printed{name_of(rule.rule, notation), side(rule.from, notation), side(rule.to, notation),
                    rule.where ? print(rule.where, notation).pieces : Pieces(), rule.remark};
  // An environment and a store are too much for one row of LaTeX, and so are two of Scheme's forms.
  if (rule.to.environment && rule.to.store) printed.store = 1 + print(rule.to.store, notation).pieces.size();
  printed.takes_two_rows = notation.is_scheme();
  return printed;
}

}  // namespace

std::string transition_text(const Schema& rule, const Page& page) {
  return transition_text(as_printed(rule, page.notation), glyph::step, page);
}

std::string rule_sheet(const std::vector<Schema>& rules, const Page& asked) {
  Page page = asked;
  if (std::any_of(rules.begin(), rules.end(),
                  [](const Schema& rule) { return rule.from.focus.is(Kind::form); }))
    page.notation.expressions = ExpressionSyntax::scheme;
  RuleSheet sheet{say::frames_heading()};
  for (const std::vector<Term>& group : frames_by_construct(rules)) {
    std::vector<Pieces>& row = sheet.forms.emplace_back();
    for (const Term& frame : group) row.push_back(frame_pieces(frame, page.notation));
  }
  for (const Schema& rule : rules) {
    sheet.rules.push_back(as_printed(rule, page.notation));
    sheet.is_wide = sheet.is_wide || rule.from.environment;
  }
  return write_sheet(sheet, page);
}

}  // namespace kmachine
