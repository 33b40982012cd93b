#include "checker/rules/custom/mark_sheet.hpp"

#include <algorithm>
#include <map>

#include "checker/rules/custom/judgement.hpp"
#include "checker/rules/custom/needs.hpp"
#include "checker/rules/messages.hpp"
#include "syntax/custom/layout.hpp"
#include "syntax/custom/templates.hpp"
#include "syntax/print/text.hpp"
#include "traces/rule_sheet.hpp"

namespace kmachine::check::file_sheet {
namespace {

using custom::FileRule;

/// A line that is right, but only for some cases of a true frame or rule.
struct Part {
  const Written* written;
  Narrowing narrowing;
};

/// What an answer has of one true rule or frame.
struct Account {
  bool is_right = false;
  bool is_attempted = false;  ///< by a line that has a finding of its own
  std::vector<Part> parts = {};
};

/// The frames of an answer, or its rules.
struct Section {
  Message unreadable;
  std::uint32_t last_line = 1;  ///< where what is missing is reported
  bool has_unread = false;      ///< a line that may be what is missing
};

class SheetMarker {
 public:
  SheetMarker(const custom::MachineFile& machine, const WrittenSheet& sheet, FileReport& report)
      : machine_(machine),
        grammar_(machine.grammar()),
        sheet_(sheet),
        report_(report),
        findings_(report.rules.emplace()),
        frames_(frames_of(machine)),
        needs_(machine) {
    report.rules_needed = report.rules_right = 0;
  }

  /// Returns whether the answer states any frame or rule.
  bool mark() {
    // A wrong rule is first taken for one that the answer lacks, so the right ones come first.
    std::vector<const Written*> faulty;
    std::set<const FileRule*> stated;
    for (const Written& rule : sheet_.rules) {
      const Judgement judgement = judge_rule(rule, machine_, {});
      if (judgement.fit != Fit::right) {
        faulty.push_back(&rule);
        continue;
      }
      credit(rule, judgement, true);
      for (const Overlap& overlap : judgement.overlaps) stated.insert(&overlap.truth());
    }
    for (const Written* rule : faulty) report(*rule, judge_rule(*rule, machine_, stated), of_rules_);

    // A copy of the whole grammar does not promise the rules of all its frames.
    const bool are_frames_needed = !sheet_.has_whole_grammar || !found_any_;
    for (const Written& frame : sheet_.frames) {
      const Judgement judgement = judge_frame(frame, grammar_, frames_);
      judgement.fit == Fit::right ? credit(frame, judgement, are_frames_needed)
                                  : report(frame, judgement, of_frames_);
    }
    return found_any_;
  }

  /// Adds the findings on what is missing, and the counts.
  void conclude(const Term& assigned) {
    if (assigned) needs_.add_program(assigned);
    for (const Derivation& derivation : report_.derivations) need_rules_for(derivation);
    for (const std::vector<const FileRule*>& general : general_) {
      const std::vector<const FileRule*> rules = needs_.rules();
      if (std::find_first_of(rules.begin(), rules.end(), general.begin(), general.end()) == rules.end())
        needs_.add(*general[0]);
    }
    const std::vector<const FileRule*> rules = needs_.rules();
    for (const FileRule& frame : frames_) {
      if (needs_.is_used(frame, rules)) count(frame);
    }
    for (const FileRule* rule : rules) count(*rule);
  }

 private:
  static bool is_a_frame(const FileRule& truth) { return truth.name.text().empty(); }
  Section& section_of(const FileRule& truth) { return is_a_frame(truth) ? of_frames_ : of_rules_; }

  void need_rules_for(const Derivation& derivation) {
    try {
      if (derivation.program) needs_.add_program(machine_.read_program(*derivation.program).term);
    } catch (const Failure&) {
      // The program was too long to be shown whole.
      return;
    }
  }

  [[nodiscard]] std::string text_of(const custom::Template& part, const FileRule& rule) const {
    std::vector<Term> names;
    for (const std::string& name : rule.metavariables) names.push_back(Term::variable(Symbol(name)));
    return to_text(custom::filled(grammar_, part, names), custom::notation_of(grammar_));
  }

  [[nodiscard]] std::string text_of(const FileRule& rule) const {
    if (is_a_frame(rule)) return text_of(rule.from, rule);
    std::string text = transition_text(machine_, rule, {});
    text.erase(std::unique(text.begin(), text.end(), [](char a, char b) { return a == ' ' && b == ' '; }),
               text.end());
    return text;
  }

  void note(const Overlap& overlap) {
    needs_.add(overlap.truth());
    for (const Narrowing& narrowing : overlap.narrowings) {
      const bool is_one_form =
          narrowing.cases.size() == 1 && *narrowing.cases.begin() < grammar_.constructors.size();
      if (is_one_form) needs_.add_form(*narrowing.cases.begin());
    }
  }

  [[nodiscard]] bool is_of_operators(const Narrowing& narrowing) const {
    return grammar_.sorts[narrowing.sort].kind == custom::SortKind::operation;
  }

  void credit(const Written& written, const Judgement& judgement, bool makes_a_need) {
    std::vector<const FileRule*> truths;
    for (const Overlap& overlap : judgement.overlaps) {
      truths.push_back(&overlap.truth());
      Account& account = accounts_[&overlap.truth()];
      account.is_right = account.is_right || overlap.narrowings.empty();
      if (overlap.narrowings.size() == 1) account.parts.push_back({&written, overlap.narrowings[0]});
    }
    const Overlap& first = judgement.overlaps[0];
    section_of(first.truth()).last_line = written.line;
    if (written.is_mentioned) return;
    found_any_ = true;
    if (truths.size() > 1) general_.insert(truths);
    if (truths.size() == 1 && makes_a_need && !first.truth().is_only_accepted) note(first);
  }

  void report(const Written& written, const Judgement& judgement, Section& section) {
    if (written.is_mentioned) return;
    found_any_ = true;
    Finding finding{.line = written.line,
                    .kind = judgement.fit == Fit::wrong
                                ? Slip::rule
                                : (judgement.fit == Fit::unread ? Slip::unreadable : Slip::unknown),
                    .message = judgement.fit == Fit::unread ? section.unreadable : judgement.message,
                    .why = judgement.why,
                    .written = {written.text}};
    section.last_line = std::max(section.last_line, written.line);
    section.has_unread = section.has_unread || judgement.overlaps.empty();
    for (const Overlap& overlap : judgement.overlaps) {
      accounts_[&overlap.truth()].is_attempted = true;
      note(overlap);
      finding.rule = overlap.truth().name.text();
      if (judgement.fit == Fit::wrong) finding.expected = {text_of(overlap.expected())};
    }
    findings_.push_back(std::move(finding));
  }

  /// The first case that the parts leave out. Of operators, only those that the answer needs count.
  [[nodiscard]] std::optional<std::size_t> case_lacked_by(const std::vector<Part>& parts) const {
    const Narrowing& first = parts[0].narrowing;
    Cases left = cases_of(grammar_, first.sort);
    std::erase_if(left, [&](std::size_t one) {
      const auto has_it = [&](const Part& part) {
        return part.narrowing.metavariable == first.metavariable && part.narrowing.cases.contains(one);
      };
      return (is_of_operators(first) && !needs_.has_form(one)) ||
             std::any_of(parts.begin(), parts.end(), has_it);
    });
    return left.empty() ? std::nullopt : std::optional(*left.begin());
  }

  void count(const FileRule& truth) {
    const Account& account = accounts_[&truth];
    const std::optional<std::size_t> lacked =
        account.parts.empty() ? std::nullopt : case_lacked_by(account.parts);
    const bool is_right = account.is_right || (!account.parts.empty() && !lacked);
    ++report_.rules_needed;
    report_.rules_right += is_right ? 1U : 0U;
    if (is_right || account.is_attempted) return;

    const bool is_frame = is_a_frame(truth);
    const std::string name(truth.name.text());
    Finding finding{.line = section_of(truth).last_line,
                    .kind = Slip::missing,
                    .message = is_frame ? say::of_rules::missing_frame(quote(text_of(truth)))
                                        : say::of_rules::missing_rule(quote(name)),
                    .rule = name,
                    .expected = {text_of(truth)}};
    if (lacked) {
      const auto& [written, narrowing] = account.parts.back();
      finding.line = written->line;
      if (!is_of_operators(narrowing)) {
        return findings_.push_back({.line = written->line,
                                    .kind = Slip::unknown,
                                    .message = doubt_on(narrowing, truth),
                                    .rule = name,
                                    .written = {written->text}});
      }
      const std::string op = text_of({custom::Template::Form::construct, *lacked}, truth);
      finding.message = (is_frame ? say::of_rules::missing_frame_for : say::of_rules::missing_rule_for)(
          quote(is_frame ? text_of(truth) : name), quote(op));
    }
    if (section_of(truth).has_unread || sheet_.argues_by_analogy) {
      finding.severity = Severity::review;
      finding.why = say::of_rules::may_be_elsewhere();
    }
    findings_.push_back(std::move(finding));
  }

  const custom::MachineFile& machine_;
  const custom::Grammar& grammar_;
  const WrittenSheet& sheet_;
  FileReport& report_;
  std::vector<Finding>& findings_;
  std::vector<FileRule> frames_;
  Needs needs_;
  std::map<const FileRule*, Account> accounts_;
  std::set<std::vector<const FileRule*>> general_;  // each states several rules, and needs only one of them
  Section of_rules_{say::of_rules::unreadable_rule()};
  Section of_frames_{say::of_rules::unreadable_frame()};
  bool found_any_ = false;
};

}  // namespace

bool mark_sheet(FileReport& report, const Outline& outline, const CheckOptions& options) {
  const WrittenSheet sheet = sheet_in(outline, *options.machine_file);
  SheetMarker marker(*options.machine_file, sheet, report);
  const bool found_any = marker.mark();
  if (found_any || !report.derivations.empty()) marker.conclude(options.against);
  return found_any;
}

}  // namespace kmachine::check::file_sheet
