#include "checker/other_kinds.hpp"

#include <algorithm>
#include <array>

#include "checker/budget.hpp"
#include "checker/custom/messages.hpp"
#include "checker/models.hpp"
#include "machine/custom/reader.hpp"
#include "machine/schemas.hpp"

namespace kmachine::check {
namespace {

/// A way to mark the work, and how many steps it verifies.
struct OtherKind {
  Remedy remedy = Remedy::none;
  CheckOptions options = {};
  std::size_t verified = 0;
};

std::size_t count_steps(const FileReport& report, LineOutcome outcome) {
  std::size_t count = 0;
  for (const Derivation& derivation : report.derivations) {
    for (const MarkedStep& step : derivation.steps) count += step.outcome == outcome ? 1 : 0;
  }
  return count;
}

std::size_t count_lines_in_doubt(const FileReport& report) {
  std::size_t count = 0;
  for (const Derivation& derivation : report.derivations) count += derivation.lines_in_doubt.size();
  return count;
}

std::vector<OtherKind> built_in_kinds(const CheckOptions& asked) {
  const CheckOptions plain{.limits = asked.limits};
  std::vector<OtherKind> kinds{{Remedy::mark_as_k, plain},
                               {Remedy::mark_as_cek, plain},
                               {Remedy::mark_as_lambda, plain},
                               {Remedy::mark_as_reductions, plain}};
  kinds[1].options.machine = Machine::cek;
  kinds[2].options.view = kinds[3].options.view = View::reductions;
  kinds[2].options.language = Language::lambda;
  std::erase_if(kinds, [&](const OtherKind& kind) {
    return !asked.machine_file && kind.options.view == asked.view && kind.options.machine == asked.machine &&
           kind.options.language == asked.language;
  });
  return kinds;
}

std::vector<OtherKind> shipped_kinds(const CheckOptions& asked) {
  // It is enough to see that steps follow, and not where the run ends.
  constexpr std::uint64_t steps_tried = 200;
  std::vector<OtherKind> kinds;
  const std::vector<Semantics> built_in = semantics_with_files();
  for (const custom::ShippedMachine& shipped : custom::shipped_machines()) {
    const std::string_view name = shipped.name;
    // K and CEK have models of their own, which read more.
    if (std::any_of(built_in.begin(), built_in.end(),
                    [&](const Semantics& own) { return machine_file_for(own) == name; }))
      continue;
    if (asked.machine_file && asked.machine_file->name() == name) continue;
    OtherKind& kind = kinds.emplace_back(OtherKind{Remedy::mark_on_machine, {.limits = asked.limits}});
    kind.options.limits.steps = steps_tried;
    kind.options.machine_file = custom::shipped_machine(name);
  }
  return kinds;
}

/// The whole lines at the start of the work, which show its notation.
std::vector<documents::PlainText> sample_of(const std::vector<documents::PlainText>& parts) {
  constexpr std::size_t bytes_sampled = 12'000;
  constexpr std::size_t least_for_a_line = 50;
  std::vector<documents::PlainText> sample;
  std::size_t room = bytes_sampled;
  for (const documents::PlainText& part : parts) {
    std::size_t length = 0;
    while (length < part.text.size()) {
      const std::size_t line = std::min(part.text.find('\n', length), part.text.size() - 1) + 1 - length;
      const std::size_t needed = line == 1 ? 0 : std::max(line, least_for_a_line);
      if (needed > room) break;
      room -= needed;
      length += line;
    }
    if (length > 0) sample.push_back(start_of(part, length));
  }
  return sample;
}

/// Replaces `best` by each kind that verifies more steps.
void try_kinds(std::vector<OtherKind> kinds, const std::vector<documents::PlainText>& parts,
               const MarkParts& mark, OtherKind& best) {
  for (OtherKind& kind : kinds) {
    FileReport report;
    try {
      if (attempt_within({}, [&] { mark(report, parts, kind.options); })) return;
    } catch (const Failure&) {
      continue;
    }
    kind.verified = count_steps(report, LineOutcome::verified);
    if (kind.verified > best.verified) best = std::move(kind);
  }
}

}  // namespace

void suggest_another_kind(FileReport& report, const std::vector<documents::PlainText>& parts,
                          const CheckOptions& options, const MarkParts& mark) {
  const auto is_unread = [](const Derivation& derivation) { return !derivation.program; };
  const bool has_states = options.view == View::states && !report.rules && !report.derivations.empty();
  // A derivation on CEK can be too short for most of its lines to be unreadable.
  const bool may_be_on_cek =
      has_states && std::all_of(report.derivations.begin(), report.derivations.end(), is_unread);
  // Other courses' machines share some signs with K, so a few of their lines may be read by chance.
  const std::size_t verified = count_steps(report, LineOutcome::verified);
  const bool is_mostly_in_doubt = has_states && count_lines_in_doubt(report) > 2 * verified;

  OtherKind best;
  if (report.failure || may_be_on_cek)
    try_kinds(built_in_kinds(options), options.machine_file ? sample_of(parts) : parts, mark, best);
  if (!report.failure && best.remedy != Remedy::mark_as_cek) best = {.verified = 2 * verified + 1};
  if (report.failure || is_mostly_in_doubt) try_kinds(shipped_kinds(options), sample_of(parts), mark, best);
  if (!report.failure && best.remedy == Remedy::none) return;

  Diagnostic diagnostic =
      with_remedy(best.remedy, report.failure ? report.failure->diagnostic().message
                                              : models_for(options).front()->another_notation());
  if (best.options.machine_file) {
    diagnostic.machine = best.options.machine_file->name();
    diagnostic.help = say::is_on_a_shipped_machine(quote(diagnostic.machine));
  }
  report.derivations.clear();
  report.failure = Failure::bad_input(std::move(diagnostic));
}

}  // namespace kmachine::check
