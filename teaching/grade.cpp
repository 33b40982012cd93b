#include "teaching/grade.hpp"

#include <algorithm>
#include <iterator>
#include <numeric>

#include "checker/budget.hpp"
#include "checker/messages.hpp"
#include "checker/models.hpp"
#include "checker/report_formats.hpp"
#include "documents/markup.hpp"
#include "syntax/equivalence.hpp"
#include "syntax/scheme/terms.hpp"
#include "teaching/execution.hpp"
#include "teaching/key_steps.hpp"
#include "teaching/messages.hpp"
#include "teaching/owners.hpp"
#include "teaching/selection.hpp"
#include "text/decoding.hpp"

namespace kmachine::teach {
namespace {

using check::Derivation;

double share(std::size_t part, std::size_t whole) {
  return whole == 0 ? 1 : static_cast<double>(part) / static_cast<double>(whole);
}

bool blames_the_program(const Derivation& derivation) {
  return std::any_of(derivation.findings.begin(), derivation.findings.end(),
                     [](const check::Finding& finding) {
                       return finding.kind == check::Slip::program && finding.severity == Severity::error;
                     });
}

/// The derivation of a miscopied program, with one error for the copy, and with the true run of the assigned
/// one.
Derivation with_miscopy(Derivation own, const Derivation& assigned) {
  const Message difference =
      say::should_be(quote(own.program.value_or("")), quote(assigned.program.value_or("")));
  own.findings.insert(own.findings.begin(),
                      {own.first_line, check::Slip::program, say::not_the_assigned_program(difference)});
  own.program = assigned.program;
  own.result = assigned.result;
  own.why_no_result = assigned.why_no_result;
  own.true_rules = assigned.true_rules;
  own.steps_required = std::max<std::uint64_t>(own.steps_required, own.true_rules.size());
  return own;
}

Mark mark_for_rules(const check::FileReport& report, double points, Doubt doubt) {
  std::size_t right = report.rules_right;
  if (doubt == Doubt::granted && report.rules) {
    for (const check::Finding& finding : *report.rules)
      right += finding.severity == Severity::review ? 1U : 0U;
  }
  const double earned = report.rules_needed == 0 ? 0 : std::min(share(right, report.rules_needed), 1.0);
  return {.name = say::rules_heading(),
          .score = points * earned,
          .max_score = points,
          .arithmetic = say::rules_earned(report.rules_right, report.rules_needed),
          .is_for_rules = true};
}

/// An assigned program, and the term that a derivation of it starts from.
struct Given {
  Term program;
  Term first_term;

  /// Its chain must then follow these definitions, whatever the student's own say.
  [[nodiscard]] bool has_definitions() const {
    return program.is(scheme::Form::program) && scheme::each_of(program.first()).size() > 1;
  }
};

class Grader {
 public:
  Grader(Submission& submission, const documents::Document& document, const Assignment& assignment,
         const check::CheckOptions& options, Doubt doubt)
      : submission_(submission),
        document_(document),
        derivations_(submission.report.derivations),
        assignment_(assignment),
        options_(options),
        doubt_(doubt) {
    for (const Derivation& derivation : derivations_) {
      programs_.push_back(program_of(derivation, options));
      constructs_.push_back(constructs_of(programs_.back(), derivation));
    }
  }

  void grade() {
    std::vector<Mark>& marks = submission_.marks;
    marks = assignment_.programs.empty() ? marks_for_own_programs() : marks_for_given_programs();
    marks.resize(assignment_.count);

    Constructs used;
    std::size_t handed_in = 0;
    for (const Mark& mark : marks) {
      if (mark.derivation) used.merge(Constructs(constructs_[*mark.derivation]));
      handed_in += mark.derivation ? 1U : 0U;
    }
    const Constructs uncovered = missing_from(used, assignment_.cover);
    if (handed_in < marks.size())
      submission_.shortfalls.push_back(handed_in == 0 ? say::none_handed_in()
                                                      : say::too_few_handed_in(handed_in, marks.size()));
    if (!uncovered.empty())
      submission_.shortfalls.push_back(
          (is_version_2() ? say::never_executed : say::not_covered)(quoted_list(uncovered)));

    const double rules_points = assignment_.points * assignment_.rules_share.value_or(0);
    const std::size_t covered = assignment_.cover.size() - uncovered.size();
    for (std::size_t index = 0; index < marks.size(); ++index) {
      Mark& mark = marks[index];
      mark.name = say::exercise_number(index + 1);
      mark.max_score = (assignment_.points - rules_points) / static_cast<double>(marks.size());
      mark.score *= mark.max_score * share(covered, assignment_.cover.size());
      if (!mark.derivation)
        mark.shortfalls.push_back(say::not_handed_in());
      else if (!uncovered.empty())
        mark.arithmetic = say::times_cover(mark.arithmetic, covered, assignment_.cover.size());
    }
    if (assignment_.rules_share) marks.push_back(mark_for_rules(submission_.report, rules_points, doubt_));
  }

 private:
  [[nodiscard]] bool is_version_2() const { return assignment_.scoring == Scoring::by_key_steps; }

  [[nodiscard]] Credit credit_for(const Derivation& derivation, Doubt doubt) const {
    return is_version_2()
               ? credit_by_key_steps(derivation, assignment_, options_.view, doubt, submission_.report.places)
               : credit_by_steps(derivation, doubt);
  }

  /// Those that count for the demands. A run that a doubt cuts short could execute any that is written.
  [[nodiscard]] Constructs constructs_of(const Term& program, const Derivation& derivation) const {
    if (!program) return {};
    const bool may_go_on = doubt_ == Doubt::granted && has_doubt(derivation) && !derivation.result;
    const bool are_demanded =
        !assignment_.each_uses.empty() || !assignment_.cover.empty() || assignment_.min_constructs > 0;
    if (!is_version_2() || may_go_on || !are_demanded) return constructs_in(program);
    return constructs_executed(program, {semantics_of(options_), options_.limits});
  }

  [[nodiscard]] bool is_of(std::size_t index, const Term& program) const {
    return programs_[index] && program && alpha_equivalent(programs_[index], program);
  }

  /// Out of 1.
  [[nodiscard]] Mark mark_for(std::size_t index) const {
    const Credit credit = credit_for(derivations_[index], doubt_);
    Mark mark{
        .name = {}, .derivation = index, .shortfalls = credit.shortfalls, .arithmetic = credit.arithmetic};
    const Constructs& used = constructs_[index];
    const Constructs missing = missing_from(used, assignment_.each_uses);
    if (!missing.empty())
      mark.shortfalls.push_back(
          (is_version_2() ? say::does_not_execute : say::does_not_use)(quoted_list(missing)));
    const bool has_too_few = used.size() < assignment_.min_constructs;
    if (has_too_few)
      mark.shortfalls.push_back((is_version_2() ? say::executes_too_few : say::too_few_constructs)(
          used.size(), assignment_.min_constructs));
    const std::size_t demands = assignment_.each_uses.size() + (assignment_.min_constructs > 0 ? 1 : 0);
    const std::size_t met = demands - missing.size() - (has_too_few ? 1 : 0);
    mark.score = credit.share * share(met, demands);
    if (met < demands) mark.arithmetic = say::times_demands(mark.arithmetic, met, demands);
    return mark;
  }

  /// The best of the different programs, in the order of the file.
  std::vector<Mark> marks_for_own_programs() {
    std::vector<Mark> all;
    for (std::size_t index = 0; index < derivations_.size(); ++index) all.push_back(mark_for(index));
    std::stable_sort(all.begin(), all.end(), [](const Mark& a, const Mark& b) { return a.score > b.score; });
    std::vector<Mark> different;
    std::vector<Contender> contenders;
    constexpr std::size_t most_spare = 100;
    for (const Mark& mark : all) {
      const std::size_t index = mark.derivation.value_or(0);
      const auto is_the_same = [&](const Mark& other) {
        const std::size_t earlier = other.derivation.value_or(0);
        // A chain may start from a term that is no program, such as the call of a continuation.
        const std::optional<std::string>& text = derivations_[index].program;
        return is_of(earlier, programs_[index]) ||
               (is_a_chain(options_) && text && text == derivations_[earlier].program);
      };
      if (std::any_of(different.begin(), different.end(), is_the_same)) {
        submission_.notes.push_back(say::repeats_a_program(derivations_[index].name));
      } else if (different.size() < assignment_.count + most_spare) {
        different.push_back(mark);
        contenders.push_back({mark.score, constructs_[index]});
      }
    }
    std::vector<Mark> best;
    for (const std::size_t chosen : best_selection(contenders, assignment_.count, assignment_.cover))
      best.push_back(different[chosen]);
    if (best.size() < different.size()) submission_.notes.push_back(say::only_the_best_count(best.size()));
    std::sort(best.begin(), best.end(),
              [](const Mark& a, const Mark& b) { return a.derivation < b.derivation; });
    return best;
  }

  std::vector<Mark> marks_for_given_programs() {
    std::vector<Mark> marks(assignment_.count);
    if (derivations_.empty()) return marks;
    std::vector<Given> given;
    std::set<std::size_t> unclaimed;
    for (std::size_t index = 0; index < derivations_.size(); ++index) unclaimed.insert(index);
    for (Mark& mark : marks) {
      const Term program = check::program_for(options_, assignment_.programs[given.size()]);
      if (given.emplace_back(Given{program, first_term_of(program, options_)}).has_definitions()) continue;
      for (std::size_t index = 0; index < derivations_.size(); ++index) {
        if (!is_of(index, given.back().first_term)) continue;
        unclaimed.erase(index);
        if (!mark.derivation || mark_for(index).score > mark.score) mark = mark_for(index);
      }
    }
    for (std::size_t number = 0; number < marks.size() && !unclaimed.empty(); ++number) {
      if (!marks[number].derivation) marks[number] = mark_for_miscopied(given[number], unclaimed);
    }
    for (const std::size_t index : unclaimed)
      submission_.notes.push_back(say::not_assigned(derivations_[index].name));
    return marks;
  }

  [[nodiscard]] bool is_miscopied(std::size_t index, const Term& given) const {
    const Term& written = programs_[index];
    return written && constructs_in(written) == constructs_in(given) && is_a_miscopy(written, given);
  }

  /// The whole work, marked as if it were all of one program. The assigned programs share one budget for
  /// this.
  [[nodiscard]] check::FileReport marked_against(const Term& given) const {
    check::CheckOptions options = options_;
    options.against = given;
    options.explains = false;
    const Allowance share(
        {.work = check::budget_for(options.limits).work / static_cast<std::int64_t>(assignment_.count)});
    return check::check_document(submission_.report.path, document_, options);
  }

  /// A derivation that does not start from the given program is of it all the same if the program was copied
  /// with a slip, or if what differs is in doubt. Either way, about half of the run must fit.
  [[nodiscard]] std::optional<Derivation> taken_for(const Given& given, std::size_t index,
                                                    Derivation remarked) const {
    constexpr double least_credit = 0.5;
    const auto most_for = [&](const Derivation& derivation) {
      return credit_for(derivation, Doubt::granted).share;
    };
    if (is_of(index, given.first_term)) return remarked;
    // A classmate's program is no slip of the pen, however like the student's own it is.
    if (!owners_of(derivations_[index], assignment_, options_).empty()) return std::nullopt;
    if (is_miscopied(index, given.first_term)) {
      // The lines may follow either program.
      Derivation as_copied = with_miscopy(derivations_[index], remarked);
      if (most_for(as_copied) > most_for(remarked)) remarked = std::move(as_copied);
    } else if (blames_the_program(remarked)) {
      return std::nullopt;
    }
    return most_for(remarked) < least_credit ? std::nullopt : std::optional(std::move(remarked));
  }

  Mark mark_for_miscopied(const Given& given, std::set<std::size_t>& unclaimed) {
    std::vector<std::size_t> possible;
    std::copy_if(unclaimed.begin(), unclaimed.end(), std::back_inserter(possible), [&](std::size_t index) {
      return given.has_definitions() || !programs_[index] || !programs_[index].free_variables().empty() ||
             is_miscopied(index, given.first_term);
    });
    std::stable_partition(possible.begin(), possible.end(),
                          [&](std::size_t index) { return is_of(index, given.first_term); });
    if (possible.empty()) return {};
    const check::FileReport against = marked_against(given.program);
    for (const std::size_t index : possible) {
      const auto remarked = std::find_if(
          against.derivations.begin(), against.derivations.end(),
          [&](const Derivation& other) { return other.first_line == derivations_[index].first_line; });
      if (remarked == against.derivations.end()) continue;
      std::optional<Derivation> taken = taken_for(given, index, *remarked);
      if (!taken) continue;
      derivations_[index] = std::move(*taken);
      programs_[index] = given.first_term;
      constructs_[index] = constructs_of(given.first_term, derivations_[index]);
      return mark_for(unclaimed.extract(index).value());
    }
    return {};
  }

  Submission& submission_;
  const documents::Document& document_;
  std::vector<Derivation>& derivations_;
  const Assignment& assignment_;
  const check::CheckOptions& options_;
  Doubt doubt_;
  std::vector<Term> programs_;
  std::vector<Constructs> constructs_;
};

void add_marks(Submission& submission, const documents::Document& document,
               const std::optional<Assignment>& assignment, const check::CheckOptions& options, Doubt doubt) {
  if (assignment) {
    submission.scoring = assignment->scoring;
    Grader(submission, document, *assignment, options, doubt).grade();
    return;
  }
  for (const Derivation& derivation : submission.report.derivations) {
    const Credit credit = credit_by_steps(derivation, doubt);
    const std::size_t index = submission.marks.size();
    submission.marks.push_back({.name = say::exercise_number(index + 1),
                                .score = credit.share,
                                .derivation = index,
                                .arithmetic = credit.arithmetic});
  }
}

/// Grades the same work again, as if all that is in doubt were right.
void add_points_in_doubt(Submission& submission, const documents::Document& document,
                         const std::optional<Assignment>& assignment, const check::CheckOptions& options) {
  const check::FileReport& report = submission.report;
  if (check::verdict_on_rules(report) == check::Verdict::correct &&
      std::none_of(report.derivations.begin(), report.derivations.end(), has_doubt))
    return;
  Submission at_best{report};
  add_marks(at_best, document, assignment, options, Doubt::granted);
  for (std::size_t index = 0; index < submission.marks.size(); ++index)
    submission.marks[index].in_doubt =
        std::max(at_best.marks[index].score - submission.marks[index].score, 0.0);
}

}  // namespace

std::uint64_t steps_earned(const Derivation& derivation) { return steps_earned(derivation, Doubt::withheld); }

double Submission::score() const {
  return std::accumulate(marks.begin(), marks.end(), 0.0,
                         [](double sum, const Mark& mark) { return sum + mark.score; });
}

double Submission::max_score() const {
  return std::accumulate(marks.begin(), marks.end(), 0.0,
                         [](double sum, const Mark& mark) { return sum + mark.max_score; });
}

double Submission::score_at_most() const {
  return std::accumulate(marks.begin(), marks.end(), 0.0,
                         [](double sum, const Mark& mark) { return sum + mark.score_at_most(); });
}

check::Verdict Submission::verdict(const Mark& mark) const {
  if (mark.is_for_rules && report.rules) return check::verdict_on_rules(report);
  return mark.derivation ? report.derivations[*mark.derivation].verdict() : check::Verdict::incorrect;
}

bool Submission::passes(const Mark& mark) const {
  return verdict(mark) == check::Verdict::correct && mark.shortfalls.empty();
}

bool Submission::passes() const {
  return !report.failure && shortfalls.empty() &&
         check::verdict_on_rules(report) == check::Verdict::correct &&
         std::all_of(marks.begin(), marks.end(), [&](const Mark& mark) { return passes(mark); });
}

Submission grade_document(const std::string& path, const documents::Document& document,
                          check::CheckOptions options, const std::optional<Assignment>& assignment) {
  if (assignment) {
    options = assignment->subject.options(std::move(options));
    options.no_skip.insert(options.no_skip.end(), assignment->no_skip.begin(), assignment->no_skip.end());
    options.marks_rules = options.marks_rules || assignment->rules_share.has_value();
  }
  Submission submission{check::check_document(path, document, options)};
  submission.bytes = document.source;
  add_marks(submission, document, assignment, options, Doubt::withheld);
  add_points_in_doubt(submission, document, assignment, options);
  return submission;
}

Submission grade(const std::string& path, std::string bytes, check::CheckOptions options,
                 const std::optional<Assignment>& assignment) {
  Submission submission;
  try {
    submission = grade_document(path, {{documents::strip_markup(decode(bytes), path)}}, std::move(options),
                                assignment);
  } catch (const Failure& failure) {
    submission = grade_unread(path, failure, assignment);
  }
  submission.bytes = std::move(bytes);
  return submission;
}

Submission grade_unread(const std::string& path, const Failure& failure,
                        const std::optional<Assignment>& assignment) {
  Submission submission{{.path = path, .failure = failure}};
  add_marks(submission, {}, assignment, {}, Doubt::withheld);
  return submission;
}

}  // namespace kmachine::teach
