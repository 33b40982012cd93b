#include "checker/rules/custom/judgement.hpp"

#include <algorithm>

#include "checker/custom/words.hpp"
#include "checker/rules/messages.hpp"

namespace kmachine::check::file_sheet {
namespace {

namespace phrase = say::of_rules;

/// A rule that is further than this from every true one is another rule, and not a slip.
constexpr std::size_t furthest_slip = 4;

class RuleJudge {
 public:
  RuleJudge(const Written& written, const RuleReading& reading, const custom::MachineFile& machine,
            const std::set<const custom::FileRule*>& stated)
      : written_(written), reading_(reading), grammar_(machine.grammar()), stated_(stated) {
    for (const custom::FileRule* truth : machine.rules_in_turn()) {
      Overlap& overlap = overlaps_.emplace_back(grammar_, reading.rule, *truth);
      if (reading.has_next_state) overlap.compare_right_sides();
    }
  }

  Judgement judge() && {
    if (!reading_.has_next_state) return unread();
    // Which rule comes first, and which a student may also take, is settled for one that is the file's own.
    for (const Overlap& overlap : overlaps_) {
      if (overlap.is_a_renaming()) return right_or_in_doubt({overlap});
    }
    std::erase_if(overlaps_, [](const Overlap& overlap) {
      return overlap.truth().is_only_accepted && !overlap.agrees();
    });
    const Overlap* disputed = nullptr;
    for (const Overlap& overlap : overlaps_) {
      if (!overlap.is_within_truth()) continue;
      if (overlap.agrees()) return right_or_in_doubt({overlap});
      if (overlap.guesses_a_sort || adds_frames(overlap)) continue;
      if (disputed == nullptr || (!disputed->conditions_agree && overlap.conditions_agree))
        disputed = &overlap;
      if (overlap.truth().where.empty()) break;
    }
    return disputed != nullptr ? faulty(*disputed) : judge_as_general();
  }

 private:
  /// Its left side alone tells which rule it is a try at.
  [[nodiscard]] Judgement unread() const {
    const auto meant = std::find_if(overlaps_.begin(), overlaps_.end(), [](const Overlap& overlap) {
      return overlap.is_within_truth() && !overlap.guesses_a_sort;
    });
    return {Fit::unread, meant == overlaps_.end() ? std::vector<Overlap>() : std::vector{*meant}};
  }

  /// No one rule of the machine has all its states, so it must agree with each that has some.
  [[nodiscard]] Judgement judge_as_general() const {
    std::vector<Overlap> agreeing;
    const Overlap* disputed = nullptr;
    for (const Overlap& overlap : overlaps_) {
      if (overlap.agrees()) agreeing.push_back(overlap);
      if (overlap.exists() && !overlap.agrees() && disputed == nullptr) disputed = &overlap;
    }
    if (agreeing.empty()) return faulty(nearest());
    if (disputed == nullptr) return right_or_in_doubt(std::move(agreeing));
    if (disputed->widened.empty() && !disputed->guesses_a_sort) return faulty(*disputed);
    const std::string& letter = disputed->widened.empty() ? agreeing[0].widened : disputed->widened;
    return {Fit::in_doubt,
            {agreeing[0]},
            phrase::too_general(quote(disputed->truth().name.text()), quote(letter))};
  }

  /// A frame that the true rule does not look at shows that another rule was meant.
  [[nodiscard]] bool adds_frames(const Overlap& overlap) const {
    return std::any_of(overlap.narrowings.begin(), overlap.narrowings.end(), [&](const Narrowing& narrowing) {
      return grammar_.sorts[narrowing.sort].kind == custom::SortKind::stack;
    });
  }

  [[nodiscard]] const Overlap& nearest() const {
    const auto cost = [&](const Overlap& overlap) {
      const bool is_loose = !overlap.narrowings.empty() || !overlap.widened.empty();
      return 2 * overlap.distance + 2 * overlap.before.size() + (is_loose ? 2 : 0) +
             (adds_frames(overlap) ? 4 : 0) + (stated_.contains(&overlap.truth()) ? 3 : 0);
    };
    return *std::min_element(overlaps_.begin(), overlaps_.end(),
                             [&](const Overlap& a, const Overlap& b) { return cost(a) < cost(b); });
  }

  [[nodiscard]] Judgement right_or_in_doubt(std::vector<Overlap> overlaps) const {
    const Overlap& first = overlaps[0];
    if (!first.repeated.empty()) return {Fit::wrong, {first}, phrase::stands_for_two(quote(first.repeated))};
    if (!written_.unread_condition.empty())
      return {Fit::in_doubt, {first}, phrase::depends_on(quote(written_.unread_condition))};
    const bool is_some_cases = first.narrowings.size() == 1 && !first.narrowings[0].cases.empty();
    if (first.narrowings.empty() || is_some_cases) return {Fit::right, std::move(overlaps)};
    const Narrowing* special = special_case_in(first);
    return {
        Fit::in_doubt, {first}, doubt_on(special == nullptr ? first.narrowings[0] : *special, first.truth())};
  }

  [[nodiscard]] const Narrowing* special_case_in(const Overlap& overlap) const {
    const auto found =
        std::find_if(overlap.narrowings.begin(), overlap.narrowings.end(), [&](const Narrowing& narrowing) {
          return grammar_.sorts[narrowing.sort].kind != custom::SortKind::operation;
        });
    return found == overlap.narrowings.end() ? nullptr : &*found;
  }

  /// Why a rule that differs from the true one may still be meant well. It is empty if there is no reason.
  [[nodiscard]] Message excuse_for(const Overlap& overlap) const {
    if (!written_.unread_condition.empty()) return phrase::depends_on(quote(written_.unread_condition));
    const std::vector<std::string>& names = reading_.rule.metavariables;
    for (std::size_t index = reading_.bound; index < names.size(); ++index) {
      if (std::any_of(written_.remark.begin(), written_.remark.end(),
                      [&](const Word& word) { return word.text == names[index]; }) &&
          prose_words_in(written_.remark) > 0)
        return phrase::depends_on(quote(names[index]));
    }
    if (!overlap.exists()) return {};
    if (!overlap.conditions_agree && (overlap.after.empty() || !reading_.rule.where.empty()))
      return phrase::other_conditions();
    // It may be a short cut.
    const Narrowing* special = special_case_in(overlap);
    return special == nullptr || adds_frames(overlap) ? Message() : doubt_on(*special, overlap.truth());
  }

  [[nodiscard]] Judgement faulty(const Overlap& overlap) const {
    if (!overlap.exists() && overlap.distance > furthest_slip)
      return {Fit::in_doubt, {}, phrase::unknown_rule()};
    if (Message excuse = excuse_for(overlap); !excuse.empty())
      return {Fit::in_doubt, {overlap}, std::move(excuse)};
    const Difference& difference = overlap.exists() ? overlap.after.front() : overlap.before.front();
    Judgement wrong{
        Fit::wrong,
        {overlap},
        (overlap.exists() ? phrase::after_arrow : phrase::before_arrow)(
            quote(overlap.text_of(difference.written)), quote(overlap.text_of(difference.expected)))};
    if (reading_.bound < reading_.rule.metavariables.size())
      wrong.why = phrase::stands_for_nothing(quote(reading_.rule.metavariables[reading_.bound]));
    return wrong;
  }

  const Written& written_;
  const RuleReading& reading_;
  const custom::Grammar& grammar_;
  const std::set<const custom::FileRule*>& stated_;
  std::vector<Overlap> overlaps_;  // in the order in which the machine tries its rules
};

void keep_better(Judgement& best, Judgement other) {
  if (other.fit > best.fit || (best.fit == Fit::unread && best.overlaps.empty())) best = std::move(other);
}

}  // namespace

Message doubt_on(const Narrowing& narrowing, const custom::FileRule& truth) {
  return phrase::special_case(quote(narrowing.written), quote(truth.metavariables[narrowing.metavariable]));
}

Judgement judge_rule(const Written& written, const custom::MachineFile& machine,
                     const std::set<const custom::FileRule*>& stated) {
  Judgement best;
  if (machine.rules_in_turn().empty()) return best;
  for (const RuleReading& reading : written.readings)
    keep_better(best, RuleJudge(written, reading, machine, stated).judge());
  return best;
}

// Names may repeat in a frame, as they do in a grammar: `If □ e e`.
Judgement judge_frame(const Written& written, const custom::Grammar& grammar,
                      const std::vector<custom::FileRule>& frames) {
  Judgement best;
  for (const RuleReading& reading : written.readings) {
    for (const custom::FileRule& truth : frames) {
      const Overlap overlap(grammar, reading.rule, truth);
      if (!overlap.is_within_truth()) continue;
      const auto special =
          std::find_if(overlap.narrowings.begin(), overlap.narrowings.end(), [&](const Narrowing& narrowing) {
            return grammar.sorts[narrowing.sort].kind != custom::SortKind::operation;
          });
      Message doubt = special == overlap.narrowings.end() ? Message() : doubt_on(*special, truth);
      if (!overlap.loose_letter.empty()) doubt = phrase::not_said_to_be_a_value(quote(overlap.loose_letter));
      keep_better(best, {doubt.empty() ? Fit::right : Fit::in_doubt, {overlap}, doubt});
    }
  }
  return best;
}

}  // namespace kmachine::check::file_sheet
