#include "teaching/grade.hpp"

#include <algorithm>
#include <numeric>

#include "checker/report_formats.hpp"
#include "syntax/equivalence.hpp"
#include "syntax/k/reader.hpp"
#include "teaching/messages.hpp"
#include "teaching/selection.hpp"

namespace kmachine::teach {
namespace {

using check::Derivation;

double share(std::size_t part, std::size_t whole) {
  return whole == 0 ? 1 : static_cast<double>(part) / static_cast<double>(whole);
}

double credit_for(const Derivation& derivation) {
  return static_cast<double>(steps_earned(derivation)) /
         static_cast<double>(std::max<std::uint64_t>(derivation.steps_required, 1));
}

/// No term if it has none that reads back.
Term program_of(const Derivation& derivation) {
  try {
    return derivation.program ? k::read_term(*derivation.program) : Term();
  } catch (const Failure&) {
    return {};
  }
}

class Grader {
 public:
  Grader(Submission& submission, const Assignment& assignment, const check::CheckOptions& options)
      : submission_(submission),
        derivations_(submission.report.derivations),
        assignment_(assignment),
        options_(options) {
    for (const Derivation& derivation : derivations_) programs_.push_back(program_of(derivation));
  }

  void grade() {
    std::vector<Mark>& marks = submission_.marks;
    marks = assignment_.programs.empty() ? marks_for_own_programs() : marks_for_given_programs();
    marks.resize(assignment_.count);

    Constructs used;
    std::size_t handed_in = 0;
    for (const Mark& mark : marks) {
      if (mark.derivation) used.merge(constructs_of(*mark.derivation));
      handed_in += mark.derivation ? 1U : 0U;
    }
    const Constructs uncovered = missing_from(used, assignment_.cover);
    if (handed_in < marks.size())
      submission_.shortfalls.push_back(handed_in == 0 ? say::none_handed_in()
                                                      : say::too_few_handed_in(handed_in, marks.size()));
    if (!uncovered.empty()) submission_.shortfalls.push_back(say::not_covered(quoted_list(uncovered)));

    for (std::size_t index = 0; index < marks.size(); ++index) {
      Mark& mark = marks[index];
      mark.name = say::exercise_number(index + 1);
      mark.max_score = assignment_.points / static_cast<double>(marks.size());
      mark.score *=
          mark.max_score * share(assignment_.cover.size() - uncovered.size(), assignment_.cover.size());
      if (!mark.derivation) mark.shortfalls.push_back(say::not_handed_in());
    }
  }

 private:
  [[nodiscard]] Constructs constructs_of(std::size_t index) const {
    return programs_[index] ? constructs_in(programs_[index]) : Constructs{};
  }

  [[nodiscard]] bool is_of(std::size_t index, const Term& program) const {
    return programs_[index] && program && alpha_equivalent(programs_[index], program);
  }

  /// Out of 1.
  [[nodiscard]] Mark mark_for(std::size_t index) const {
    Mark mark{.name = {}, .derivation = index};
    const Constructs used = constructs_of(index);
    const Constructs missing = missing_from(used, assignment_.each_uses);
    if (!missing.empty()) mark.shortfalls.push_back(say::does_not_use(quoted_list(missing)));
    const bool has_too_few = used.size() < assignment_.min_constructs;
    if (has_too_few)
      mark.shortfalls.push_back(say::too_few_constructs(used.size(), assignment_.min_constructs));
    const std::size_t demands = assignment_.each_uses.size() + (assignment_.min_constructs > 0 ? 1 : 0);
    mark.score =
        credit_for(derivations_[index]) * share(demands - missing.size() - (has_too_few ? 1 : 0), demands);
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
        return is_of(other.derivation.value_or(0), programs_[index]);
      };
      if (std::any_of(different.begin(), different.end(), is_the_same)) {
        submission_.notes.push_back(say::repeats_a_program(derivations_[index].name));
      } else if (different.size() < assignment_.count + most_spare) {
        different.push_back(mark);
        contenders.push_back({mark.score, constructs_of(index)});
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
    std::vector<Term> given;
    std::set<std::size_t> unclaimed;
    for (std::size_t index = 0; index < derivations_.size(); ++index) unclaimed.insert(index);
    for (Mark& mark : marks) {
      given.push_back(k::read_program(assignment_.programs[given.size()]).term);
      for (std::size_t index = 0; index < derivations_.size(); ++index) {
        if (!is_of(index, given.back())) continue;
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

  /// A program that was copied with a slip is still that program, if it has the same constructs and the run
  /// has about its length.
  Mark mark_for_miscopied(const Term& given, std::set<std::size_t>& unclaimed) {
    check::CheckOptions options = options_;
    options.against = given;
    const check::FileReport against = check::check_file(submission_.report.path, submission_.bytes, options);
    for (const std::size_t index : unclaimed) {
      const auto remarked = std::find_if(
          against.derivations.begin(), against.derivations.end(),
          [&](const Derivation& other) { return other.first_line == derivations_[index].first_line; });
      if (remarked == against.derivations.end() || credit_for(*remarked) < 0.5 ||
          constructs_of(index) != constructs_in(given) || !is_a_miscopy(programs_[index], given))
        continue;
      derivations_[index] = *remarked;
      programs_[index] = given;
      return mark_for(unclaimed.extract(index).value());
    }
    return {};
  }

  Submission& submission_;
  std::vector<Derivation>& derivations_;
  const Assignment& assignment_;
  const check::CheckOptions& options_;
  std::vector<Term> programs_;
};

}  // namespace

std::uint64_t steps_earned(const Derivation& derivation) {
  // The steps that an unfinished derivation lacks are its whole cost.
  const auto errors = static_cast<std::uint64_t>(std::count_if(
      derivation.findings.begin(), derivation.findings.end(), [](const check::Finding& finding) {
        return finding.severity == Severity::error && finding.kind != check::Slip::unfinished;
      }));
  return derivation.steps_written - std::min(errors, derivation.steps_written);
}

double Submission::score() const {
  return std::accumulate(marks.begin(), marks.end(), 0.0,
                         [](double sum, const Mark& mark) { return sum + mark.score; });
}

double Submission::max_score() const {
  return std::accumulate(marks.begin(), marks.end(), 0.0,
                         [](double sum, const Mark& mark) { return sum + mark.max_score; });
}

bool Submission::passes(const Mark& mark) const {
  return mark.derivation && report.derivations[*mark.derivation].is_correct() && mark.shortfalls.empty();
}

bool Submission::passes() const {
  return !report.failure && shortfalls.empty() &&
         check::verdict_on_rules(report) == check::Verdict::correct &&
         std::all_of(marks.begin(), marks.end(), [&](const Mark& mark) { return passes(mark); });
}

Submission grade(const std::string& path, std::string bytes, check::CheckOptions options,
                 const std::optional<Assignment>& assignment) {
  if (assignment)
    options.no_skip.insert(options.no_skip.end(), assignment->no_skip.begin(), assignment->no_skip.end());
  Submission submission{check::check_file(path, bytes, options)};
  submission.bytes = std::move(bytes);
  if (assignment) {
    Grader(submission, *assignment, options).grade();
    return submission;
  }
  for (const Derivation& derivation : submission.report.derivations)
    submission.marks.push_back({say::exercise_number(submission.marks.size() + 1), credit_for(derivation), 1,
                                submission.marks.size()});
  return submission;
}

Submission grade_unread(const std::string& path, const Failure& failure,
                        const std::optional<Assignment>& assignment) {
  Submission submission{{.path = path, .failure = failure}};
  if (assignment) Grader(submission, *assignment, {}).grade();
  return submission;
}

}  // namespace kmachine::teach
