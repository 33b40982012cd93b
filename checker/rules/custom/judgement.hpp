#pragma once

#include <vector>

#include "checker/rules/custom/overlap.hpp"
#include "checker/rules/custom/written.hpp"

// Compares a written frame or rule with those of a machine file.

namespace kmachine::check::file_sheet {

/// From worst to best. A line gets the best that any of its readings has.
enum class Fit : std::uint8_t { unread, wrong, in_doubt, right };

struct Judgement {
  Fit fit = Fit::unread;
  /// With each true rule that it states, wholly or for some cases. If it is not right, with the one that it
  /// was meant for, if that is known.
  std::vector<Overlap> overlaps = {};
  Message message = {};
  Message why = {};
};

/// A wrong rule is first taken for one that is not among those `stated`.
Judgement judge_rule(const Written& written, const custom::MachineFile& machine,
                     const std::set<const custom::FileRule*>& stated);

Judgement judge_frame(const Written& written, const custom::Grammar& grammar,
                      const std::vector<custom::FileRule>& frames);

/// "this covers only a special case …"
Message doubt_on(const Narrowing& narrowing, const custom::FileRule& truth);

}  // namespace kmachine::check::file_sheet
