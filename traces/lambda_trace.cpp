#include "traces/lambda_trace.hpp"

#include <algorithm>
#include <unordered_set>

#include "machine/lambda/standard.hpp"
#include "syntax/scope.hpp"
#include "text/alphabets.hpp"
#include "text/unicode.hpp"
#include "traces/fitting.hpp"
#include "traces/formats/writer.hpp"

namespace kmachine::lambda {
namespace {

/// A variable must stay one letter, so in ASCII `α` is `a` and not `alpha`.
Term with_ascii_variables(const Program& program) {
  std::unordered_set<std::string_view> defined;
  for (const Term& use : abbreviations_in(program.term)) defined.insert(use.name().text());
  return respell_names(program.term, [&](std::string_view name) {
    if (defined.contains(name)) return std::string(name);
    const std::size_t size = first_character(name).size;
    return to_ascii(name.substr(0, size)).substr(0, 1) + std::string(name.substr(size));
  });
}

std::vector<Definition> definitions_for(const Term& term, const Notation& notation) {
  std::vector<Definition> definitions;
  for (const Term& use : abbreviations_in(term))
    definitions.push_back({print(use, notation).pieces.front(), print(use.first(), notation).pieces});
  return definitions;
}

/// A term that is known to grow for ever needs no limit, since its reduction stops by itself.
RunOptions bounded(const Term& term, Order order, const TraceOptions& options) {
  // Each row has the whole term, so a trace is far longer than one of as many states.
  constexpr std::uint64_t default_steps = 1000;
  RunOptions run = options.run;
  if (!run.limits.steps && (order != Order::normal || !steps_to_recur(unfolded(term))))
    run.limits.steps = std::max(options.from, options.from + default_steps);
  return run;
}

/// The rows of a reduction, a block at a time.
class ReductionRows {
 public:
  ReductionRows(const Term& term, Order order, const TraceOptions& options)
      : reduction_(term, order, bounded(term, order, options)) {
    while (reduction_.steps() < options.from && advance()) continue;
  }

  /// Empty once the reduction is over.
  std::vector<Row> next_block() {
    constexpr std::size_t most_rows = 100;
    std::vector<Row> block;
    while (block.size() < most_rows && (!std::exchange(started_, true) || advance()))
      block.push_back(
          {reduction_.steps(), rule_, {{}, Mode::evaluating, reduction_.term()}, {}, reduction_.redex()});
    return block;
  }

  [[nodiscard]] const Outcome& outcome() const { return reduction_.outcome(); }

 private:
  bool advance() {
    const std::optional<Rule> rule = reduction_.advance();
    if (rule) rule_ = rule;
    return rule.has_value();
  }

  Reduction reduction_;
  std::optional<Rule> rule_;
  bool started_ = false;
};

/// A name must not hide a redex that is marked, nor a variable that a step could replace.
std::function<bool(const Term&)> what_may_be_named(const std::vector<Row>& block) {
  std::unordered_set<std::uint32_t> in_sight;  // by hash: a collision only costs a name
  for (const Row& row : block) {
    const Term* part = &row.state.focus;
    in_sight.insert(part->hash());
    if (!row.redex) continue;
    for (const std::uint8_t index : *row.redex) {
      part = &part->children()[index];
      in_sight.insert(part->hash());
    }
    in_sight.insert(part->first().hash());
  }
  return [in_sight = std::move(in_sight)](const Term& term) {
    return term.free_variables().empty() && !is_abbreviation(term) && !in_sight.contains(term.hash());
  };
}

}  // namespace

Outcome print_trace(const Program& program, Order order, const TraceOptions& options, const Sink& sink) {
  Page page = options.page;
  page.notation = notation_for(program.idiom, page.notation.charset);
  const Term term = page.notation.charset == Charset::ascii ? with_ascii_variables(program) : program.term;
  const std::unique_ptr<Writer> writer = make_writer(page, sink);
  Abbreviations names(page.notation, names_in(term), options.run.limits.printed_state_bytes);
  names.open_with(definitions_for(term, page.notation));
  ReductionRows rows(term, order, options);

  writer->begin();
  std::optional<Outcome> outcome;
  while (!outcome) {
    const std::vector<Row> block = rows.next_block();
    if (!block.empty() && page.columns() > 0) {
      Room room = writer->room_for(block);
      room.may_name = what_may_be_named(block);
      fit(block, room, names);
    }
    outcome = block.empty() ? rows.outcome() : write_block(block, names, *writer);
  }
  writer->end(*outcome);
  return *outcome;
}

}  // namespace kmachine::lambda
