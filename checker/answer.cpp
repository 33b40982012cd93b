#include "checker/answer.hpp"

#include <algorithm>
#include <array>

#include "checker/judging/line_judge.hpp"
#include "checker/models.hpp"
#include "documents/markup.hpp"
#include "machine/custom/machine_file.hpp"
#include "text/decoding.hpp"

namespace kmachine::check {
namespace {

/// In a chain, a term with no sign before it may be any number of steps on. An answer is meant to be one.
std::string with_a_sign(const std::string& term) {
  constexpr std::array<std::string_view, 7> signs{"→", "⟶", "->", "-->", "=", "≡", "⇒"};
  const std::string_view start =
      std::string_view(term).substr(std::min(term.find_first_not_of(' '), term.size()));
  const bool has_one =
      std::any_of(signs.begin(), signs.end(), [&](std::string_view sign) { return start.starts_with(sign); });
  return has_one ? term : "→ " + term;
}

}  // namespace

Answer judge_answer(const State& current, const std::string& context, const std::string& typed,
                    const CheckOptions& options) {
  const std::string text = options.view == View::reductions ? with_a_sign(decode(typed)) : decode(typed);
  const documents::PlainText page = documents::strip_markup(context + text, "");
  const Outline outline = outline_for(page, options);
  const auto line = static_cast<std::uint32_t>(std::count(context.begin(), context.end(), '\n') + 1);
  const auto answer = std::find_if(outline.entries.begin(), outline.entries.end(),
                                   [&](const Entry& entry) { return entry.line == line; });
  if (answer == outline.entries.end() || answer == outline.entries.begin()) {
    const bool defines =
        std::any_of(outline.definitions.begin(), outline.definitions.end(),
                    [&](const auto& named) { return named.second.back().name.line == line; });
    return {defines ? Answer::Verdict::definition : Answer::Verdict::no_state};
  }

  Session session(outline, options);
  session.reading.top = top_shown_by(outline.entries.front().clause).value_or(StackTop::left);
  Marking marking(session);
  LineJudge judge(marking, {options.machine_file ? State::initial(current.focus) : current});
  judge.take_start_as_written();
  Answer result{Answer::Verdict::right};
  for (auto index = static_cast<std::size_t>(answer - outline.entries.begin());
       index < outline.entries.size(); ++index) {
    const std::optional<Candidate> right = judge.find_right(index);
    result.skipped += right ? right->skipped : 0;
    judge.mark(index, right);
  }
  result.findings = std::move(marking.findings);
  for (const MarkedStep& step : marking.steps)
    result.rules.insert(result.rules.end(), step.rules.begin(), step.rules.end());
  result.reached = judge.tracks().latest();
  if (options.machine_file) result.reached = options.machine_file->as_state(result.reached.focus);
  if (std::any_of(result.findings.begin(), result.findings.end(),
                  [](const Finding& finding) { return finding.severity != Severity::warning; }))
    result.verdict = Answer::Verdict::wrong;
  return result;
}

}  // namespace kmachine::check
