#pragma once

#include "checker/judging/line_judge.hpp"

// Where a derivation ends. A line belongs to it if it follows from it. One that does not is a slip, unless
// the text and the lines around it show that it is something else.

namespace kmachine::check {

enum class Belonging : std::uint8_t {
  continues,
  is_mentioned,  ///< a sentence speaks of it, and the derivation does without it
  starts_another,
};

/// `right` is what the judge found the line to be, if anything.
Belonging belonging_of(Marking& marking, LineJudge& judge, std::size_t index,
                       const std::optional<Candidate>& right);

/// The same for a term, in `chain_boundaries.cpp`.
Belonging belonging_in_a_chain(Marking& marking, LineJudge& judge, std::size_t index,
                               const std::optional<Candidate>& right);

/// Gives the session the model that best reads a chain. False if no chain starts here, since this is no term.
bool choose_model(Session& session, std::size_t first);

/// Whether that is clear without reading the line, so that what it costs to read falls on its own derivation.
bool plainly_starts_another(const Entry& entry, const LineJudge& judge);

}  // namespace kmachine::check
