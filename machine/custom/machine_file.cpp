#include "machine/custom/machine_file.hpp"

#include <algorithm>

#include "machine/custom/matcher.hpp"
#include "machine/custom/messages.hpp"
#include "syntax/custom/parser.hpp"
#include "syntax/print/text.hpp"

namespace kmachine {
namespace custom {
namespace {

constexpr std::size_t any_integer = std::numeric_limits<std::uint32_t>::max();

/// The first part of a state that has a place in the program's text, leaving its stacks aside.
std::optional<Span> place_in_program(const Term& state) {
  for (const Term& part : state.children()) {
    if (part.span().end > part.span().begin) return part.span();
  }
  return std::nullopt;
}

bool has_a_metavariable(const Template& pattern) {
  return pattern.form == Template::Form::metavariable ||
         std::any_of(pattern.parts.begin(), pattern.parts.end(), has_a_metavariable);
}

}  // namespace

std::vector<Symbol> FileRule::step_names() const {
  std::vector<Symbol> all(names.empty() ? 1 : 0, name);
  for (const auto& [op, own] : names) all.push_back(own);
  return all;
}

bool FileRule::is_called(Symbol wanted) const {
  if (names.empty()) return name == wanted;
  return std::any_of(names.begin(), names.end(), [&](const auto& own) { return own.second == wanted; });
}

MachineFile::MachineFile(Contents contents) : contents_(std::move(contents)) {
  for (const FileRule& rule : contents_.rules) in_turn_.push_back(&rule);
  std::stable_sort(in_turn_.begin(), in_turn_.end(),
                   [](const FileRule* a, const FileRule* b) { return a->layer > b->layer; });
  const Template& first = contents_.start.to;
  if (first.form != Template::Form::construct) return;
  for (const Element& slot : grammar().form_of(grammar().constructors[first.index]).elements) {
    if (slot_of_program_ == nullptr && slot.part && has_a_metavariable(first.parts[*slot.part]))
      slot_of_program_ = &slot;
  }
}

const Element* MachineFile::control_stack_of(const Constructor& state) const {
  const Element* first = nullptr;
  for (const Element& slot : grammar().form_of(state).elements) {
    if (!slot.part || grammar().sorts[slot.sort].kind != SortKind::stack) continue;
    if (slot_of_program_ != nullptr && slot.sort == slot_of_program_->sort) return &slot;
    if (first == nullptr) first = &slot;
  }
  return first;
}

std::optional<Rule> MachineFile::rule_named(std::string_view name) const {
  const Rule named{.kind = RuleKind::custom, .name = Symbol(name)};
  const bool exists = std::any_of(in_turn_.begin(), in_turn_.end(),
                                  [&](const FileRule* rule) { return rule->is_called(named.name); });
  return exists ? std::optional(named) : std::nullopt;
}

Program MachineFile::read_program(std::string_view text, const ReadOptions& options) const {
  return {.term = parse(grammar(), text, contents_.program_sort, {.integer_bits = options.integer_bits}),
          .warnings = {},
          .idiom = idiom()};
}

Term MachineFile::start(const Term& program) const {
  return Matcher(grammar(), any_integer).apply(contents_.start, program);
}

Term MachineFile::program_of(const Term& state) const {
  const FileRule& start = contents_.start;
  return Matcher(grammar(), any_integer).apply({{}, start.to, start.from, {}, start.metavariables}, state);
}

State MachineFile::as_state(Term state) const {
  const Constructor* form = constructor_of(grammar(), state);
  const Element* slot = form == nullptr ? nullptr : control_stack_of(*form);
  Stack stack = slot != nullptr ? Stack(part_of(*form, state, slot->part.value_or(0))) : Stack();
  return {std::move(stack), Mode::evaluating, std::move(state)};
}

bool MachineFile::is_final(const Term& state) const {
  Matcher matcher(grammar(), any_integer);
  return std::any_of(contents_.finals.begin(), contents_.finals.end(), [&](const FinalState& last) {
    return static_cast<bool>(matcher.apply(last.rule, state));
  });
}

std::optional<Step> MachineFile::step(const State& state, std::size_t integer_bits) const {
  if (is_final(state.focus)) return std::nullopt;
  Matcher matcher(grammar(), integer_bits);
  for (const FileRule* rule : in_turn_) {
    if (rule->is_only_accepted) continue;
    if (Term next = matcher.apply(*rule, state.focus))
      return Step{matcher.rule_taken(), as_state(std::move(next))};
  }
  return std::nullopt;
}

std::vector<Step> MachineFile::accepted_steps(const State& state, std::size_t integer_bits) const {
  std::vector<Step> steps;
  Matcher matcher(grammar(), integer_bits);
  for (const FileRule* rule : in_turn_) {
    if (!rule->is_only_accepted) continue;
    if (Term next = matcher.apply(*rule, state.focus))
      steps.push_back({matcher.rule_taken(), as_state(std::move(next))});
  }
  return steps;
}

Outcome MachineFile::outcome(const Term& state, std::uint64_t steps, Charset charset) const {
  Notation notation{.idiom = idiom()};
  notation.charset = charset;
  Matcher matcher(grammar(), any_integer);
  for (const auto& [rule, ending] : contents_.finals) {
    const Term result = matcher.apply(rule, state);
    if (result && ending == Ending::value) return {ending, steps, result};
    if (result) return {ending, steps, {}, {say::ends_in_failure(quote(state, notation))}, result};
  }
  Diagnostic reason{say::no_rule_applies(quote(state, notation)), place_in_program(state)};
  for (const FileRule* rule : in_turn_) {
    if (rule->is_only_accepted || matcher.apply(*rule, state) || !matcher.obstacle()) continue;
    const Term& obstacle = matcher.obstacle();
    reason.help = (obstacle.is(Kind::variable) ? say::rule_needs_a_binding : say::rule_cannot_compute)(
        quote(matcher.rule_taken().name.text()), quote(obstacle, notation));
    if (obstacle.span().end > obstacle.span().begin) reason.span = obstacle.span();
    break;
  }
  return {Ending::stuck, steps, {}, std::move(reason)};
}

const FileRule* MachineFile::rule_applied(const Term& state, Rule rule) const {
  Matcher matcher(grammar(), any_integer);
  const auto found = std::find_if(in_turn_.begin(), in_turn_.end(), [&](const FileRule* own) {
    return own->is_called(rule.name) && matcher.apply(*own, state);
  });
  return found == in_turn_.end() ? nullptr : *found;
}

Message MachineFile::why(const Term& state, Rule rule,
                         const std::function<std::string(const Term&)>& quoted) const {
  const FileRule* applied = rule_applied(state, rule);
  if (applied == nullptr || applied->why.empty()) return say::by_the_rule(quote(rule.name.text()));
  Matcher matcher(grammar(), any_integer);
  matcher.apply(*applied, state);
  const auto worded = [&](const Sentence& sentence) {
    std::string text;
    for (const auto& part : sentence) {
      const Term term =
          std::holds_alternative<Template>(part) ? matcher.built(std::get<Template>(part)) : Term();
      if (term) text += quoted(term);
      if (const auto* words = std::get_if<std::string>(&part)) text += *words;
    }
    return text;
  };
  return {worded(applied->why), worded(applied->why_in_spanish)};
}

}  // namespace custom

// `step` has all that it calls compiled into it, and GCC would spend many minutes on the matcher there.
[[gnu::noinline]] State on_machine_file(State start, const Semantics& semantics) {
  const custom::MachineFile& file = *semantics.file;
  if (custom::is_state(file.grammar(), start.focus)) return file.as_state(std::move(start.focus));
  Term first = file.start(start.focus);
  return file.as_state(first ? std::move(first) : std::move(start.focus));
}

}  // namespace kmachine
