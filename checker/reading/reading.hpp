#pragma once

#include "checker/k/model.hpp"
#include "checker/outline/outline.hpp"
#include "checker/reading/repair.hpp"
#include "machine/step.hpp"
#include "syntax/k/reader.hpp"

namespace kmachine::check {

/// The ways to take a line as it stands, the likeliest first; if there are none, why.
struct Readings {
  std::vector<Reading> all;
  Message error;
};

Readings readings_of(const Clause& clause, const ReadOptions& options, const MachineModel& model = KModel());

/// Offers `accept` the readings of ever larger repairs, until it takes one.
bool search_repaired_readings(const Clause& clause, const ReadOptions& options, ParseBudget& budget,
                              const std::function<bool(const Reading&)>& accept,
                              const MachineModel& model = KModel());

/// Throws a `Failure` if the tokens are not such a part.
Term parse_part(const Tokens& tokens, Part part, const ReadOptions& options,
                const MachineModel& model = KModel());

Mode mode_of(const Word& direction);

/// Which end of its stack a line shows to be the top, if it shows that.
std::optional<StackTop> top_shown_by(const Clause& clause);

}  // namespace kmachine::check
