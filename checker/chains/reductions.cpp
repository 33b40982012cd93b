#include "checker/chains/reductions.hpp"

#include <unordered_set>

#include "checker/k/model.hpp"
#include "checker/messages.hpp"
#include "frames/top_level.hpp"
#include "syntax/equivalence.hpp"
#include "syntax/print/scheme_layout.hpp"
#include "syntax/print/text.hpp"
#include "syntax/print/value.hpp"
#include "syntax/scheme/builtins.hpp"
#include "syntax/scheme/terms.hpp"
#include "syntax/work.hpp"
#include "traces/messages.hpp"
#include "traces/print_trace.hpp"

namespace kmachine::check {
namespace {

using scheme::Form;

constexpr std::uint64_t work_for_a_machine_step = 4;

/// The part of the program that a contraction works on.
Term redex_in(const State& state) {
  return state.mode == Mode::evaluating || state.stack.empty() ? state.focus
                                                               : state.stack.top().plug(state.focus);
}

}  // namespace

ReductionModel::ReductionModel(Language language, const RunOptions& options, std::span<const Entry> entries)
    : dialect_(dialect_of(language)),
      options_{options.semantics, options.limits, nullptr, LibrarySteps::passed_over},
      notation_{.expressions = dialect_.syntax, .idiom = {language}} {
  options_.limits.steps.reset();
  if (dialect_.has_a_top_level) {
    notation_.continuations = Continuations::as_functions;
    store_ = store_.with(TopLevel());
  }
  for (const Entry& entry : entries) {
    const Words words = entry.clause.focus;
    if (language == Language::lisp && word_at(words, 0).text == "{")
      notation_.idiom = {language, Idiom::Brackets::braces, "with", "fun"};
    if (dialect_.has_a_top_level && word_at(words, 1).text == "define" && word_at(words, 2).opens())
      procedures_.try_emplace(Symbol(word_at(words, 3).text), text_of(words));
    for (std::size_t at = 0; at + 1 < words.size(); ++at) {
      if (words[at].text == "set!") assigned_.emplace(words[at + 1].text);
    }
  }
}

std::vector<Term> ReductionModel::terms_in(std::string_view text, const ReadOptions& options) const {
  return {dialect_.read(text, options)};
}

Term ReductionModel::as_if_spelt_out(const Term& term) const {
  constexpr std::uint64_t work_to_read_a_byte = 2;
  if (dialect_.runnable == nullptr) return term;
  const Printed printed =
      print(WrittenState{{}, {}, term}, notation_, {.max_bytes = options_.limits.printed_state_bytes});
  if (printed.cut_short) return term;
  const std::string text = to_text(printed.pieces, Charset::unicode);
  spend_work(work_to_read_a_byte * text.size());
  try {
    return dialect_.read(text, {SelfReference::stays_free, options_.limits.integer_bits});
  } catch (const Failure&) {
    // No line can show it, so it matches none.
    return term;
  }
}

MachineModel::Parts ReductionModel::parts(const WrittenState& state) const {
  std::vector<Term> cells;
  Term store = state.store;
  for (; store && store.is(Kind::store); store = Term(store.first())) cells.push_back(store);
  for (; !cells.empty(); cells.pop_back()) {
    const Term& cell = cells.back();
    const bool is_beside_its_name =
        cell.third().is(Form::named) && alpha_equivalent(cell.third().first(), cell.second());
    store = Term::store(store, as_if_spelt_out(cell.second()),
                        as_if_spelt_out(is_beside_its_name ? cell.third().second() : cell.third()));
  }
  return {{Part::expression, state.focus}, {Part::store, store}};
}

// Between a chain's states and the machine's.

State ReductionModel::shown(const State& on_machine) const {
  const Term focus = as_if_spelt_out(on_machine.stack.plug(on_machine.focus));
  return {Stack(), Mode::evaluating, focus, on_machine.store,
          Term::stack(on_machine.focus, on_machine.stack.term(), focus)};
}

State ReductionModel::on_the_machine(const State& state) const {
  const Term& kept = state.environment;
  if (kept && kept.is(Kind::stack) && alpha_equivalent(kept.third(), state.focus))
    return {Stack(kept.second()), Mode::evaluating, kept.first(), state.store};
  const bool lacks_a_top_level = dialect_.has_a_top_level && state.store.top_level() == nullptr;
  const Store store = lacks_a_top_level ? state.store.with(*store_.top_level()) : state.store;
  return {Stack(), Mode::evaluating,
          dialect_.runnable == nullptr ? state.focus : dialect_.runnable(state.focus, store), store};
}

// Building `(list 1 2)` or looking up `empty` changes nothing that a line shows, so it is no step of a chain.
ReductionModel::Reduction ReductionModel::reduce(const State& state) const {
  Reduction next{Run(on_the_machine(state), options_)};
  while (!meets_a_false_frame(next.run.state()) && (next.rule = next.run.advance())) {
    spend_work(work_for_a_machine_step);
    if (!shows_as_a_reduction(next.run, *next.rule)) continue;
    next.reached = shown(next.run.state());
    const bool may_not_show = next.rule->kind == RuleKind::primitive || next.rule->kind == RuleKind::variable;
    if (!may_not_show || !alpha_equivalent(next.reached.focus, state.focus)) return next;
  }
  next.rule.reset();
  return next;
}

MachineModel::Successors ReductionModel::successors(const State& state) const {
  Reduction next = reduce(state);
  if (!next.rule) return {};
  return {{*next.rule, std::move(next.reached)}};
}

Outcome ReductionModel::outcome(const State& last, const RunOptions& /*options*/) const {
  const Reduction end = reduce(last);
  if (meets_a_false_frame(end.run.state())) return {Ending::stuck, 0, {}, {say::not_a_state()}};
  return end.run.outcome(notation_);
}

bool ReductionModel::is_final(const State& state) const {
  const Reduction end = reduce(state);
  return !end.rule && end.run.state().stack.empty() && end.run.state().mode != Mode::evaluating;
}

std::optional<Symbol> ReductionModel::missing_name(const State& last) const {
  const Reduction end = reduce(last);
  return end.rule ? std::nullopt : MachineModel::missing_name(end.run.state());
}

bool ReductionModel::comes_to(const Term& part, const Term& value) const {
  constexpr std::size_t most_steps = 100;
  if (part.is_value() || !value.is_value() || scheme::is_inner_part(part)) return false;
  State state{Stack(), Mode::evaluating, part, store_};
  for (std::size_t steps = 0; steps < most_steps; ++steps) {
    const Reduction next = reduce(state);
    if (!next.rule) return alpha_equivalent(state.focus, value);
    const RuleKind kind = next.rule->kind;
    if (kind == RuleKind::jump || kind == RuleKind::letcc || kind == RuleKind::assign || next.run.printed())
      return false;
    state = next.reached;
  }
  return false;
}

// The document's session.

Store ReductionModel::after_running(const State& start) const {
  constexpr std::uint64_t most_steps = 50'000;
  Run run(start, options_);
  while (run.steps() < most_steps && run.advance()) spend_work(work_for_a_machine_step);
  return run.state().store;
}

void ReductionModel::note_run(const State& start) const {
  if (dialect_.has_a_top_level) store_ = after_running(on_the_machine(start));
}

Store ReductionModel::with_later_definitions(Store store, const Term& program) const {
  if (program.is(Form::definition) || program.is(Form::constant)) return store;
  std::unordered_set<Symbol> seen;
  for (std::vector<Term> users{program}; !users.empty();) {
    const std::vector<Symbol> names = users.back().free_variables().members();
    users.pop_back();
    for (const Symbol name : names) {
      const auto text = procedures_.find(name);
      if (text == procedures_.end() || !seen.insert(name).second) continue;
      try {
        if (!store.top_level()->value_of(name))
          store = after_running({Stack(), Mode::evaluating, dialect_.read(text->second, {}), store});
      } catch (const Failure&) {
        // The name stays undefined, and a line that needs it is left in doubt.
      }
      if (const Term value = store.top_level()->value_of(name)) users.push_back(value);
    }
  }
  return store;
}

// Of a program with several forms, the chain is that of the last.
State ReductionModel::start(const Term& program) const {
  if (!dialect_.has_a_top_level) return shown(on_the_machine({Stack(), Mode::evaluating, program}));
  // A line that is read by itself does not show that another assigns its name.
  if (program.is(Form::constant) && assigned_.contains(program.second().name()))
    return start(Term::form(Form::definition, {program.first(), program.second()}, program.span()));
  if (!program.is(Form::program))
    return shown(
        on_the_machine({Stack(), Mode::evaluating, program, with_later_definitions(store_, program)}));
  const std::vector<Term> forms = scheme::each_of(program.first());
  Store store = Store().with(TopLevel());
  for (const Term& form : std::span(forms).first(forms.size() - 1))
    store = after_running({Stack(), Mode::evaluating, form, store});
  return shown({Stack(), Mode::evaluating, forms.back(), store});
}

// Words.

std::string ReductionModel::text_of_result(const Term& value) const {
  return value.is_value() || value.is(Op::ref) ? show_result(value, mebibyte, notation_.idiom)
                                               : MachineModel::text_of_result(value);
}

Message ReductionModel::why(const State& before, Rule rule, const State& /*after*/,
                            const Quoter& quoted) const {
  const Reduction next = reduce(before);
  const State& from = next.run.previous();
  if (rule.kind == RuleKind::jump) return say::why_escapes(quoted(next.run.state().focus));
  if (rule.kind == RuleKind::letcc) return say::why_captures(quoted(from.stack.as_continuation({})));
  if (rule.kind == RuleKind::library) return say::why_library();
  return say::why_reduces(quoted(redex_in(from)), quoted(next.run.state().focus));
}

Message ReductionModel::name_of_slip(const State& before, const State& /*expected*/,
                                     const WrittenState& written, const Quoter& /*quoted*/) const {
  const Reduction next = reduce(before);
  if (!next.rule || next.rule->kind != RuleKind::jump) return {};
  const Stack& caller = next.run.previous().stack;
  const Stack around = next.run.previous().mode == Mode::evaluating ? caller : caller.pop();
  const State& jumped = next.run.state();
  const Term returned = as_if_spelt_out(around.plug(jumped.stack.plug(jumped.focus)));
  return alpha_equivalent(returned, written.focus) ? say::continuation_returned() : Message();
}

Message ReductionModel::unfinished(const State& last, const Quoter& quoted) const {
  const Reduction next = reduce(last);
  return say::chain_unfinished(quoted(next.rule ? redex_in(next.run.previous()) : last.focus));
}

}  // namespace kmachine::check
