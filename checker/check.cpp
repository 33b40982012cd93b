#include "checker/check.hpp"

#include <algorithm>
#include <deque>

#include "checker/accounts.hpp"
#include "checker/budget.hpp"
#include "checker/cek/messages.hpp"
#include "checker/custom/messages.hpp"
#include "checker/custom/model.hpp"
#include "checker/judging/judge.hpp"
#include "checker/messages.hpp"
#include "checker/other_kinds.hpp"
#include "checker/rules/mark_rules.hpp"
#include "documents/markup.hpp"
#include "text/decoding.hpp"
#include "text/messages.hpp"

namespace kmachine::check {
namespace {

/// "lines 3, 62–114": those with no derivation between them make one range.
documents::Remark remark_on(std::vector<std::uint32_t> lines, Phrase<1> reason, const FileReport& report) {
  const std::vector<Derivation>& derivations = report.derivations;
  std::sort(lines.begin(), lines.end());
  const auto has_derivation_by = [&](std::uint32_t line) {
    return std::partition_point(derivations.begin(), derivations.end(),
                                [&](const Derivation& derivation) { return derivation.first_line <= line; });
  };
  constexpr std::uint32_t widest_gap = 6;
  // Each range makes the message anew, and nobody reads more than these.
  constexpr std::size_t most_ranges = 1000;
  Message ranges;
  std::size_t named = 0;
  for (std::size_t first = 0, last = 0; first < lines.size(); first = ++last) {
    while (last + 1 < lines.size() && lines[last + 1] - lines[last] <= widest_gap &&
           has_derivation_by(lines[last + 1]) == has_derivation_by(lines[first]))
      ++last;
    if (++named == most_ranges) last = lines.size() - 1;
    const Message range = report.places.name_of(lines[first], lines[last]);
    ranges = ranges.empty() ? range : say::and_range(ranges, range);
  }
  return {lines.front(),
          reason(lines.front() == lines.back() ? say::line_number(ranges) : say::line_numbers(ranges))};
}

void mark_derivations(FileReport& report, Session& session) {
  const Outline& outline = session.outline;
  const CheckOptions& options = session.options;
  for (std::size_t next = 0; next < outline.entries.size();) {
    std::optional<Derivation> derivation = judge_derivation(session, next);
    if (!derivation) continue;
    if (derivation->name.empty()) derivation->name = std::to_string(report.derivations.size() + 1);
    for (Finding& finding : derivation->findings) {
      if (options.strictness == Strictness::strict && finding.severity == Severity::warning)
        finding.severity = Severity::error;
    }
    report.derivations.push_back(std::move(*derivation));
  }
  if (!report.derivations.empty()) return;
  report.derivations = std::move(session.stated_continuations);
  for (std::size_t index = 0; index < report.derivations.size(); ++index)
    report.derivations[index].name = std::to_string(index + 1);
}

/// Marks the part that has the most of the frames and the rules right, and gives its position if any states
/// them.
std::optional<std::size_t> mark_best_rules(FileReport& report, const std::deque<Outline>& outlines,
                                           const CheckOptions& options) {
  std::optional<std::size_t> best;
  std::size_t most_right = 0;
  for (std::size_t part = 0; part < outlines.size(); ++part) {
    if (!mark_rules(report, outlines[part], options) || (best && report.rules_right <= most_right)) continue;
    best = part;
    most_right = report.rules_right;
  }
  if (best && *best + 1 < outlines.size()) mark_rules(report, outlines[*best], options);
  return best;
}

/// What seems to be missing from the rules may be in text that was not read, so then none is marked.
std::optional<std::size_t> mark_rules_if_affordable(FileReport& report, const std::deque<Outline>& outlines,
                                                    const CheckOptions& options, bool is_all_read) {
  std::optional<std::size_t> best;
  const std::optional<Resource> lacked =
      is_all_read ? attempt_within({}, [&] { best = mark_best_rules(report, outlines, options); })
                  : Resource::memory;
  if (!lacked) return best;
  const Finding doubt{1, Slip::unknown, say::rules_not_marked(say::marking_outgrew(name_of_limit(*lacked)))};
  report.rules = std::vector{doubt};
  report.rules_needed = 1;
  report.rules_right = 0;
  return 0;
}

/// The text for which there was no room stands in the report as one derivation, all of it in doubt.
void add_unread_text(FileReport& report, std::uint32_t first_line, std::uint32_t last_line) {
  const Message reason = say::marking_outgrew(name_of_limit(Resource::memory));
  const Finding doubt{first_line, Slip::unknown, say::not_marked_from_here(reason)};
  const MarkedStep step{first_line, LineOutcome::in_doubt, Basis::doubt};
  report.remarks.push_back({first_line, doubt.message, true});
  report.derivations.push_back({.name = std::to_string(report.derivations.size() + 1),
                                .first_line = first_line,
                                .last_line = std::max(first_line, last_line),
                                .why_no_result = reason,
                                .findings = {doubt},
                                .steps_required = 1,
                                .steps = {step},
                                .lines_in_doubt = {first_line},
                                .is_result_unknown = true});
}

void mark_parts(FileReport& report, const std::vector<documents::PlainText>& parts,
                const CheckOptions& options) {
  const Allowance budget(budget_for(options.limits));
  RoomForText room(options.limits);
  std::deque<documents::PlainText> parts_cut_short;
  std::deque<Outline> outlines;
  std::vector<std::vector<std::uint32_t>> unmarked_lines;
  std::size_t unread_derivations = 0;
  for (const documents::PlainText& part : parts) {
    report.remarks.insert(report.remarks.end(), part.remarks.begin(), part.remarks.end());
    const std::size_t length = room.take(part.text);
    const bool is_whole = length == part.text.size();
    Outline& outline = outlines.emplace_back(
        outline_for(is_whole ? part : parts_cut_short.emplace_back(start_of(part, length)), options));
    if (!is_whole && !outline.entries.empty()) outline.entries.back().precedes_unread_text = true;
    Session session(outline, options, report.places);
    mark_derivations(report, session);
    if (!is_whole) add_unread_text(report, part.source_lines[length], part.source_lines.back());
    unread_derivations += session.unread_derivations;
    unmarked_lines.push_back(session.unmarked_lines);
    if (!options.explains) continue;
    for (LineAccount& account : accounts_of(session)) report.accounts.push_back(std::move(account));
  }

  const std::optional<std::size_t> with_rules =
      options.marks_rules ? mark_rules_if_affordable(report, outlines, options, parts_cut_short.empty())
                          : std::nullopt;
  bool has_states = !report.derivations.empty();
  for (std::size_t part = 0; part < parts.size(); ++part) {
    if (part != with_rules && !unmarked_lines[part].empty())
      report.remarks.push_back(remark_on(unmarked_lines[part], say::taken_for_rules, report));
    if (outlines[part].other_machine_lines.empty()) continue;
    report.remarks.push_back(remark_on(outlines[part].other_machine_lines, say::of_another_machine, report));
    has_states = true;
  }

  if (with_rules || unread_derivations < report.derivations.size()) return;
  report.derivations.clear();
  if (options.machine_file) {
    const std::string example = quoted_first_form(*options.machine_file);
    report.failure = Failure::bad_input(
        (has_states ? say::not_states_of_this_machine : say::no_state_of_this_machine)(example));
  } else if (options.view == View::states) {
    report.failure = Failure::bad_input(has_states ? say::another_notation() : say::no_derivation());
  } else {
    report.failure = Failure::bad_input(has_states ? say::terms_cannot_be_read() : say::no_chain());
  }
}

}  // namespace

FileReport check_document(std::string path, const documents::Document& document,
                          const CheckOptions& options) {
  FileReport report{.path = std::move(path), .places = document.places};
  if (options.marks_rules && options.machine == Machine::cek) {
    report.failure = Failure::bad_input(say::rules_of_cek_not_marked());
    return report;
  }
  try {
    mark_parts(report, document.parts, options);
    suggest_another_kind(report, document.parts, options, mark_parts);
  } catch (const Failure& failure) {
    report.failure = failure;
  }
  return report;
}

FileReport check_file(std::string path, std::string_view bytes, const CheckOptions& options) {
  documents::Document document;
  try {
    document.parts.push_back(documents::strip_markup(decode(bytes), path));
  } catch (const Failure& failure) {
    return {.path = std::move(path), .failure = failure};
  }
  return check_document(std::move(path), document, options);
}

}  // namespace kmachine::check
