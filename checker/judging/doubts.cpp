#include <algorithm>

#include "checker/judging/explanation.hpp"
#include "checker/judging/line_judge.hpp"
#include "checker/judging/weights.hpp"
#include "checker/messages.hpp"
#include "checker/outline/extent.hpp"

// A line is a slip only if it is wrong under every reasonable reading. These are the ways in which one that
// matches no state may still be right. Each leaves it for a person to look at.

namespace kmachine::check {
namespace {

/// A word that one side of a difference has and the other lacks, and that the checker does not know.
std::optional<Symbol> unknown_word_in(const Difference& difference, const Outline& outline) {
  const std::vector<Symbol> written = unknown_words_in(difference.written, outline);
  const std::vector<Symbol> expected = unknown_words_in(difference.expected, outline);
  for (const auto& [words, others] : {std::pair(&written, &expected), std::pair(&expected, &written)}) {
    for (const Symbol word : *words) {
      if (std::find(others->begin(), others->end(), word) == others->end()) return word;
    }
  }
  return std::nullopt;
}

/// A frame whose name is not known may be one that the student's machine has and ours lacks, unless a right
/// line has shown which of ours it is.
std::string_view unknown_frame_in(const Clause& clause,
                                  const std::unordered_set<std::string_view>& understood) {
  const auto found = std::find_if(clause.stack.begin(), clause.stack.end(), [&](const Word& word) {
    return word.opens() && !word.unknown_name.empty() && word.unknown_name != "letcc" &&
           !understood.contains(word.unknown_name);
  });
  return found == clause.stack.end() ? std::string_view() : found->unknown_name;
}

/// The first command of LaTeX in or next to the state that is not known, with its backslash.
std::string_view unknown_command_in(const Clause& clause) {
  for (const Words words : {clause.lead, clause.stack, clause.focus,
                            clause.remark.first(std::min<std::size_t>(clause.remark.size(), 2))}) {
    for (std::size_t at = 0; at + 1 < words.size(); ++at) {
      if (words[at].starts_unknown_command()) return Symbol("\\" + std::string(words[at + 1].text)).text();
    }
  }
  return {};
}

/// Whether what the line lacks may be in the words beside it, which were taken for a label or a remark.
bool may_be_cut_short(const Clause& clause, const Candidate& meant) {
  const auto differs_in = [&](Part part) {
    const std::vector<Difference>& differences = meant.comparison.differences;
    return std::any_of(differences.begin(), differences.end(),
                       [&](const Difference& difference) { return difference.part == part; });
  };
  const WrittenState& written = meant.pattern.state;
  const bool lacks_frames = written.stack && written.stack.height() < meant.stop.state.stack.height();
  if (lacks_frames && has_hole(clause.lead) && !clause.stack.empty() && clause.stack[0].gap < Gap::wide)
    return true;
  if (clause.remark.empty() || clause.remark[0].gap > Gap::space || !differs_in(Part::expression))
    return false;
  const bool goes_on_in_symbols = clause.remark[0].is(k::TokenKind::unknown_character) &&
                                  clause.remark[0].role == Role::code && clause.remark.size() > 1 &&
                                  !clause.remark[1].is_prose();
  const Term& expected = meant.stop.state.focus;
  const bool is_its_start = clause.remark[0].is_prose() && !expected.children().empty() &&
                            alpha_equivalent(expected.first(), written.focus);
  return goes_on_in_symbols || is_its_start;
}

bool says_too_little(const Entry& entry) {
  return entry.clause.stack.empty() && (entry.is_shorthand || !entry.clause.direction);
}

/// With no star, a line that is nearly the next state is meant for that one, whatever lies further ahead.
bool is_near_the_next(const Clause& clause, const Candidate* meant) {
  return meant != nullptr && meant->skipped == 0 && meant->comparison.distance() < weight::near_miss &&
         clause.link != Link::many_steps;
}

}  // namespace

// The latest run may soon have to evaluate a name that nothing defines, and what that gives cannot be known.
std::optional<Symbol> LineJudge::unknown_word_ahead() const {
  State state = runs_.latest();
  session_.look_ahead([&] {
    for (std::uint64_t steps = 0; steps < weight::skip_with_repair; ++steps) {
      const MachineModel::Successors next = session_.model->successors(state);
      if (next.empty()) break;
      state = next.front().state;
    }
  });
  const std::optional<Symbol> missing = session_.model->missing_name(state);
  // A variable that the student failed to replace is their slip, which has been reported.
  const bool is_left_over =
      missing && !blamed_.empty() && unknown_words_in(Term::variable(*missing), session_.outline).empty();
  return is_left_over ? std::nullopt : missing;
}

std::optional<Finding> LineJudge::reason_to_doubt(std::size_t index, const Pattern& pattern,
                                                  const Candidate* meant) {
  const Entry& entry = marking_.entry(index);
  const auto unknown = [&](std::string_view word) {
    const bool is_new =
        names_in_doubt_.insert(as_written(word)).second && !marking_.unexplained.contains(Symbol(word));
    return Finding{entry.line, Slip::unknown, is_new ? say::not_known(quote(as_written(word))) : Message()};
  };
  if (const std::string_view command = unknown_command_in(entry.clause); !command.empty())
    return unknown(command);
  if (meant != nullptr && may_be_cut_short(entry.clause, *meant))
    return Finding{entry.line, Slip::unreadable, say::may_be_cut_short()};
  const double distance = meant == nullptr ? weight::resemblance : meant->comparison.distance();
  const bool has_one_slip = meant != nullptr && meant->skipped == 0 && distance < weight::single_slip;
  if (const std::optional<Symbol> word = has_one_slip ? std::nullopt : unknown_word_ahead())
    return unknown(word->text());

  for (const Difference& difference :
       meant == nullptr ? std::vector<Difference>{} : meant->comparison.differences) {
    if (const std::optional<Symbol> word = unknown_word_in(difference, session_.outline))
      return unknown(word->text());
    const bool is_of_a_frame =
        difference.part == Part::stack && difference.written.height() > difference.expected.height();
    if (is_of_a_frame && !unknown_frame_in(entry.clause, names_understood_).empty())
      return unknown(unknown_frame_in(entry.clause, names_understood_));
  }
  if (is_adrift_ || (entry.follows_unread_text && !has_one_slip))
    return Finding{entry.line, Slip::unreadable,
                   last_outcome_ == LineOutcome::in_doubt && runs_.basis_of(0) == Basis::doubt
                       ? Message()
                       : say::follows_a_doubt()};
  if (session_.search_lacked && !is_near_the_next(entry.clause, meant))
    return Finding{entry.line, Slip::unknown, say::search_outgrew(name_of_limit(*session_.search_lacked))};
  if (!pattern.reading.repair.empty() && distance >= weight::near_miss)
    return Finding{entry.line, Slip::unreadable, say::unreadable(marking_.readings_at(index).error)};
  if (says_too_little(entry)) return Finding{entry.line, Slip::vague, say::says_too_little()};
  return std::nullopt;
}

// A finding with no message has been reported already. The next lines are compared with this one as it
// stands.
void LineJudge::leave_in_doubt(std::size_t index, Finding finding, const Pattern& pattern,
                               const Candidate* meant) {
  const Entry& entry = marking_.entry(index);
  if (!finding.message.empty()) {
    finding.written = {text_of(entry.clause)};
    if (meant != nullptr && finding.kind != Slip::unknown)
      finding.expected = {marking_.hand(index).text(meant->stop.state.written())};
    marking_.findings.push_back(std::move(finding));
  }
  const std::optional<State> written = meant == nullptr
                                           ? state_written(pattern, {}, runs_.latest())
                                           : state_written(pattern, meant->comparison, meant->stop.state);
  const Basis basis = std::max(Basis::doubt, runs_.basis_of(meant == nullptr ? 0 : meant->track));
  record(index, LineOutcome::in_doubt, nullptr, written);
  runs_.stray(meant != nullptr && meant->comparison.distance() < weight::near_miss ? meant : nullptr, written,
              basis);
  is_adrift_ = true;
  stack_above_ = written ? written->stack.term() : Term();
  meant_to_end_ = false;
  written_result_ = written && session_.model->is_final(*written) ? written->focus : Term();
}

void LineJudge::leave_unread(std::size_t index, const Finding& finding) {
  const Entry& entry = marking_.entry(index);
  const std::optional<StateAhead> next = is_first_ ? StateAhead{runs_.latest()} : runs_.next();
  const bool is_more_of_the_same = finding.kind == Slip::vague && last_outcome_ == LineOutcome::in_doubt;
  if (!is_more_of_the_same) {
    marking_.findings.push_back(
        finding_at(entry.line, finding.kind, finding.message, next, marking_.hand(index), *session_.model));
    marking_.findings.back().written = {text_of(entry.clause)};
  }
  marking_.lines_unread += finding.kind == Slip::unreadable ? 1U : 0U;
  record(index, LineOutcome::in_doubt, nullptr, std::nullopt);
  if (repeats_at(index) == Repeats::no) {
    if (next && next->rule) marking_.steps.back().rules = {*next->rule};
    runs_.stray(nullptr, std::nullopt);
  }
  is_adrift_ = true;
  stack_above_ = {};
  written_result_ = {};
}

}  // namespace kmachine::check
