#include <fmt/format.h>
#include <fmt/ranges.h>

#include "extras/ll1/messages.hpp"
#include "extras/ll1/parser.hpp"
#include "extras/ll1/reports.hpp"
#include "syntax/messages.hpp"
#include "traces/formats/json_output.hpp"
#include "traces/formats/tables.hpp"
#include "traces/messages.hpp"

namespace kmachine::grammar {
namespace {

struct ParseStep {
  std::uint64_t number;
  std::vector<std::string> stack;  ///< top first
  std::vector<std::string> input;
  Move::Kind move;
  std::string subject;  ///< the production or the terminal
};

Diagnostic rejection(const PredictiveParser& parser, const Spelling& spelling) {
  const Token& token = parser.input().front();
  const auto shown = [](const std::string& terminal) {
    return terminal == end_marker ? say::the_end() : Message(quote(terminal));
  };
  std::vector<std::string> terminals;
  for (const std::size_t terminal : members_of(parser.expected()))
    terminals.push_back(spelling.of(Item{true, terminal}));
  Message expected = terminals.empty() ? say::nothing_can_follow() : shown(terminals.back());
  if (terminals.size() > 1)
    expected = say::either(quote_each(std::span(terminals).first(terminals.size() - 1)), expected);
  return {say::expected(expected, token.terminal ? shown(token.text) : Message(quote(token.text))),
          token.span};
}

Outcome for_each_step(const Grammar& grammar, PredictiveParser parser, const RunOptions& options,
                      const std::function<void(const ParseStep&)>& take) {
  const Spelling spelling(grammar);
  for (std::uint64_t steps = 0;; ++steps) {
    if (steps == options.limits.steps) return {Ending::limit, steps, {}, step_limit(steps)};
    const Move move = parser.next_move();
    const Item top = parser.stack().back();
    ParseStep step{
        steps + 1,
        {},
        {},
        move.kind,
        move.kind == Move::Kind::expand ? spelling.of_production(top.index, move.body) : spelling.of(top)};
    for (auto item = parser.stack().rbegin(); item != parser.stack().rend(); ++item)
      step.stack.push_back(spelling.of(*item));
    for (const Token& token : parser.input()) step.input.push_back(token.text);
    take(step);
    if (move.kind == Move::Kind::accept) return {Ending::value, steps + 1, Term::unit()};
    if (move.kind == Move::Kind::reject) return {Ending::stuck, steps + 1, {}, rejection(parser, spelling)};
    parser.make(move);
  }
}

Json json_of(const ParseStep& step) {
  constexpr std::array moves{"expand", "match", "accept", "reject"};
  Json object{{"step", step.number},
              {"stack", step.stack},
              {"input", step.input},
              {"move", moves.at(static_cast<std::size_t>(step.move))}};
  if (step.move == Move::Kind::expand) object["production"] = step.subject;
  return object;
}

Table::Cells cells_of(const ParseStep& step, Locale locale) {
  const std::array moves{say::move_expand(step.subject), say::move_match(step.subject), say::move_accept(),
                         say::move_reject()};
  return {std::to_string(step.number), fmt::format("{}", fmt::join(step.stack, " ")),
          fmt::format("{}", fmt::join(step.input, " ")),
          moves.at(static_cast<std::size_t>(step.move)).in(locale)};
}

}  // namespace

Outcome write_parse(const Grammar& grammar, const Analysis& analysis, std::string_view sentence,
                    const TraceOptions& options, const Sink& sink) {
  const Page& page = options.page;
  const std::vector<Token> tokens = read_sentence(sentence, grammar);
  const PredictiveParser parser(grammar, analysis, tokens);
  if (page.format == Format::json) {
    Outcome outcome = for_each_step(grammar, parser, options.run,
                                    [&](const ParseStep& step) { sink(json_line(json_of(step), page)); });
    sink(json_line(kmachine::json_of(outcome, page), page));
    return outcome;
  }

  TableDocument document(page, sink);
  Table table{
      {{say::column_step(), true}, {say::column_stack()}, {say::column_input()}, {say::column_move()}}};
  Outcome outcome = for_each_step(grammar, parser, options.run, [&](const ParseStep& step) {
    document.add_row(table, cells_of(step, page.audience.locale));
  });
  document.table(table);
  if (page.format != Format::plain && outcome.ending != Ending::limit)
    document.sentence(outcome.value ? say::sentence_accepted() : say::sentence_rejected());
  document.end();
  return outcome;
}

}  // namespace kmachine::grammar
