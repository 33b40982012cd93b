#include "checker/rules/transitions.hpp"

#include <algorithm>

#include "checker/rules/messages.hpp"
#include "checker/rules/wording.hpp"

namespace kmachine::check::sheet {
namespace {

/// A rule whose first state fits no true rule is called wrong only if it is this near to one.
constexpr std::size_t most_faults_in_a_slip = 2;
/// The first state says which rule is meant, so a fault there weighs more than one after the arrow.
constexpr std::size_t weight_before_arrow = 2;
/// A wrong rule is seldom a second try at one that is already there, or a try at one that is not needed.
constexpr std::size_t weight_of_unlikely = 3;

RuleReadings for_operator(RuleReadings readings, Op any, Op op) {
  for (std::vector<RuleReading>* some : {&readings.plain, &readings.generous}) {
    for (RuleReading& rule : *some) {
      for (Term* part : {&rule.from.stack, &rule.from.focus, &rule.to.stack, &rule.to.focus})
        *part = with_operator(*part, any, op);
      for (Term& relation : rule.conditions.relations) relation = with_operator(relation, any, op);
    }
  }
  return readings;
}

std::optional<Op> any_operator_of(const StatedRule& rule, const RuleReadings& readings) {
  if (readings.plain.empty()) return std::nullopt;
  const WrittenState& from = readings.plain[0].from;
  return any_operator_in(words_of_states(rule), {from.stack, from.focus});
}

bool has_number(Words words) {
  return std::any_of(words.begin(), words.end(), [](const Word& word) {
    return word.is(k::TokenKind::number) && word.text != "0" && word.text != "1";
  });
}

/// A stack with its top on the right ends with a frame.
StackTop top_in(const StatedRule& rule) {
  const auto ends_with_frame = [](Words stack) {
    return stack.size() > 2 && stack[1].separates_frames() && stack.back().closes();
  };
  return ends_with_frame(rule.from.stack) || (rule.to && ends_with_frame(rule.to->stack)) ? StackTop::right
                                                                                          : StackTop::left;
}

/// `P ≻ e` and `□ ≺ v` alone show what a state is like. They are not the start of any one rule.
bool is_any_state(const WrittenState& state) {
  return !state.stack.is(Kind::stack) && (state.focus.children().empty() || state.mode != Mode::evaluating);
}

}  // namespace

Judgement Transitions::best_of(const RuleReadings& readings) const {
  Judgement best;
  for (const std::vector<RuleReading>* some : {&readings.plain, &readings.generous}) {
    for (const RuleReading& reading : *some) {
      Judgement judgement = judge_reading(reading, marker_.book);
      // A condition that belongs to the next rule may hide some cases of this one.
      const bool is_better =
          judgement.fit == Fit::right
              ? best.fit != Fit::right || judgement.trial.right.size() > best.trial.right.size()
              : some == &readings.plain && judgement.fit > best.fit;
      if (is_better) best = std::move(judgement);
      if (best.fit == Fit::right && !best.trial.has_guard) return best;
    }
  }
  return best;
}

// `P ≻ e1 * e2 → mult(-, e2); P ≻ e1` shows that `mult` is the product.
void Transitions::learn_name(const StatedRule& rule) {
  const std::vector<Word> words = words_of_states(rule);
  std::optional<std::string_view> head = unknown_head_in(rule.from.stack, marker_.own);
  if (!head && rule.to) head = unknown_head_in(rule.to->stack, marker_.own);
  if (!head) return;
  std::set<Construct> candidates = constructs_named_in(words);
  if (candidates.empty()) candidates.insert({Kind::operation, Op::apply});
  for (const Construct construct : candidates) {
    if (construct.kind != Kind::operation) continue;
    OwnNames own = marker_.own;
    own[*head] = construct.op;
    const Judgement judgement = best_of(readings_of_rule(rule, own, marker_.budget));
    // A rule that only uses the name is right whatever the name means.
    const bool shows_meaning =
        judgement.fit == Fit::right &&
        std::count_if(words.begin(), words.end(), [&](const Word& word) { return word.text == *head; }) == 1;
    if (shows_meaning) marker_.own = std::move(own);
  }
}

void Transitions::credit(const std::vector<StatedRule>& rules) {
  for (const StatedRule& rule : rules) {
    if (rule.standing != Standing::mentioned) learn_name(rule);
  }
  for (const StatedRule& rule : rules) {
    const std::vector<Word> words = words_of_states(rule);
    const bool is_mentioned = rule.standing == Standing::mentioned;
    // A rule of small steps, `e → e'`, has no state at all.
    const bool has_state = rule.from.has_state() || (rule.to && rule.to->has_state());
    if (!has_state || has_number(words) || (is_mentioned && !rule.to)) continue;
    ParseBudget none;
    RuleReadings readings = readings_of_rule(rule, marker_.own, is_mentioned ? none : marker_.budget);
    if (any_operator_of(rule, readings)) {
      general_.emplace_back(&rule, std::move(readings));
    } else {
      add({&rule, best_of(readings)});
    }
  }
}

void Transitions::add(Marked marked) {
  const Judgement& judgement = marked.judgement;
  const bool is_mentioned = marked.stated->standing == Standing::mentioned;
  if (judgement.fit != Fit::right) {
    if (!is_mentioned) faulty_.push_back(std::move(marked));
    return;
  }
  Account& account = marker_.tally.of(*judgement.truth);
  account.is_right = account.is_right || !judgement.truth->is_computed;
  account.has_words = account.has_words || judgement.reading.conditions.has_words;
  account.cases.insert(judgement.trial.right.begin(), judgement.trial.right.end());
  marker_.tally.note_rule(judgement.truth->construct, marked.stated->line);
  marker_.found_any = true;
  if (!judgement.reading.repair.empty() && !marked.is_echo) {
    marker_.findings.push_back({.line = marked.stated->line,
                                .kind = Slip::syntax,
                                .message = judgement.reading.repair,
                                .written = {text_of(words_of_states(*marked.stated))}});
  }
}

// Application and `continue` start as any binary operator does, so a rule over `op` may serve them too.
void Transitions::add_for_each_operator(const StatedRule& rule, const RuleReadings& readings) {
  const Op any = any_operator_of(rule, readings).value_or(any_binary);
  const std::vector<Op> ops = marker_.operators_like(any);
  for (const Op op : ops) add({&rule, best_of(for_operator(readings, any, op)), op != ops[0]});
  for (const Operator& row : operators()) {
    if (row.signature.arity != describe(any).signature.arity ||
        !marker_.tally.needs(Construct{Kind::operation, row.op}))
      continue;
    Judgement judgement = best_of(for_operator(readings, any, row.op));
    if (judgement.fit == Fit::right) add({&rule, std::move(judgement), true});
  }
}

void Transitions::excuse_variants() {
  for (const Variant& variant : marker_.book.variants) {
    std::vector<std::pair<Judgement*, const TrueRule*>> members;
    for (Marked& marked : faulty_) {
      const RuleReading& reading = marked.judgement.reading;
      const auto fits = [&](const TrueRule& rule) {
        return reading.to.focus && align(rule, reading).is_exact();
      };
      const auto member = std::find_if(variant.rules.begin(), variant.rules.end(), fits);
      if (member != variant.rules.end()) members.emplace_back(&marked.judgement, &*member);
    }
    if (members.size() < variant.least) continue;
    for (const auto& [judgement, member] : members) {
      judgement->fit = Fit::in_doubt;
      judgement->doubt = variant.description;
      marker_.tally.note_variant(member->construct);
    }
  }
}

// After `iszero(-); P ≺ 0 → P ≺ true`, the rule `iszero(-); P ≺ n → P ≺ false` is for the other numbers.
bool Transitions::is_the_other_case(const Judgement& judgement) {
  const Trial& trial = judgement.trial;
  if (trial.right.empty() || trial.has_guard || !judgement.reading.to.focus.is(Kind::boolean)) return false;
  Account& account = marker_.tally.of(*judgement.truth);
  const auto is_covered = [&](const auto& one) { return account.cases.contains(one.first); };
  if (!std::all_of(trial.wrong.begin(), trial.wrong.end(), is_covered)) return false;
  account.cases.insert(trial.right.begin(), trial.right.end());
  return true;
}

std::pair<const TrueRule*, std::size_t> Transitions::nearest_to(const Judgement& judgement) const {
  std::pair<const TrueRule*, std::size_t> nearest;
  std::optional<std::size_t> least;
  for (const TrueRule& truth : marker_.book.rules) {
    const Alignment alignment = align(truth, judgement.reading);
    const Account& account = marker_.tally.of(truth);
    const bool is_stated =
        account.is_right || account.is_attempted || (!account.cases.empty() && &truth != judgement.truth);
    const bool is_unlikely = is_stated || (!marker_.tally.needs(truth) && &truth != judgement.truth);
    const std::size_t cost = alignment.faults_before * weight_before_arrow + alignment.faults_after +
                             (alignment.narrowed.empty() ? 0 : 1) + (is_unlikely ? weight_of_unlikely : 0);
    if (least && cost >= *least) continue;
    least = cost;
    nearest = {&truth, alignment.faults_before + alignment.faults_after};
  }
  return nearest;
}

void Transitions::report(const Marked& marked) {
  const StatedRule& stated = *marked.stated;
  const Judgement& judgement = marked.judgement;
  const std::vector<Word> words = words_of_states(stated);
  const bool is_lone = !stated.to;
  if (judgement.fit == Fit::unread) {
    if (is_lone && stated.standing != Standing::asserted) return;
    marker_.tally.note_unread_rule(words);
    return marker_.report_unread(stated.line, words, say::of_rules::unreadable_rule());
  }
  if (is_lone && is_any_state(judgement.reading.from)) return;

  const auto [truth, faults] = nearest_to(judgement);
  // A lone state is no slip if the rule that it starts is there, as when a bar stands for the arrow.
  if (is_lone && (judgement.truth == nullptr || marker_.tally.of(*judgement.truth).is_right)) return;
  marker_.found_any = true;
  Finding finding{
      .line = stated.line, .kind = Slip::unknown, .message = judgement.doubt, .written = {text_of(words)}};
  if (judgement.truth == nullptr && faults > most_faults_in_a_slip) {
    marker_.tally.note_unread_rule(words);
    if (finding.message.empty()) finding.message = say::of_rules::unknown_rule();
  } else {
    marker_.tally.of(*truth).is_attempted = true;
    marker_.tally.note_rule(truth->construct, stated.line);
    finding.rule = name_of(truth->schema.rule);
    if (is_lone && stated.standing != Standing::asserted) finding.message = say::of_rules::lone_state();
    if (finding.message.empty()) {
      Difference difference = difference_from(*truth, judgement, top_in(stated));
      finding.kind = Slip::rule;
      finding.message = std::move(difference.message);
      finding.why = std::move(difference.why);
      finding.expected = {
          without_padding(text_of_rule(as_written_in(*truth, judgement.reading), top_in(stated)))};
    }
  }
  finding.severity = usual_severity(finding.kind);
  if (!marked.is_echo) marker_.findings.push_back(std::move(finding));
}

void Transitions::report() {
  for (const auto& [rule, readings] : general_) add_for_each_operator(*rule, readings);
  excuse_variants();
  std::erase_if(faulty_, [&](const Marked& marked) { return is_the_other_case(marked.judgement); });
  for (const Marked& marked : faulty_) report(marked);
}

}  // namespace kmachine::check::sheet
