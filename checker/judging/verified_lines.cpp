#include <algorithm>

#include "checker/cek/messages.hpp"
#include "checker/custom/messages.hpp"
#include "checker/judging/explanation.hpp"
#include "checker/judging/line_judge.hpp"
#include "checker/messages.hpp"
#include "syntax/print/text.hpp"
#include "text/words.hpp"

// What a `LineJudge` does with a line that is a state of some run: its warnings, and where the derivation is
// now.

namespace kmachine::check {
namespace {

std::uint32_t hash_of(const State& state) { return state.stack.term().hash() + state.focus.hash(); }

/// "suma-push, value, …"
std::string list_of(std::span<const Rule> rules, const Notation& notation) {
  constexpr std::size_t most_named = 4;
  std::string names;
  for (const Rule rule : rules.first(std::min(rules.size(), most_named)))
    names += (names.empty() ? "" : ", ") + name_of(rule, notation);
  return rules.size() > most_named ? names + ", …" : names;
}

/// The rule that a remark or a label names, if it is nothing but one of our own names: `[suma-push]`.
std::optional<Rule> rule_named_by(std::string text, const MachineModel& model) {
  std::erase_if(text,
                [](char byte) { return std::string_view(" []()").find(byte) != std::string_view::npos; });
  return model.rule_called(text);
}

/// "a esta pila le digo P'"
bool speaks_of(const Entry& entry, std::string_view name) {
  const auto has_name = [&](Words words) {
    return std::any_of(words.begin(), words.end(), [&](const Word& word) { return word.text == name; });
  };
  return has_name(entry.clause.remark) ||
         std::any_of(entry.text_after.begin(), entry.text_after.end(), has_name);
}

/// Dots for the whole stack or the whole focus leave out what the step is about.
bool elides_too_much(const Clause& clause) {
  const auto is_dots = [](Words words) { return words.size() == 1 && words[0].is_ellipsis(); };
  return is_dots(clause.stack) || is_dots(clause.focus) || (!clause.direction && clause.stack.empty());
}

bool has_dots(const Pattern& pattern) {
  return std::any_of(pattern.names.begin(), pattern.names.end(),
                     [](const Name* name) { return name->symbol.text() == "…"; });
}

/// The same on a machine file, where dots may stand for a whole stack or environment: they hide the
/// expression in hand, or all that the step changes.
bool elides_the_step(const Candidate& right, const MachineModel& model) {
  const auto is_dots = [](const Term& part) { return part.is(Kind::variable) && part.name().text() == "…"; };
  const Term& line = right.pattern.reading.state.focus;
  for (std::size_t index = 0; index < line.children().size(); ++index) {
    if (is_dots(line.children()[index]) && model.part_at(line, index) == Part::expression) return true;
  }
  return right.stop.steps > 0 && has_dots(right.pattern) && match(right.pattern, right.stop.before, model);
}

}  // namespace

void LineJudge::settle_names(std::size_t index, const Candidate& candidate) {
  for (const auto& [unknown, value] : candidate.comparison.bindings) {
    Name& name = marking_.names.behind(unknown);
    if (name.status == Name::Status::defined && alpha_equivalent(marking_.names.expansion_of(name), value))
      continue;
    const bool is_the_stack = name.definition == nullptr && name.symbol.text() != "…" &&
                              value.identity() == candidate.stop.state.stack.term().identity();
    const bool is_captured =
        candidate.stop.rule == Rule{RuleKind::letcc} && !is_unknown(candidate.pattern.state.stack);
    const bool is_named_above = !is_first_ && stack_above_ && alpha_equivalent(stack_above_, value) &&
                                speaks_of(marking_.entry(index - 1), name.symbol.text());
    const std::size_t findings_before = marking_.findings.size();
    is_the_stack && (is_captured || is_named_above) ? marking_.name_the_stack(name, value, index)
                                                    : marking_.settle(name, value, index);
    if (marking_.findings.size() > findings_before && marking_.findings.back().kind == Slip::definition)
      name_slip_in_definition(index, candidate, name);
  }
}

// The line is taken as its faulty definition has it, so that the machine can name the slip.
void LineJudge::name_slip_in_definition(std::size_t index, const Candidate& candidate, const Name& name) {
  if (!candidate.pattern.has_environments) return;
  StudentNotation student = marking_.hand(index);
  student.without(name);
  const Pattern as_defined =
      marking_.names.expand(candidate.pattern.reading, marking_.entry(index), Sense::written);
  const Message named =
      session_.model->name_of_slip(candidate.stop.before, candidate.stop.state, as_defined.state,
                                   [&](const Term& term) { return student.quoted(term); });
  Message& message = marking_.findings.back().message;
  if (!named.empty()) message = say::and_its_cause(message, named);
}

void LineJudge::accept(std::size_t index, const Candidate& right) {
  const Entry& entry = marking_.entry(index);
  const State& state = right.stop.state;
  const bool is_vague = session_.model->has_whole_states() ? elides_the_step(right, *session_.model)
                                                           : elides_too_much(entry.clause);
  if (!is_vague) settle_names(index, right);
  if (!is_vague) marking_.prove_names(right.pattern);

  LineOutcome outcome =
      uses_a_guess(right.pattern.names) || is_vague ? LineOutcome::in_doubt : LineOutcome::verified;
  if (is_vague) {
    if (last_outcome_ != LineOutcome::in_doubt)
      marking_.findings.push_back({.line = entry.line,
                                   .kind = Slip::vague,
                                   .message = say::says_too_little(),
                                   .written = {text_of(entry.clause)}});
  } else if (!entry.clause.direction) {
    marking_.findings.push_back(
        explain_slip(entry, right, marking_.hand(index, &right.pattern.reading), *session_.model));
    outcome = LineOutcome::slip;
  }
  if (session_.model->has_whole_states() && has_dots(right.pattern) && !is_vague)
    marking_.warn_of_syntax(index, say::parts_left_out(), state);
  warn_of_notation(index, right);
  const std::vector<Rule> rules = rules_up_to(right);
  note_skips(index, right, rules);
  check_rule_name(index, right, rules);
  record(index, outcome, &right, state);
  if (state.stack.height() > 1 && !entry.clause.stack.empty() && right.pattern.names.empty())
    session_.top_is_known = true;

  note_loop(right);
  runs_.follow(right);
  if (runs_.is_on_true_run()) {
    blamed_.clear();
    habit_ = Habit::none;
  }
  is_adrift_ = is_vague || (is_first_ && !start_.is_sure);
  stack_above_ = runs_.latest().stack.term();
  follow_faulty_definitions(index, right);
  meant_to_end_ = false;
  written_result_ = session_.model->is_final(state) ? state.focus : Term();
}

void LineJudge::record(std::size_t index, LineOutcome outcome, const Candidate* candidate,
                       const std::optional<State>& read_as) {
  const Entry& entry = marking_.entry(index);
  last_outcome_ = outcome;
  const Basis basis = runs_.basis_of(candidate == nullptr ? 0 : candidate->track);
  if (outcome == LineOutcome::in_doubt) marking_.lines_in_doubt.push_back(entry.line);
  if (session_.options.explains)
    marking_.account_for({entry.line, LineAccount::Role::state, text_of(entry.clause),
                          read_as ? shortened_text(read_as->written(), session_.model->notation()) : "",
                          outcome});

  // A first line that is some way into the run shows no step, since the state before it is not there.
  const bool takes_a_step = candidate == nullptr
                                ? repeats_at(index) == Repeats::no
                                : candidate->stop.steps > 0 && !(is_first_ && candidate->skipped > 0);
  if (!takes_a_step) return;
  marking_.steps.push_back({entry.line, outcome, basis,
                            candidate == nullptr ? std::vector<Rule>{} : rules_up_to(*candidate),
                            entry.clause.link == Link::many_steps});
  ++marking_.steps_written;
  marking_.steps_skipped += candidate == nullptr ? 0 : candidate->skipped;
}

std::vector<Rule> LineJudge::rules_up_to(const Candidate& candidate) const {
  if (candidate.skipped == 0)
    return candidate.stop.rule ? std::vector{*candidate.stop.rule} : std::vector<Rule>{};
  const std::vector<Rule> all = runs_.rules_to(candidate);
  return {all.end() - static_cast<std::ptrdiff_t>(candidate.skipped) - 1, all.end()};
}

void LineJudge::warn_of_notation(std::size_t index, const Candidate& right) {
  const Entry& entry = marking_.entry(index);
  const State& state = right.stop.state;
  bool has_unknown_name = false;
  std::string_view missing_bracket;
  for (const Words words : {entry.clause.stack, entry.clause.environment, entry.clause.focus}) {
    for (const Word& word : words) {
      if (word.origin == Origin::missing) missing_bracket = word.text;
      has_unknown_name = has_unknown_name || !word.unknown_name.empty();
      if (word.unknown_name.empty() || !names_understood_.insert(word.unknown_name).second) continue;
      marking_.warn_of_syntax(index,
                              word.opens() ? say::no_such_frame(quote(word.unknown_name))
                                           : say::should_be(quote(word.unknown_name), quote(word.text)),
                              state);
    }
  }
  const Message& repair = right.pattern.reading.repair;
  if (!repair.empty() || !missing_bracket.empty())
    marking_.warn_of_syntax(
        index,
        say::right_once_repaired(repair.empty() ? say::symbol_missing(quote(missing_bracket)) : repair),
        state);
  if (!right.pattern.state.stack && entry.clause.direction)
    marking_.warn_of_syntax(index, say::stack_left_out(), state);
  if (right.comparison.left_out && right.comparison.left_out.is_environment())
    marking_.warn_of_syntax(index, say::environment_left_out(), state);
  for (const auto& [nameless, frame] : right.comparison.named_frames) {
    if (!has_unknown_name)
      marking_.warn_of_syntax(index, say::nameless_frame(marking_.hand(index).quoted(frame)), state);
  }

  const bool is_idle = right.stop.steps == 0 && repeats_at(index) == Repeats::no &&
                       entry.pause < Pause::prose && !entry.in_prose && entry.clause.link != Link::many_steps;
  // In `s0 → s1`, `s1 → s2`, each line starts where the last ended.
  const bool starts_a_pair = marking_.has_entry(index + 1) && marking_.entry(index + 1).line == entry.line;
  if (is_idle && !starts_a_pair && same_words(entry.clause, marking_.entry(index - 1).clause))
    marking_.warn_of_syntax(index, say::repeated_state(), state);
}

// The student may go on from what a faulty definition says, rather than from what it should say.
void LineJudge::follow_faulty_definitions(std::size_t index, const Candidate& right) {
  if (!marking_.names.has_faulty_definition() || right.pattern.names.empty()) return;
  const Pattern as_defined =
      marking_.names.expand(right.pattern.reading, marking_.entry(index), Sense::written);
  if (!as_defined.is_ground() || match(as_defined, runs_.latest(), *session_.model)) return;
  if (std::optional<State> state = state_written(as_defined, {}, runs_.latest()))
    runs_.branch(std::move(*state), std::max(Basis::near_miss, runs_.basis_of(0)));
}

void LineJudge::note_skips(std::size_t index, const Candidate& right, std::span<const Rule> rules) {
  const Entry& entry = marking_.entry(index);
  if (right.skipped == 0) return;
  const std::vector<Rule>& protected_rules = session_.options.no_skip;
  // Scheme has several rules of one name.
  const auto forbidden =
      std::find_first_of(rules.begin(), rules.end(), protected_rules.begin(), protected_rules.end(),
                         [](Rule a, Rule b) { return a.kind == b.kind && name_of(a) == name_of(b); });
  if (forbidden == rules.end() && entry.clause.link == Link::many_steps) return;

  const StudentNotation student = marking_.hand(index);
  const std::string named = list_of(rules.first(right.skipped), student.notation());
  Finding finding{entry.line, Slip::skipped,
                  right.skipped == 1 ? say::one_skipped(named) : say::many_skipped(right.skipped, named)};
  // What is left out is the state before the rule, unless that is the line above.
  const auto rules_before =
      static_cast<std::size_t>(forbidden == rules.end() ? 0 : forbidden - rules.begin());
  const StateAhead shown =
      runs_.stop_on_the_way(right, right.stop.steps - rules.size() + std::max<std::size_t>(rules_before, 1));
  finding.expected = {student.text(shown.state.written())};
  finding.rule = name_of(rules[rules_before], student.notation());
  if (forbidden != rules.end()) {
    finding.message = say::may_not_skip(quote(finding.rule));
    // The step may be on a line that could not be read.
    finding.severity = is_adrift_ || entry.follows_unread_text ? Severity::review : Severity::error;
  }
  marking_.findings.push_back(std::move(finding));
}

// A name beside a state may be of the step that leads to it, or of one that leaves it.
void LineJudge::check_rule_name(std::size_t index, const Candidate& right, std::span<const Rule> rules) {
  const Clause& clause = marking_.entry(index).clause;
  const std::string beside = text_of(clause.focus.subspan(clause.least_focus)) + text_of(clause.remark);
  const std::optional<Rule> named =
      rule_named_by(clause.label.empty() ? beside : std::string(clause.label), *session_.model);
  if (!named || rules.empty() || std::find(rules.begin(), rules.end(), *named) != rules.end()) return;
  const MachineModel::Successors next = session_.model->successors(right.stop.state);
  if (clause.label.empty() && !next.empty() && next.front().rule == *named) return;
  // Alone, these are the names of constructs too, which people put beside any step about them.
  if (is_among(name_of(*named), "error raise letcc fix")) return;
  const StudentNotation student = marking_.hand(index);
  Finding finding = finding_at(marking_.entry(index).line, Slip::rule,
                               say::wrong_rule_name(quote(name_of(*named, student.notation())),
                                                    quote(name_of(rules.back(), student.notation()))),
                               right.stop, student, *session_.model);
  finding.severity = Severity::warning;
  finding.expected = {};
  marking_.findings.push_back(std::move(finding));
}

void LineJudge::note_loop(const Candidate& right) {
  const State& state = right.stop.state;
  if (state.store.size() > 0 || (right.stop.steps == 0 && !is_first_) ||
      runs_.basis_of(right.track) != Basis::true_run)
    return;
  shows_a_loop_ = shows_a_loop_ || was_shown(state);
  if (!shows_a_loop_) states_shown_.emplace(hash_of(state), state);
}

bool LineJudge::was_shown(const State& state) const {
  const auto [first, end] = states_shown_.equal_range(hash_of(state));
  return std::any_of(first, end, [&](const auto& shown) {
    return shown.second.mode == state.mode && alpha_equivalent(shown.second.focus, state.focus) &&
           alpha_equivalent(shown.second.stack.term(), state.stack.term()) &&
           (!shown.second.environment || !state.environment ||
            alpha_equivalent(shown.second.environment, state.environment));
  });
}

}  // namespace kmachine::check
