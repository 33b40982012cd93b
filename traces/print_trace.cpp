#include "traces/print_trace.hpp"

#include "syntax/k/lexer.hpp"
#include "syntax/print/latex.hpp"
#include "syntax/scope.hpp"
#include "text/alphabets.hpp"
#include "traces/environments/print_environments.hpp"
#include "traces/fitting.hpp"
#include "traces/formats/writer.hpp"

namespace kmachine {
namespace {

// Names are chosen and columns aligned a block at a time. Most homework is one block; a longer trace streams.
constexpr std::size_t rows_in_a_block = 100;

/// The rows of a run, a block at a time.
class Rows {
 public:
  Rows(const State& start, const TraceOptions& options) : run_(start, options.run), view_(options.view) {
    while (run_.steps() < options.from && advance()) continue;
  }

  /// Empty once the run is over.
  std::vector<Row> next_block() {
    std::vector<Row> block;
    if (!std::exchange(started_, true)) block.push_back(row());
    while (block.size() < rows_in_a_block && advance()) {
      if (view_ == View::states || shows_as_a_reduction(run_, *rule_)) block.push_back(row());
    }
    return block;
  }

  [[nodiscard]] const Run& run() const { return run_; }

 private:
  bool advance() {
    const std::optional<Rule> rule = over_ ? std::nullopt : run_.advance();
    over_ = !rule;
    if (rule) rule_ = rule;
    return !over_;
  }

  [[nodiscard]] Row row() const {
    const State& state = run_.state();
    WrittenState written = state.written();
    if (view_ == View::reductions) written = {{}, state.mode, state.stack.plug(state.focus), written.store};
    return {run_.steps(), rule_, std::move(written), run_.printed()};
  }

  Run run_;
  View view_;
  std::optional<Rule> rule_;
  bool started_ = false;
  bool over_ = false;
};

}  // namespace

// A top-level definition gives no value, and the inner pairs of a quasiquote look the same once they are
// made.
bool shows_as_a_reduction(const Run& run, Rule rule) {
  const Stack& stack = run.state().stack;
  if (stack.empty()) return is_contraction(rule) && rule.kind != RuleKind::define;
  const bool is_inner_pair = rule.kind == RuleKind::primitive &&
                             run.previous().focus.is(scheme::Form::quasi_pair) &&
                             stack.term().first().is(scheme::Form::quasi_pair);
  return is_contraction(rule) && !is_inner_pair;
}

State with_printable_names(State start, const Page& page) {
  // What is printed in K's notation reads back as K, which has no `sum-n`.
  const bool is_k = page.notation.expressions != ExpressionSyntax::lisp && !page.notation.is_scheme() &&
                    page.notation.idiom.grammar == nullptr;
  if (start.environment && start.environment.is_environment()) return start;  // which has the old names
  if (is_k && page.notation.idiom.language != Language::k)
    start.focus = respell_names(start.focus, k::as_a_name);
  const bool is_math = page.format == Format::latex || page.format == Format::markdown;
  if (page.notation.charset == Charset::ascii || is_math)
    start.focus =
        respell_names(start.focus, page.notation.charset == Charset::ascii ? to_ascii : in_latex_letters);
  return start;
}

Outcome print_trace(const State& start, const TraceOptions& options, const Sink& sink) {
  if (options.view == View::environments) return print_environments(start, options, sink);
  Page page = options.page;
  if (options.view == View::reductions && page.notation.is_scheme())
    page.notation.continuations = Continuations::as_functions;
  const State printable = with_printable_names(start, page);
  const std::unique_ptr<Writer> writer = make_writer(page, sink);
  Abbreviations names(page.notation, names_in(printable.focus), options.run.limits.printed_state_bytes);
  Rows rows(printable, options);

  writer->begin();
  std::optional<Outcome> outcome;
  while (!outcome) {
    const std::vector<Row> block = rows.next_block();
    if (!block.empty() && page.columns() > 0) fit(block, writer->room_for(block), names);
    outcome = block.empty() ? rows.run().outcome(page.notation) : write_block(block, names, *writer);
  }
  writer->end(*outcome);
  return *outcome;
}

}  // namespace kmachine
