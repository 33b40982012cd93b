#include "checker/custom/model.hpp"

#include <algorithm>

#include "checker/custom/messages.hpp"
#include "checker/judging/explanation.hpp"
#include "syntax/custom/layout.hpp"
#include "syntax/custom/templates.hpp"
#include "syntax/custom/terms.hpp"
#include "syntax/work.hpp"

namespace kmachine::check {
namespace {

/// The slot of a construct's form that fills its child number `index`.
const custom::Element* slot_of_child(const custom::Grammar& grammar, const Term& parent, std::size_t index) {
  const custom::Constructor* constructor = custom::constructor_of(grammar, parent);
  if (constructor == nullptr) return nullptr;
  for (const custom::Element& slot : grammar.form_of(*constructor).elements) {
    if (!slot.part) continue;
    const custom::PartPlace& place = constructor->parts[*slot.part];
    if (place.role == custom::PartPlace::Role::child && place.child == index) return &slot;
  }
  return nullptr;
}

}  // namespace

FileModel::FileModel(std::shared_ptr<const custom::MachineFile> file, const Vocabulary& vocabulary,
                     std::size_t integer_bits)
    : file_(std::move(file)),
      vocabulary_(vocabulary),
      integer_bits_(integer_bits),
      reader_(*file_, vocabulary.introduced, integer_bits) {}

// The tokens start with the `□ ≻` that every whole line implies.
std::vector<Reading> FileModel::read(const Tokens& tokens, const ReadOptions& /*options*/) const {
  std::vector<Reading> readings;
  for (const Term& state :
       reader_.states_in(std::span(tokens).subspan(std::min<std::size_t>(2, tokens.size()))))
    readings.push_back({{Term::empty_stack(), Mode::evaluating, state}});
  return readings;
}

Term FileModel::read_part(const Tokens& tokens, Part part, const ReadOptions& /*options*/) const {
  return reader_.part_in(tokens, part);
}

MachineModel::Successors FileModel::successors(const State& state) const {
  constexpr std::uint64_t work_for_a_step = 12;
  spend_work(work_for_a_step);
  Successors next;
  try {
    // A line has all its state in its focus, so the stack that the machine sets beside it is left out.
    const auto add = [&](const Step& step) { next.push_back({step.rule, State::initial(step.next.focus)}); };
    if (const std::optional<Step> step = file_->step(state, integer_bits_)) add(*step);
    for (const Step& step : file_->accepted_steps(state, integer_bits_)) add(step);
  } catch (const Failure&) {
    // An integer is past its limit, and `outcome` says so.
    return {};
  }
  return next;
}

bool FileModel::is_final(const State& state) const { return file_->is_final(state.focus); }

Message FileModel::why(const State& before, Rule rule, const State& /*after*/, const Quoter& quoted) const {
  return file_->why(before.focus, rule, quoted);
}

Part FileModel::part_at(const Term& parent, std::size_t index) const {
  if (!parent.is(Kind::construct)) return MachineModel::part_at(parent, index);
  const custom::Element* slot = slot_of_child(file_->grammar(), parent, index);
  return slot == nullptr ? Part::expression : part_of_sort(file_->grammar(), slot->sort);
}

bool FileModel::may_hold_a_run(const Term& frame) const {
  const custom::Element* slot =
      frame.children().size() == 2 ? slot_of_child(file_->grammar(), frame, 1) : nullptr;
  return slot != nullptr && slot->takes_a_run;
}

State FileModel::start(const Term& program) const {
  const Term first = file_->start(program);
  return State::initial(first ? first : program);
}

bool FileModel::can_be_a_program(const Term& term) const {
  return custom::is_of_sort(file_->grammar(), term, file_->contents().program_sort);
}

Term FileModel::program_in(const Term& focus) const {
  const Term program = file_->program_of(focus);
  return program ? program : focus;
}

Outcome FileModel::outcome(const State& last, const RunOptions& options) const {
  // The machine itself says why the state has no successor.
  Run run(last, options);
  run.advance();
  return run.outcome();
}

// The judge gives a whole final state, and an outcome gives its answer.
std::string FileModel::text_of_result(const Term& value) const {
  const Term answer = custom::is_state(file_->grammar(), value) ? file_->outcome(value, 0).value : Term();
  return shortened_text({{}, {}, answer ? answer : value}, notation());
}

std::optional<Notation> FileModel::notation() const { return custom::notation_of(file_->grammar()); }

std::optional<Rule> FileModel::rule_called(std::string_view name) const { return file_->rule_named(name); }

Message FileModel::another_notation() const {
  return say::not_states_of_this_machine(quoted_first_form(*file_));
}

Message FileModel::unfinished(const State& /*last*/, const Quoter& /*quoted*/) const {
  return say::stops_before_a_final_state();
}

std::optional<Symbol> FileModel::missing_name(const State& last) const {
  if (is_final(last) || !successors(last).empty()) return std::nullopt;
  for (const Symbol word : last.focus.free_variables().members()) {
    if (!vocabulary_.variables.contains(word.text()) && !file_->grammar().is_location(word.text()))
      return word;
  }
  return std::nullopt;
}

Landmark landmark_of(const custom::MachineFile& file, const Term& state) {
  return {static_cast<bool>(file.program_of(state)), file.is_final(state)};
}

std::string text_of_form(const custom::Production& form) {
  std::string text;
  for (const custom::Element& element : form.elements) {
    if (element.after_space && !text.empty()) text += ' ';
    text += element.terminal != nullptr ? element.terminal->text : element.name;
  }
  return text;
}

std::string quoted_first_form(const custom::MachineFile& file) {
  const custom::Grammar& grammar = file.grammar();
  const custom::FileRule& start = file.contents().start;
  std::vector<Term> letters;
  letters.reserve(start.metavariables.size());
  for (const std::string& letter : start.metavariables) letters.push_back(Term::variable(Symbol(letter)));
  return quote(
      shortened_text({{}, {}, custom::filled(grammar, start.to, letters)}, custom::notation_of(grammar)));
}

}  // namespace kmachine::check
